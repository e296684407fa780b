import { setImmediate as nextTurn } from "node:timers/promises";
import { type Cidr, formatCidr, splitCidr } from "@inet/cidr";
import { formatIP } from "@inet/presentation";
import type { Command } from "commander";
import { readNumber } from "../input/number.js";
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
import { counted } from "../terminal/counted.js";
import { toJson } from "../terminal/escape.js";
import { flush, isBacklogged, print } from "../terminal/output.js";
import { showProgress } from "../terminal/progress.js";
import { UsageError } from "../terminal/status.js";

type Options = ListOptions & { json?: boolean };

let printed = 0;

/** Prints until the output has a backlog; true if there may be more. */
function printSome(cidrs: Iterator<Cidr>, json?: boolean): boolean {
  for (let next = cidrs.next(); !next.done; next = cidrs.next()) {
    const { address, prefix } = next.value;
    const cidr = formatCidr(next.value);
    print(json ? toJson({ cidr, address: formatIP(address), prefix }) : cidr);
    printed++;
    if (isBacklogged()) return true;
  }
  return false;
}

async function printAll(cidrs: Iterator<Cidr>, json?: boolean): Promise<void> {
  if (!printSome(cidrs, json)) return;
  const stopProgress = showProgress(() => `${counted(printed, "prefix", "prefixes")} written`);
  do {
    await flush();
    // Writing to a file never waits, and the progress line needs a turn of the event loop.
    await nextTurn();
  } while (printSome(cidrs, json));
  stopProgress();
}

async function merge(texts: string[], options: Options): Promise<void> {
  await printAll((await loadPrefixes(texts, options)).merged(), options.json);
}

async function exclude(texts: string[], given: Options & FilterOptions): Promise<void> {
  const options = { ...given, isShared: true };
  const excluded = await loadFilter(options, inputsOf(texts, options), "printed");
  await printAll((await loadPrefixes(texts, options)).merged(excluded), options.json);
}

function* pieces(cidrs: Cidr[], length: number): Generator<Cidr> {
  for (const cidr of cidrs) yield* splitCidr(cidr, Math.max(length, cidr.prefix));
}

async function split(texts: string[], options: Options & { to: number }): Promise<void> {
  const { to } = options;
  if (to > 128) throw new UsageError("--to is a prefix length from 0 to 128");
  for await (const batch of readBatches(texts, "prefixes", options)) {
    for (const item of batch) {
      if ("reason" in item) refuse(item, item.reason);
      else if (to > 32 && item.value[0]?.address.length === 4) refuse(item, `IPv4 has no /${to}`);
      else await printAll(pieces(item.value, to), options.json);
    }
    await flush();
  }
}

export function addCidrArithmetic(cidr: Command): void {
  const subcommand = (name: string, description: string): Command =>
    addListOptions(cidr.command(name).addOption(fileOption()))
      .description(description)
      .argument("[prefix...]", "prefixes or addresses; with none, standard input is read")
      .option("--json", "print JSON Lines");

  subcommand("merge", "print the fewest prefixes that hold the same addresses").action(merge);
  addFilterOptions(subcommand("exclude", "print what is left of the input without a list")).action(
    exclude,
  );
  subcommand("split", "cut each prefix into longer ones")
    .requiredOption("--to <length>", "the prefix length of the pieces", (text) =>
      readNumber(text.replace(/^\//, "")),
    )
    .action(split);
}
