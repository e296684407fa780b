import { type Cidr, createCidrSet, formatCidr, mergeCidrs } from "@inet/cidr";
import { type Endpoint, formatEndpoint, formatIP } from "@inet/presentation";
import type { Command } from "commander";
import { toJson } from "../escape.js";
import { legacyOption, readEndpoint } from "../input/endpoint.js";
import {
  collect,
  type Entry,
  fileOption,
  forEachAccepted,
  type ListOptions,
  readEntries,
} from "../input/entries.js";
import { readPrefix } from "../input/prefix.js";
import { BadInput, flush, print, UsageError } from "../output.js";

type Options = ListOptions & { legacy?: boolean; json?: boolean };
type MatchOptions = Options & { list: string[]; invert?: boolean };

async function readPrefixes(batches: AsyncIterable<Entry[]>, legacy?: boolean): Promise<Cidr[]> {
  const cidrs: Cidr[] = [];
  await forEachAccepted<Cidr>(
    batches,
    (text) => readPrefix(text, legacy),
    (cidr) => cidrs.push(cidr),
  );
  return cidrs;
}

async function merge(texts: string[], options: Options): Promise<void> {
  const cidrs = await readPrefixes(readEntries(texts, options.file), options.legacy);
  for (const cidr of mergeCidrs(cidrs)) {
    const text = formatCidr(cidr);
    print(
      options.json
        ? toJson({ cidr: text, address: formatIP(cidr.address), prefix: cidr.prefix })
        : text,
    );
  }
  await flush();
}

function matchLine(entry: Entry, canonical: string, found: Cidr | null): string {
  return toJson({
    line: entry.number,
    input: entry.text,
    canonical,
    match: found && formatCidr(found),
  });
}

async function match(texts: string[], options: MatchOptions): Promise<void> {
  if (options.list.includes("-") && texts.length === 0 && (options.file ?? ["-"]).includes("-")) {
    throw new UsageError("standard input can hold the list or the addresses, not both");
  }
  const set = createCidrSet(await readPrefixes(readEntries([], options.list), options.legacy));
  // A deny list with a line missing would let addresses through.
  if (process.exitCode) throw new BadInput("the list has bad lines, so nothing was matched");
  await forEachAccepted<Endpoint>(
    readEntries(texts, options.file),
    (text) => readEndpoint(text, options.legacy),
    (endpoint, entry) => {
      if (set.has(endpoint.address) === Boolean(options.invert)) return;
      const canonical = formatEndpoint(endpoint);
      print(options.json ? matchLine(entry, canonical, set.match(endpoint.address)) : canonical);
    },
  );
}

export function addCidr(program: Command): void {
  const cidr = program.command("cidr").description("merge prefixes, or filter addresses by them");
  const subcommand = (name: string): Command =>
    cidr
      .command(name)
      .addOption(fileOption())
      .addOption(legacyOption())
      .option("--json", "print JSON Lines");

  subcommand("merge")
    .description("print the fewest prefixes that hold the same addresses")
    .argument("[prefix...]", "prefixes or addresses; with none, standard input is read")
    .action(merge);

  subcommand("match")
    .description("print the addresses that lie in a list of prefixes")
    .argument("[text...]", "addresses or endpoints; with none, standard input is read")
    .requiredOption("-l, --list <path>", "a file of prefixes; may be repeated", collect)
    .option("-v, --invert", "print those that do not")
    .action(match);
}
