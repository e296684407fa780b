// What every part of a reading shares: the grammar, the options, and where entries and messages go.
import { InetError } from "@inet/bytes";
import { type Grammar, isRefusal, type Refusal, type Strictness } from "./entry/grammar.js";
import type { ListSink, ReaderOptions } from "./types.js";

/**
 * A line's entry, or why it has none. `isProse` marks a refused line that could be a title, and
 * `wantsExtract` one that has addresses which only `extract` reads.
 */
export type Picked<Value> =
  | { text: string; value: Value }
  | (Refusal & { text: string; isProse?: boolean; wantsExtract?: boolean });

const EXCERPT = 120;

function excerpt(text: string): string {
  return text.length > EXCERPT ? `${text.slice(0, EXCERPT)}...` : text;
}

export function quote(text: string): string {
  return `"${excerpt(text)}"`;
}

export function counted(count: number, noun: string, plural = `${noun}s`): string {
  return `${count.toLocaleString("en")} ${count === 1 ? noun : plural}`;
}

export class Job<Value extends object> {
  constructor(
    readonly grammar: Grammar<Value>,
    readonly sink: ListSink<Value>,
    readonly options: ReaderOptions,
  ) {}

  read(text: string, strictness: Strictness = "file"): Picked<Value> {
    const value = this.grammar.read(text, strictness);
    return isRefusal(value) ? { ...value, text } : { text, value };
  }

  /** Passes an entry to the sink, or reports its refusal. */
  deliver(picked: Picked<Value>, line: number): void {
    if ("value" in picked) this.sink.take(picked.value, line, picked.text);
    else this.refuse(line, picked.text, picked.reason, picked.index);
  }

  refuse(line: number, text: string, message: string, index = 0): void {
    const { onProblem } = this.options;
    const place = line > 0 ? `line ${line}: ${text && `${JSON.stringify(excerpt(text))}: `}` : "";
    if (!onProblem) throw new InetError("BAD_LIST", place + message);
    onProblem({ line, index, text, message });
  }

  note(line: number, message: string): void {
    this.options.onNote?.({ line, message });
  }
}
