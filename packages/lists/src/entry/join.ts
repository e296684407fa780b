// Joins the parts of a network that appear in separate fields of a line, a table or free text.
import { refang, unpad } from "./grammar.js";
import { isAmbiguous, isMask, isPlainlyMask } from "./masks.js";

/** Matches text that could be the end of a range. */
const END = /^\d{1,3}(?:\.\d{1,3})*$|\d\.\w+\.\w+\.|::|(?::.*){3}/;
const WORD_GAP =
  /^[\s,;|"':=]*(?:(?:sub)?net[ _]?)?(?:mask|wildcard(?:[ _](?:bits|mask))?)[\s,;|"':=]*$/i;

/**
 * Returns how `second` attaches to the preceding address. A malformed part also attaches, so that the
 * entry is rejected.
 */
export function linkOf(gap: string, second: string): "-" | "/" | " " | undefined {
  const [, mark] = /^\s*([-–—/])\s*$/.exec(gap) ?? [];
  if (mark) return END.test(refang(second)) ? (mark === "/" ? mark : "-") : undefined;
  if (/^\s+$/.test(gap) || WORD_GAP.test(gap))
    return isMask(unpad(second)) || /^(?:255|0\.0)\.[\d.]+$/.test(second) ? " " : undefined;
  // In an array or a table of addresses, 224.0.0.0 is just another address.
  return /^[\s,;|"']+$/.test(gap) && isPlainlyMask(unpad(second)) ? " " : undefined;
}

/** Returns the entry formed by a line's first fields, and the number of fields used. */
export function joinFields([first, ...rest]: string[]): [text: string, count: number] {
  if (rest[0] && first.endsWith("/")) return [first + rest[0], 2];
  if (rest[0] && /[-–—]$/.test(first)) return [joinRange(first.slice(0, -1), rest[0]), 2];
  if (!rest[0] || /[/*]|^[^%]*[-–—]/.test(first)) return [first, 1];
  const next = ` ${rest.slice(0, 3).join(" ")}`;
  const [used = "", gap, second] = /^( [-–—/] ?|(?: [a-z_]+:?){0,2} )(\S+)/i.exec(next) ?? [];
  const link = linkOf(gap, second);
  if (!link) return [first, 1];
  return [link === "-" ? joinRange(first, second) : first + link + second, used.split(" ").length];
}

/** Joins two fields into a range. A small number in its own field could be a count, so it is rejected. */
export function joinRange(first: string, last: string): string {
  return /^\d{1,3}$/.test(last) ? `${first} - ${last}` : `${first}-${last}`;
}

/** Joins an address cell and a length or mask cell into one entry. */
export function joinSlashed(first: string, cell: string): string {
  const second = cell.replace(/^\//, "");
  // Only 0.0.0.0 with the mask 0.0.0.0, and a host with 255.255.255.255, are unambiguous.
  const isUsual = (first === "0.0.0.0") === (second === "0.0.0.0");
  return first + (isAmbiguous(second) && !isUsual ? " " : "/") + second;
}
