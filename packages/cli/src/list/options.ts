import type { ReaderOptions } from "@inet/lists";
import { type Command, Option } from "commander";
import { collect } from "../input/option-values.js";

/** How to read numbers that the strict grammar rejects. */
export type Spelling = { legacy?: boolean; decimal?: boolean };

/** How the files of a command are read. */
export type ListOptions = Spelling & {
  file?: string[];
  column?: string;
  extract?: boolean;
  strict?: boolean;
  /** The command has two inputs, so `column` and `extract` may be meant for the other. */
  hasTwoInputs?: boolean;
  /** The option that sets `column`, if it is not `--column`. */
  columnOption?: string;
  /** `column` came from `--list-column`. */
  isOwnColumn?: boolean;
};

export function legacyOption(): Option {
  return new Option("--legacy", "also accept the inet_aton forms: 127.1, 0x7f000001, 010.0.0.1");
}

export function decimalOption(): Option {
  return new Option("--decimal", "read zero-padded numbers as decimal: 192.168.001.010").conflicts(
    "legacy",
  );
}

/**
 * Returns the `@inet/lists` options for reading one entry, with suggestions written as command-line
 * flags.
 */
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
  return new Option(
    "-f, --file <path>",
    "read a list from a file, or - for standard input",
  ).argParser(collect);
}

export function addTableOptions(command: Command): Command {
  return command
    .option(
      "--column <n|name>",
      "read this column of a table; for prefixes, use 1-2 for the start and end of a range, or 1/2 for an address and its length or mask",
    )
    .addOption(new Option("--strict", "treat each whole line as one entry").conflicts("column"));
}

/** The options of every command that reads a list of addresses or prefixes. */
export function addListOptions(command: Command): Command {
  return addTableOptions(command)
    .addOption(
      new Option("--extract", "extract the entries from free text").conflicts(["column", "strict"]),
    )
    .addOption(legacyOption())
    .addOption(decimalOption());
}
