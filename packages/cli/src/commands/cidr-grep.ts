import { existsSync } from "node:fs";
import { classifyIP } from "@inet/cidr";
import { type Command, Option } from "commander";
import { label, Printer } from "../grep/printer.js";
import { Search, type SearchSettings } from "../grep/search.js";
import { collect, readNumber } from "../input/option-values.js";
import { nameOf, readSource } from "../input/source.js";
import { addListOptions } from "../list/options.js";
import { diagnosePattern } from "../list/patterns.js";
import { addFilterOptions, type FilterOptions, loadFilter } from "../list/prefix-list.js";
import type { IsWanted } from "../list/print-addresses.js";
import { wantsColor } from "../terminal/color.js";
import { complain, flush, note, print } from "../terminal/output.js";
import { endLikeGrep, UsageError, useGrepStatuses } from "../terminal/status.js";

type Flag =
  | "invert"
  | "invertMatch"
  | "count"
  | "onlyMatching"
  | "first"
  | "global"
  | "quiet"
  | "lineNumber"
  | "withFilename"
  | "lineBuffered";

type Options = FilterOptions &
  Partial<Record<Flag, boolean>> & { regexp?: string[]; maxCount?: number; color: string };

const AFTER_HELP = `
--column, --strict, --extract, --legacy and --decimal apply to the list, not to the text being searched.
Exit status: 0 if a line was selected, 1 if none was, 2 on error.`;

/** With `--global` the pattern is optional, so the first argument could also be a file. */
function startsWithPattern([first]: string[], options: Options): boolean {
  if (first === undefined || first === "-") return false;
  if (!options.global) return true;
  const [reason, isFile] = [diagnosePattern(first, options), existsSync(first)];
  if (reason && !isFile)
    throw new UsageError(`${first} is neither a file nor a pattern: ${reason}`);
  if (!reason && isFile)
    throw new UsageError(`${first} is both a pattern and a file; use -e ${first} or ./${first}`);
  return !isFile;
}

/** Separates the files to search from the patterns, however the patterns were passed. */
function sortArguments(texts: string[], options: Options): [paths: string[], FilterOptions] {
  const list = [...(options.list ?? []), ...(options.file ?? [])];
  const prefix = [...(options.prefix ?? []), ...(options.regexp ?? [])];
  const paths = [...texts];
  if (list.length + prefix.length === 0) {
    if (startsWithPattern(texts, options)) prefix.push(paths.shift() as string);
    else if (!options.global)
      throw new UsageError("missing pattern; specify a pattern, --list or --prefix");
  }
  const prefixOrigin = prefix.length > (options.prefix?.length ?? 0) ? "pattern" : undefined;
  return [paths.length > 0 ? paths : ["-"], { ...options, list, prefix, prefixOrigin }];
}

async function loadWanted(
  filter: FilterOptions,
  paths: string[],
  isGlobalOnly?: boolean,
): Promise<IsWanted> {
  const isGlobal: IsWanted = (bytes, at) => classifyIP(bytes.subarray(at, at + 16)).global;
  if (!filter.list?.length && !filter.prefix?.length) return isGlobal;
  const { hasAt } = (await loadFilter(filter, paths, "searched")).toSet();
  return isGlobalOnly ? (bytes, at) => hasAt(bytes, at) && isGlobal(bytes, at) : hasAt;
}

function showOf(
  { quiet, count, onlyMatching }: Options,
  isColored: boolean,
): SearchSettings["show"] {
  if (quiet || count) return "nothing";
  if (onlyMatching) return "addresses";
  return isColored ? "colored line" : "line";
}

/** Returns false if the file cannot be read. As in grep, the other files are still searched. */
async function searchFile(path: string, search: Search): Promise<boolean> {
  try {
    for await (const chunk of readSource(path, true)) {
      search.write(chunk);
      if (search.isDone) break;
    }
    search.end();
    return true;
  } catch (error) {
    if (!(error instanceof UsageError)) throw error;
    complain(error.message);
    return false;
  } finally {
    if (search.hasLostLine)
      complain(`${nameOf(path)} has a line longer than 1 GiB, which was not searched`);
  }
}

async function run(texts: string[], options: Options): Promise<void> {
  useGrepStatuses();
  const { quiet, count, withFilename, color, maxCount = Number.POSITIVE_INFINITY } = options;
  const [paths, filter] = sortArguments(texts, options);
  const isColored = color === "always" || (color === "auto" && wantsColor());
  const settings: SearchSettings = {
    isWanted: await loadWanted(filter, paths, options.global),
    invert: Boolean(options.invert || options.invertMatch),
    first: Boolean(options.first),
    limit: quiet ? Math.min(1, maxCount) : maxCount,
    show: showOf(options, isColored),
  };
  if (maxCount === 0) return endLikeGrep(false);
  let total = 0;
  for (const path of paths) {
    const name = withFilename ? (path === "-" ? "(standard input)" : path) : undefined;
    const search = new Search(settings, new Printer(name, Boolean(options.lineNumber), isColored));
    const isRead = await searchFile(path, search);
    total += search.count;
    if (quiet && total > 0) break;
    if (count && !quiet && name && isRead)
      print(`${label(name, "name", isColored)}${search.count}`);
    if (options.lineBuffered) await flush();
  }
  if (count && !quiet && !withFilename) print(`${total}`);
  endLikeGrep(total > 0, quiet);
}

export function addCidrGrep(cidr: Command): void {
  const grep = cidr
    .command("grep")
    .description("search text for lines that contain an address in a list of prefixes")
    .usage("[options] [pattern] [file...]")
    .argument(
      "[file...]",
      "a pattern (unless an option supplies one), then the files to search (default: read standard input)",
    );
  addListOptions(addFilterOptions(grep))
    .option("-e, --regexp <pattern>", "same as --prefix", collect)
    .option("-f, --file <path>", "same as --list", collect)
    .option("--global", "match only global addresses; the pattern is then optional")
    .option("--first", "check only the first address on each line")
    .option("-v, --invert", "print non-matching lines")
    .option("--invert-match", "same as --invert")
    .option("-c, --count", "print only the number of selected lines (per file with -H)")
    .addOption(
      new Option("-o, --only-matching", "print each matching address on its own line").conflicts([
        "invert",
        "invertMatch",
      ]),
    )
    .option("-n, --line-number", "prefix each line with its line number")
    .option("-H, --with-filename", "prefix each line with the file name")
    .option("-m, --max-count <n>", "stop reading a file after this many selected lines", readNumber)
    .option("-q, --quiet", "print nothing, and stop at the first match")
    .option(
      "--line-buffered",
      "flush output after each file; output for piped input is always flushed immediately",
    )
    .addOption(
      new Option("--color <when>", "highlight matching addresses")
        .choices(["auto", "always", "never"])
        .default("auto"),
    )
    .addHelpText("after", AFTER_HELP)
    .on("afterHelp", () => {
      // grep users pass -h with a pattern, and could mistake the help text for matches.
      if (process.argv.includes("-h") && process.argv.length > 5)
        note("-h is short for --help; file names are printed only with -H");
    })
    .action(run);
}
