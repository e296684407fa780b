import { type Command, Option } from "commander";
import { Grep, type GrepSettings } from "../grep.js";
import { readBlocks } from "../input/blocks.js";
import { toEightBit } from "../input/encoding.js";
import { nameOf, readSource } from "../input/source.js";
import { addListOptions } from "../list/options.js";
import { addFilterOptions, type FilterOptions, loadFilter } from "../list/prefix-list.js";
import { wantsColor } from "../terminal/color.js";
import { complain, flush, print } from "../terminal/output.js";
import { endLikeGrep, UsageError, useGrepStatuses } from "../terminal/status.js";

type Options = FilterOptions &
  Partial<Record<"invert" | "count" | "onlyMatching" | "first" | "quiet", boolean>> & {
    color: string;
  };

/** A line is held until its end is known, because any address in it can select it. */
const MAX_LINE_BYTES: number = 2 ** 30;

function showOf({ quiet, count, onlyMatching, color }: Options): GrepSettings["show"] {
  if (quiet || count) return "nothing";
  if (onlyMatching) return "addresses";
  return color === "always" || (color === "auto" && wantsColor()) ? "colored line" : "line";
}

async function searchFile(path: string, grep: Grep, stopsAtMatch?: boolean): Promise<void> {
  try {
    for await (const block of readBlocks(readSource(path, toEightBit), MAX_LINE_BYTES)) {
      if (block) grep.read(block);
      else complain(`${nameOf(path)} has a line of over 1 GiB, which was not searched`);
      await flush();
      if (stopsAtMatch && grep.count > 0) return;
    }
  } catch (error) {
    // As in grep, the other files are still searched.
    if (!(error instanceof UsageError)) throw error;
    complain(error.message);
  }
}

async function run(files: string[], options: Options): Promise<void> {
  useGrepStatuses();
  const paths = files.length > 0 ? files : ["-"];
  const set = (await loadFilter(options, paths, "searched")).toSet();
  const grep = new Grep(set, { ...options, show: showOf(options) });
  for (const path of paths) {
    if (!options.quiet || grep.count === 0) await searchFile(path, grep, options.quiet);
  }
  if (options.count && !options.quiet) print(String(grep.count));
  endLikeGrep(grep.count > 0, options.quiet);
}

export function addCidrGrep(cidr: Command): void {
  const grep = cidr
    .command("grep")
    .description("print the lines of any text that hold an address from a list of prefixes")
    .argument("[file...]", "the files to search; with none, standard input is read");
  addListOptions(addFilterOptions(grep))
    .option("-v, --invert", "print the other lines")
    .option("-c, --count", "print only how many lines there are")
    .addOption(
      new Option(
        "-o, --only-matching",
        "print each matching address on a line of its own",
      ).conflicts("invert"),
    )
    .option("--first", "let only the first address of a line count")
    .option("-q, --quiet", "print nothing, and stop at the first match")
    .addOption(
      new Option("--color <when>", "mark the matching addresses")
        .choices(["auto", "always", "never"])
        .default("auto"),
    )
    .addHelpText("after", "\nExit status: 0 if a line was selected, 1 if none was, 2 for a fault.")
    .action(run);
}
