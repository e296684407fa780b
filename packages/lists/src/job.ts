// State shared by all stages of a read: the grammar, the options, and where entries and messages go.
import type { Addresses } from "@inet/bulk";
import { InetError } from "@inet/bytes";
import { type Grammar, isRefusal, readSpelled, type Strictness } from "./entry/grammar.js";
import { Hints } from "./notes/hints.js";
import { Tally } from "./notes/tally.js";
import type { ListSink, ReaderOptions } from "./types.js";
import { printable, quote } from "./wording.js";

/** `rest` is the fields that follow the entry on a line of a plain list. */
export type Entry = { text: string; value: object; rest?: string[] };

/**
 * A rejected line may be `prose`, such as a title, or have addresses `among text` that `extract` can
 * find.
 */
type Refused = {
  text: string;
  reason: string;
  index?: number;
  isImplausible?: boolean;
  is?: "prose" | "among text";
};
export type Picked = Entry | Refused;

export function isEntry(picked: Picked | undefined): picked is Entry {
  return picked !== undefined && "value" in picked;
}

export class Job {
  readonly hasNetworks: boolean;
  /** Whether the sink has a method for `takeFound` to call. */
  readonly isFast: boolean;
  readonly tally: Tally = new Tally();
  readonly hints: Hints = new Hints();
  hasRefusal = false;

  /** A sink that `collects` produces no output until the end, so its entries can be delayed. */
  constructor(
    readonly grammar: Grammar<object>,
    readonly sink: ListSink<object> & { collects?: boolean },
    readonly options: ReaderOptions,
  ) {
    this.hasNetworks = grammar.noun === "prefix";
    this.isFast = Boolean(sink.takeBare ?? (!this.hasNetworks && sink.takeAddresses));
  }

  read(text: string, strictness: Strictness = "file"): Picked {
    const value = readSpelled(this, text, strictness);
    return isRefusal(value) ? { ...value, text } : { text, value };
  }

  /** Passes an entry to the sink, or reports why it was rejected. Line 0 means the whole list. */
  deliver(picked: Picked, line: number): void {
    if (isEntry(picked)) return void this.sink.take(picked.value, line, picked.text);
    const [{ text, index = 0 }, message] = [picked, printable(picked.reason)];
    const place = line > 0 ? `line ${line}: ${text && `${quote(text)}: `}` : "";
    if (!this.options.onProblem) throw new InetError("BAD_LIST", place + message);
    this.hasRefusal = true;
    this.options.onProblem({ line, index, text, message });
  }

  /** Passes on a single address that `@inet/bulk` has parsed. */
  takeFound(found: Addresses, index: number, block: Uint8Array): void {
    const { sink } = this;
    if (!this.hasNetworks && sink.takeAddresses) sink.takeAddresses(found, index, index + 1, block);
    else sink.takeBare?.(found, index, 128, block);
  }
}
