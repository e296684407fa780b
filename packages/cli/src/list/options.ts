import { type Command, Option } from "commander";
import { decimalOption, legacyOption, type Spelling } from "../entry/grammar.js";
import { collect } from "../input/options.js";

/** How the files of a command are read. */
export type ListOptions = Spelling & {
  file?: string[];
  column?: string;
  extract?: boolean;
  strict?: boolean;
  /** The command has two inputs, so `column` and `extract` leave a plain list as it is. */
  isShared?: boolean;
  /** The option that sets `column`, where that is not `--column`. */
  columnOption?: string;
};

export function fileOption(): Option {
  return new Option("-f, --file <path>", "read a list from a file; - is standard input").argParser(
    collect,
  );
}

export function addTableOptions(command: Command): Command {
  return command
    .option("--column <n|name>", "read this field of a table; for prefixes, 1-2 is first and last")
    .addOption(new Option("--strict", "take each whole line as an entry").conflicts("column"));
}

/** The options of every command that reads a list of addresses or prefixes. */
export function addListOptions(command: Command): Command {
  return addTableOptions(command)
    .addOption(
      new Option("--extract", "take the entries out of any text").conflicts(["column", "strict"]),
    )
    .addOption(legacyOption())
    .addOption(decimalOption());
}
