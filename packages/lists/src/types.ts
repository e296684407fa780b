import type { Addresses } from "@inet/bulk";
import type { Cidr } from "@inet/cidr";
import type { Endpoint } from "@inet/presentation";

/** A line that was not read. For a fault of the whole list, `line` is 0 and `text` is empty. */
export type ListProblem = {
  /** The line's number, from 1. */
  line: number;
  /** Where in `text` the fault lies. */
  index: number;
  /** The entry or the line that was refused. */
  text: string;
  /** The cause, and the option that would read the line, if there is one. */
  message: string;
};

/** A reading that was chosen, or text that was skipped. `line` is the first line that it is about. */
export type ListNote = { line: number; message: string };

/** How a list is read. Without any of these, each line's entry is its first field. */
export type ListOptions = {
  /**
   * The field of a table to read: its number from 1, or its name. `"1-2"` reads two fields as a first
   * and a last address, and `"1/2"` as an address and its length or mask.
   */
  column?: number | string;
  /** Take every address, prefix and range from any text, such as JSON or a log, whatever the words around it. */
  extract?: boolean;
  /** Read zero-padded numbers as decimal: `192.168.001.010` is 192.168.1.10. */
  decimal?: boolean;
  /** Read the forms of `inet_aton`, where `010` is octal and `172.16/12` is 172.16.0.0/12. */
  legacy?: boolean;
  /** Take each whole line as an address or a prefix, less its `#` comment, blanks and quotes. */
  strict?: boolean;
  /** Gets each bad line, which is then left out. Without it, the first bad line throws `BAD_LIST`. */
  onProblem?(problem: ListProblem): void;
  /** Gets what was guessed or skipped. Clean input has no note. */
  onNote?(note: ListNote): void;
};

/** What an entry stands for, in each kind of list. A range makes several prefixes. */
export type ListValues = { prefixes: Cidr[]; addresses: Endpoint; names: { name: string } };

/** The options of a tool that reads lists for people. */
export type ReaderOptions = ListOptions & {
  /**
   * How a message writes an option that it advises, or nothing if the tool lacks it. `addresses`
   * stands for extracting addresses where prefixes were asked for.
   */
  spell?(
    option: "column" | "extract" | "decimal" | "legacy" | "addresses",
    value?: string,
  ): string | undefined;
  /**
   * The options may be meant for another input. If the list starts with a bare entry, `column` does
   * not apply, and `extract` applies only to the lines that have an address among other text.
   */
  keepsPlain?: boolean;
};

/** Takes the entries of a list, in order. */
export type ListSink<Value> = {
  /** Takes an entry, with its line's number and its text. */
  take(value: Value, line: number, text: string): void;
  /**
   * May take an address or a prefix in place of `take`, which then costs no string or object. It is
   * entry `index` of `found`, whose offsets are into `block`. `prefix` is a length out of 128 bits,
   * so an IPv4 /24 has 120.
   */
  takeBare?(found: Addresses, index: number, prefix: number, block: Uint8Array): void;
  /** Beside `takeBare`, may likewise take a line that is a range, from entry `index` to the next one. */
  takeRange?(found: Addresses, index: number): void;
  /** In a list of addresses, may take the entries `from` up to `to` at once, in place of `takeBare`. */
  takeAddresses?(found: Addresses, from: number, to: number, block: Uint8Array): void;
};

/** Reads one list, from chunks that may be cut anywhere. Either function throws `BAD_LIST` for a binary file. */
export type ListReader = {
  /** Reads the next bytes, and hands on the entries of each whole line. It keeps no view of them. */
  write(chunk: Uint8Array): void;
  /** Reads what is left. Returns false if `keepsPlain` kept `column` from taking effect. */
  end(): boolean;
};
