import { isatty } from "node:tty";
import { type Cidr, type CidrList, createCidrList } from "@inet/cidr";
import { type Command, Option } from "commander";
import { collect } from "../input/option-values.js";
import { counted } from "../terminal/counted.js";
import { note } from "../terminal/output.js";
import { showProgress } from "../terminal/progress.js";
import { BadInput, UsageError } from "../terminal/status.js";
import { MAX_SHOWN, refuse } from "./entry.js";
import type { ListOptions } from "./options.js";
import { splitPatterns } from "./patterns.js";
import { consumeList, type Reading, readArguments } from "./read.js";
import { recordUse } from "./unused.js";

/** The options that give a command its second list. */
export type FilterOptions = ListOptions & {
  list?: string[];
  prefix?: string[];
  /** What a message calls an entry of `prefix`, if it is not `--prefix`. */
  prefixOrigin?: string;
  listColumn?: string;
};

export function addFilterOptions(command: Command): Command {
  return command
    .option("-l, --list <path>", "a file of prefixes; may be repeated", collect)
    .option(
      "-p, --prefix <cidr>",
      "comma-separated prefixes or ranges, in addition to or instead of --list; may be repeated",
      collect,
    )
    .addOption(
      new Option("--list-column <n|name>", "like --column, but only for --list").conflicts(
        "strict",
      ),
    );
}

function addingTo(list: CidrList, options: ListOptions, onRefusal = refuse): Reading<"prefixes"> {
  const take = (cidrs: Cidr[]): void => {
    for (const cidr of cidrs) list.add(cidr);
  };
  return { kind: "prefixes", options, consumer: { take, refuse: onRefusal }, list };
}

/** Reads a whole list of prefixes into memory. */
export async function loadPrefixes(
  texts: string[],
  options: ListOptions,
  onRefusal = refuse,
): Promise<CidrList> {
  const list = createCidrList();
  // A progress line would overwrite a list that a person is typing.
  const isTyped = inputsOf(texts, options).includes("-") && isatty(0);
  const stopProgress = showProgress(() =>
    isTyped ? "" : `${counted(list.size, "prefix", "prefixes")} read`,
  );
  await consumeList(texts, addingTo(list, options, onRefusal)).finally(stopProgress);
  return list;
}

/**
 * Reads `--list` and `--prefix`. A deny list with a line missing would let addresses through, so a
 * bad line aborts the command. Only a title above the first entry is skipped. `inputs` are
 * the files that the command reads afterwards.
 */
export async function loadFilter(
  options: FilterOptions,
  inputs: string[],
  outcome: string,
): Promise<CidrList> {
  const { list: file = [], prefix = [], prefixOrigin = "--prefix", listColumn } = options;
  if (file.length + prefix.length === 0)
    throw new UsageError("missing list; specify --list or --prefix");
  if (file.includes("-") && inputs.includes("-")) {
    throw new UsageError("cannot read both the list and the input from standard input");
  }
  const columnOption = options.hasTwoInputs || listColumn ? "--list-column" : undefined;
  const own = listColumn
    ? { column: listColumn, extract: false, hasTwoInputs: false, isOwnColumn: true }
    : {};
  const listOptions = { ...options, ...own, file, columnOption };
  for (const given of [options, listOptions]) recordUse(given, false);
  const failed = (bad: string): BadInput =>
    new BadInput(`the list has ${bad} lines, so nothing was ${outcome}`);
  let refusals = 0;
  const list = await loadPrefixes([], listOptions, (entry, reason) => {
    if (++refusals > MAX_SHOWN) throw failed(`more than ${MAX_SHOWN} bad`);
    refuse(entry, reason);
  });
  if (file.length > 0 && list.size === 0 && !process.exitCode) note("--list contains no prefixes");
  readArguments(splitPatterns(prefix, options), addingTo(list, options), prefixOrigin, "--list");
  if (process.exitCode) throw failed("bad");
  return list;
}

/** The files that a command with these arguments reads its input from. */
export function inputsOf(texts: string[], options: ListOptions): string[] {
  return texts.length > 0 ? [] : (options.file ?? ["-"]);
}
