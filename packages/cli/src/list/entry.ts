import type { ListSink } from "@inet/lists";
import { counted } from "../terminal/counted.js";
import { excerpt } from "../terminal/escape.js";
import { complain, note } from "../terminal/output.js";

/** One item of a list. `origin` and `number` place it for a person: "line" and 3. */
export type Entry = { origin: string; number: number; text: string };

/** An entry with what it stands for, or with why it is refused. */
export type Picked<Value> = Entry & ({ value: Value } | { reason: string });

/** Takes the entries of a list, in order. */
export type Consumer<Value> = {
  take(value: Value, entry: Entry): void;
  refuse(entry: Entry, reason: string): void;
} & Omit<ListSink<Value>, "take">;

/** A terminal shows this many bad entries, and then only their count. */
export const MAX_SHOWN = 20;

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
