import type { ListSink } from "@inet/lists";
import { counted } from "../terminal/counted.js";
import { excerpt } from "../terminal/escape.js";
import { complain, note } from "../terminal/output.js";

/** One item of a list. `origin` and `number` give its location in messages, as in "line 3". */
export type Entry = { origin: string; number: number; text: string };

/** An entry with its parsed value, or with the reason it was rejected. */
export type Picked<Value> = Entry & ({ value: Value } | { reason: string });

/** Receives the entries of a list, in order. */
export type Consumer<Value> = {
  take(value: Value, entry: Entry): void;
  refuse(entry: Entry, reason: string): void;
} & Omit<ListSink<Value>, "take">;

/** On a terminal, only this many invalid entries are shown. The rest are counted. */
export const MAX_SHOWN = 20;

let refused = 0;

/** Reports an invalid entry. The command continues, but exits with an error status. */
export function refuse({ origin, number, text }: Entry, reason: string): void {
  if (++refused > MAX_SHOWN && process.stderr.isTTY) return;
  complain(`${origin} ${number}: ${text && `"${excerpt(text)}": `}${reason}`);
}

export function reportHiddenRefusals(): void {
  if (refused <= MAX_SHOWN || !process.stderr.isTTY) return;
  note(
    `${counted(refused - MAX_SHOWN, "more bad line")}; redirect standard error to a file to see them all`,
  );
}
