import { type Cidr, type CidrListFormat, formatCidr, formatCidrList, splitCidr } from "@inet/cidr";
import { type Command, Option } from "commander";
import { readNumber } from "../input/option-values.js";
import { refuse } from "../list/entry.js";
import { addListOptions, fileOption, type ListOptions } from "../list/options.js";
import {
  addFilterOptions,
  type FilterOptions,
  inputsOf,
  loadFilter,
  loadPrefixes,
} from "../list/prefix-list.js";
import { readBatches } from "../list/read.js";
import { toJson } from "../terminal/escape.js";
import { bytesWritten, flush, isBacklogged, print, printBytes } from "../terminal/output.js";
import { showProgress } from "../terminal/progress.js";
import { UsageError } from "../terminal/status.js";

type Form = NonNullable<CidrListFormat["as"]>;
type Options = ListOptions & { json?: boolean; as?: Form; ipv4?: boolean; ipv6?: boolean };

/**
 * Converts a line of each form to JSON. A count is a string, because an IPv6 count can be too large for
 * a number.
 */
const OBJECTS: Record<Form, (line: string) => object> = {
  prefixes(cidr) {
    const [address, prefix] = cidr.split("/");
    return { cidr, address, prefix: Number(prefix) };
  },
  ranges(range) {
    const [first, last] = range.split("-");
    return { range, first, last };
  },
  addresses: (address) => ({ address }),
  count: (count) => ({ count }),
};

/** Prints until the output has a backlog. Returns true if there may be more items. */
function printSome<Item>(items: Iterator<Item>, printItem: (item: Item) => void): boolean {
  for (let next = items.next(); !next.done; next = items.next()) {
    printItem(next.value);
    if (isBacklogged()) return true;
  }
  return false;
}

async function printAll<Item>(
  items: Iterator<Item>,
  printItem: (item: Item) => void,
): Promise<void> {
  if (!printSome(items, printItem)) return;
  const stopProgress = showProgress(() => `${Math.round(bytesWritten() / 1e6)} MB written`);
  do await flush();
  while (printSome(items, printItem));
  stopProgress();
}

async function printList(
  texts: string[],
  options: Options,
  others?: CidrListFormat,
): Promise<void> {
  const { as = "prefixes", json, ipv4, ipv6 } = options;
  const family = ipv4 ? 4 : ipv6 ? 6 : undefined;
  const chunks = formatCidrList(await loadPrefixes(texts, options), { ...others, as, family });
  await printAll(chunks, (chunk) => {
    if (!json) return printBytes(chunk, 0, chunk.length, false);
    for (const line of new TextDecoder().decode(chunk).trimEnd().split("\n"))
      print(toJson(OBJECTS[as](line)));
  });
}

/** The action of a command that has a second list, in the given role. */
function withList(
  role: "within" | "excluded",
): (texts: string[], options: Options & FilterOptions) => Promise<void> {
  return async (texts: string[], given: Options & FilterOptions): Promise<void> => {
    const options = { ...given, hasTwoInputs: true };
    const list = await loadFilter(options, inputsOf(texts, options), "printed");
    await printList(texts, options, { [role]: list });
  };
}

function* pieces(cidrs: Cidr[], length: number): Generator<Cidr> {
  for (const cidr of cidrs) yield* splitCidr(cidr, Math.max(length, cidr.prefix));
}

async function split(texts: string[], options: Options & { to: number }): Promise<void> {
  const { to } = options;
  if (to > 128) throw new UsageError("--to must be a prefix length from 0 to 128");
  const printPiece = (piece: Cidr): void =>
    print(options.json ? toJson(OBJECTS.prefixes(formatCidr(piece))) : formatCidr(piece));
  for await (const batch of readBatches(texts, "prefixes", options)) {
    for (const item of batch) {
      if ("reason" in item) refuse(item, item.reason);
      else if (to > 32 && item.value[0]?.address.length === 4)
        refuse(item, `cannot split an IPv4 prefix into /${to}; the maximum is /32`);
      else await printAll(pieces(item.value, to), printPiece);
    }
    await flush();
  }
}

export function addCidrArithmetic(cidr: Command): void {
  const subcommand = (name: string, description: string): Command =>
    addListOptions(cidr.command(name).addOption(fileOption()))
      .description(description)
      .argument("[prefix...]", "prefixes or addresses (default: read standard input)")
      .option("--json", "print JSON Lines");

  const combining = (name: string, description: string): Command =>
    subcommand(name, description)
      .addOption(
        new Option("--as <form>", "output format; count prints the number of addresses").choices(
          Object.keys(OBJECTS),
        ),
      )
      .addOption(new Option("-4, --ipv4", "IPv4 only").conflicts("ipv6"))
      .option("-6, --ipv6", "IPv6 only");

  combining("merge", "print the fewest prefixes that cover the same addresses").action(
    (texts, options) => printList(texts, options),
  );
  addFilterOptions(
    combining("exclude", "print the parts of the input that are not in a list"),
  ).action(withList("excluded"));
  addFilterOptions(
    combining("intersect", "print the parts of the input that are also in a list"),
  ).action(withList("within"));
  subcommand("split", "split each prefix into subnets")
    .requiredOption("--to <length>", "the prefix length of the subnets", (text) =>
      readNumber(text.replace(/^\//, "")),
    )
    .action(split);
}
