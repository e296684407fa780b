import { counted } from "../terminal/counted.js";
import { excerpt } from "../terminal/escape.js";
import { complain, note } from "../terminal/output.js";

/** One item of a list. `origin` and `number` place it for a person: "line" and 3. */
export type Entry = { origin: string; number: number; text: string };

/** Takes the entries of a list, in order. */
export type Consumer<Value> = {
  take(value: Value, entry: Entry): void;
  refuse(entry: Entry, reason: string): void;
  /**
   * A shortcut for lines that hold an entry and nothing else. For a block of lines, it gives a
   * function that takes the line at an offset and returns where that ends; or -1, to leave it.
   */
  plain?(block: Buffer): (start: number) => number;
};

/** A terminal shows this many bad entries, and then only their count. */
const MAX_SHOWN = 20;

let refused = 0;

/** Reports a bad entry. The command goes on, and ends with a status that says so. */
export function refuse({ origin, number, text }: Entry, reason: string): void {
  if (++refused > MAX_SHOWN && process.stderr.isTTY) return;
  complain(`${origin} ${number}: ${text && `"${excerpt(text)}": `}${reason}`);
}

export function reportHiddenRefusals(): void {
  if (refused <= MAX_SHOWN || !process.stderr.isTTY) return;
  note(
    `${counted(refused - MAX_SHOWN, "more bad line")}; send standard error to a file to see them all`,
  );
}
