// Warns about options that had no effect, because the user would assume that they did.
import { note } from "../terminal/output.js";
import type { ListOptions } from "./options.js";

/** Each option that was given, and whether a list has been read with it. */
const uses = new Map<string, boolean>();

/** Records whether the layout options were applied to a list. */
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
    if (!isUsed) note(`${name} had no effect because it does not apply to any list that was read`);
}
