import type { ReaderOptions } from "@inet/lists";
import { type Command, Option } from "commander";
import { collect } from "../input/option-values.js";

/** How to read numbers that the strict grammar refuses. */
export type Spelling = { legacy?: boolean; decimal?: boolean };

/** How the files of a command are read. */
export type ListOptions = Spelling & {
  file?: string[];
  column?: string;
  extract?: boolean;
  strict?: boolean;
  /** The command has two inputs, so `column` and `extract` may be meant for the other. */
  hasTwoInputs?: boolean;
  /** The option that sets `column`, where that is not `--column`. */
  columnOption?: string;
  /** `column` came from `--list-column`. */
  isOwnColumn?: boolean;
};

export function legacyOption(): Option {
  return new Option("--legacy", "also read the inet_aton forms: 127.1, 0x7f000001, 010.0.0.1");
}

export function decimalOption(): Option {
  return new Option("--decimal", "read zero-padded numbers as decimal: 192.168.001.010").conflicts(
    "legacy",
  );
}

/** The options of `@inet/lists` for reading one entry, with its advice in the command's words. */
export function entryOptions(
  { decimal, legacy, columnOption = "--column" }: ListOptions,
  canExtract = true,
): ReaderOptions {
  const spell: ReaderOptions["spell"] = (option, value) => {
    if (option === "column") return `${columnOption} ${value}`;
    if (option === "addresses") return "inet addr --extract";
    return option !== "extract" || canExtract ? `--${option}` : undefined;
  };
  return { decimal, legacy, spell };
}

export function fileOption(): Option {
  return new Option("-f, --file <path>", "read a list from a file; - is standard input").argParser(
    collect,
  );
}

export function addTableOptions(command: Command): Command {
  return command
    .option(
      "--column <n|name>",
      "read this field of a table; for prefixes, 1-2 is first and last, and 1/2 an address and its length or mask",
    )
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
