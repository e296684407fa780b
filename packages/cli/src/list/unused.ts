// An option that had no effect gets a note, since its user takes it to have had one.
import { note } from "../terminal/output.js";
import type { ListOptions } from "./options.js";

/** Each option that was given, and whether a list has been read with it. */
const uses = new Map<string, boolean>();

/** Records that a list was, or was not, read by the layout options. */
export function recordUse(options: ListOptions, isUsed: boolean): void {
  const given = {
    [options.isOwnColumn ? "--list-column" : "--column"]: options.column,
    "--extract": options.extract,
    "--strict": options.strict,
  };
  for (const [name, value] of Object.entries(given))
    if (value) uses.set(name, uses.get(name) || isUsed);
}

export function reportUnusedOptions(): void {
  for (const [name, isUsed] of uses)
    if (!isUsed) note(`${name} had no effect, since no list was read that it applies to`);
}
