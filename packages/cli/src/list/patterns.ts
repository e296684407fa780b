// A pattern is one argument with any number of prefixes and ranges, as in grepcidr.
import { parseCidrList, readListEntry } from "@inet/lists";
import { isFile } from "../input/source.js";
import { entryOptions, type Spelling } from "./options.js";

/** Whether a word is the mask of the entry before it, as it would be in a line of a list. */
function isMaskOf(entry: string, word: string): boolean {
  const options = { decimal: true, onProblem(): void {} };
  const isAddress = "value" in readListEntry("addresses", word, options);
  return isAddress && parseCidrList(`${entry},${word}`, options).size === 1;
}

/** Splits a pattern at commas and whitespace, except around the dash of a range or before a mask. */
function entriesOf(pattern: string): string[] {
  const entries: string[] = [];
  for (const line of pattern.split(/[\r\n]/)) {
    const { text } = readListEntry("prefixes", line);
    for (const [i, word] of text
      .replace(/\s*([-–—])\s*/g, "$1")
      .split(/[\s,]+/)
      .entries()) {
      if (i > 0 && isMaskOf(entries.at(-1) ?? "", word)) entries.push(`${entries.pop()} ${word}`);
      else if (word) entries.push(word);
    }
  }
  return entries.length > 0 ? entries : [pattern];
}

/** Returns why the text is not a valid pattern, or undefined if it is valid. */
export function diagnosePattern(text: string, spelling: Spelling): string | undefined {
  for (const entry of entriesOf(text)) {
    const read = readListEntry("prefixes", entry, entryOptions(spelling));
    if ("message" in read) return read.message;
  }
  return undefined;
}

/** Splits patterns into entries. A file name is kept whole, so that the error can identify it as a file. */
export function splitPatterns(patterns: string[], spelling: Spelling): string[] {
  return patterns.flatMap((text) =>
    isFile(text) && diagnosePattern(text, spelling) ? text : entriesOf(text),
  );
}
