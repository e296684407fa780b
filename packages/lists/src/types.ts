import type { Addresses } from "@inet/bulk";
import type { Cidr } from "@inet/cidr";
import type { Endpoint } from "@inet/presentation";

/** A rejected line. If the error applies to the whole list, `line` is 0 and `text` is empty. */
export type ListProblem = {
  /** The line number, starting at 1. */
  line: number;
  /** The position of the error in `text`. */
  index: number;
  /** The entry or the line that was rejected. */
  text: string;
  /** What is wrong, and the option that would accept the line, if there is one. */
  message: string;
};

/** An assumption that the reader made, or text that it skipped. `line` is the first line affected. */
export type ListNote = { line: number; message: string };

/** Options for reading a list. By default, the first field of each line is the entry. */
export type ListOptions = {
  /**
   * The table column to read, by number (starting at 1) or by name. `"1-2"` reads two columns as the
   * start and end of a range, and `"1/2"` as an address and its prefix length or mask.
   */
  column?: number | string;
  /**
   * Extract every address, prefix and range from free text, such as JSON or a log, ignoring the words
   * around it.
   */
  extract?: boolean;
  /** Read zero-padded numbers as decimal: `192.168.001.010` is 192.168.1.10. */
  decimal?: boolean;
  /** Accept the `inet_aton` forms, where `010` is octal and `172.16/12` is 172.16.0.0/12. */
  legacy?: boolean;
  /**
   * Require each line to be exactly one address or prefix, apart from a `#` comment, whitespace and
   * quotes.
   */
  strict?: boolean;
  /**
   * Called for each invalid line, which is then skipped. Without it, the first invalid line throws
   * `BAD_LIST`.
   */
  onProblem?(problem: ListProblem): void;
  /** Called when something was guessed or skipped. Clean input produces no notes. */
  onNote?(note: ListNote): void;
};

/** The value of an entry in each kind of list. A range can produce several prefixes. */
export type ListValues = { prefixes: Cidr[]; addresses: Endpoint; names: { name: string } };

/** Extra options for tools that read lists on a user's behalf. */
export type ReaderOptions = ListOptions & {
  /**
   * Returns how to write an option that a message suggests, or undefined if the tool has no such
   * option. `addresses` means extracting addresses instead of prefixes.
   */
  spell?(
    option: "column" | "extract" | "decimal" | "legacy" | "addresses",
    value?: string,
  ): string | undefined;
  /**
   * Set this if the options may be meant for another input. If the list starts with a bare entry,
   * `column` is ignored, and `extract` applies only to lines that have an address among other text.
   */
  keepsPlain?: boolean;
};

/** Receives the entries of a list, in order. */
export type ListSink<Value> = {
  /** Receives an entry, with its line number and text. */
  take(value: Value, line: number, text: string): void;
  /**
   * An optional fast path that receives an address or a prefix instead of `take`, without allocating a
   * string or object. The address is entry `index` of `found`, whose offsets point into `block`.
   * `prefix` is a length out of 128 bits, so an IPv4 /24 is 120.
   */
  takeBare?(found: Addresses, index: number, prefix: number, block: Uint8Array): void;
  /** Used with `takeBare`: an optional fast path for a range, from entry `index` to the next entry. */
  takeRange?(found: Addresses, index: number): void;
  /**
   * For address lists: an optional fast path that receives entries `from` up to `to` in one call,
   * instead of `takeBare`.
   */
  takeAddresses?(found: Addresses, from: number, to: number, block: Uint8Array): void;
};

/** Reads one list from chunks that may be split anywhere. Both methods throw `BAD_LIST` for a binary file. */
export type ListReader = {
  /** Reads the next chunk, and delivers the entry on each complete line. Keeps no reference to the chunk. */
  write(chunk: Uint8Array): void;
  /** Reads any remaining input. Returns false if `column` was ignored because of `keepsPlain`. */
  end(): boolean;
};
