// A pattern is one argument with any number of prefixes and ranges, as grepcidr takes it.
import { readListEntry } from "@inet/lists";
import { isFile } from "../input/source.js";
import { entryOptions, type Spelling } from "./options.js";

/** No host has such an address, so it was meant to belong to the one before it. */
const MASK = /^(?:255\.(?!255\.255\.255$)|0\.(?!0\.0\.0$))[\d.]+$/;

/** The entries of a pattern. Commas and white space part them, except around a range's dash or before a mask. */
export function entriesOf(pattern: string): string[] {
  const entries: string[] = [];
  for (const line of pattern.split(/[\r\n]/)) {
    const { text } = readListEntry("prefixes", line);
    for (const [i, word] of text
      .replace(/\s*([-–—])\s*/g, "$1")
      .split(/[\s,]+/)
      .entries()) {
      if (i > 0 && MASK.test(word)) entries.push(`${entries.pop()} ${word}`);
      else if (word) entries.push(word);
    }
  }
  return entries.length > 0 ? entries : [pattern];
}

export function isPattern(text: string, spelling: Spelling): boolean {
  return entriesOf(text).every(
    (entry) => "value" in readListEntry("prefixes", entry, entryOptions(spelling)),
  );
}

/** The name of a file stays whole, so that its refusal can say what it is. */
export function splitPatterns(patterns: string[], spelling: Spelling): string[] {
  return patterns.flatMap((text) =>
    isFile(text) && !isPattern(text, spelling) ? text : entriesOf(text),
  );
}
