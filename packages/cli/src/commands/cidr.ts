import { type Cidr, createCidrSet, formatCidr, mergeCidrs } from "@inet/cidr";
import { formatEndpoint, formatIP } from "@inet/presentation";
import type { Command } from "commander";
import { toJson } from "../escape.js";
import { legacyOption, readEndpoint } from "../input/endpoint.js";
import {
  collect,
  type Entry,
  fileOption,
  type ListOptions,
  readEntries,
  refuse,
} from "../input/entries.js";
import { readPrefix } from "../input/prefix.js";
import { BadInput, flush, print, UsageError } from "../output.js";

type Options = ListOptions & { legacy?: boolean; json?: boolean };
type MatchOptions = Options & { list: string[]; invert?: boolean };

async function readPrefixes(batches: AsyncIterable<Entry[]>, legacy?: boolean): Promise<Cidr[]> {
  const cidrs: Cidr[] = [];
  for await (const entries of batches) {
    for (const entry of entries) {
      const result = readPrefix(entry.text, legacy);
      if ("reason" in result) refuse(entry, result.reason);
      else cidrs.push(result);
    }
    await flush();
  }
  return cidrs;
}

async function merge(texts: string[], options: Options): Promise<void> {
  for (const cidr of mergeCidrs(
    await readPrefixes(readEntries(texts, options.file), options.legacy),
  )) {
    const text = formatCidr(cidr);
    print(
      options.json
        ? toJson({ cidr: text, address: formatIP(cidr.address), prefix: cidr.prefix })
        : text,
    );
  }
  await flush();
}

async function match(texts: string[], options: MatchOptions): Promise<void> {
  if (options.list.includes("-") && texts.length === 0 && (options.file ?? ["-"]).includes("-")) {
    throw new UsageError("standard input can hold the list or the addresses, not both");
  }
  const set = createCidrSet(await readPrefixes(readEntries([], options.list), options.legacy));
  // A deny list with a line missing would let addresses through.
  if (process.exitCode) throw new BadInput("the list has bad lines, so nothing was matched");
  for await (const entries of readEntries(texts, options.file)) {
    for (const entry of entries) {
      const result = readEndpoint(entry.text, options.legacy);
      if ("reason" in result) {
        refuse(entry, result.reason);
      } else if (set.has(result.address) !== Boolean(options.invert)) {
        const canonical = formatEndpoint(result);
        const found = options.json ? set.match(result.address) : null;
        const row = {
          line: entry.number,
          input: entry.text,
          canonical,
          match: found && formatCidr(found),
        };
        print(options.json ? toJson(row) : canonical);
      }
    }
    await flush();
  }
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
