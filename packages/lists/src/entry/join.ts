// Puts together the parts of a network that a line, a table or free text has in separate fields.
import { refang, unpad } from "./grammar.js";
import { isAmbiguous, isMask, isPlainlyMask } from "./masks.js";

/** What may have been meant as the end of a range. */
const END = /^\d{1,3}(?:\.\d{1,3})*$|\d\.\w+\.\w+\.|::|(?::.*){3}/;
const WORD_GAP =
  /^[\s,;|"':=]*(?:(?:sub)?net[ _]?)?(?:mask|wildcard(?:[ _](?:bits|mask))?)[\s,;|"':=]*$/i;

/** How `second` belongs to the address before it. What only looks like a part counts, and is refused. */
export function linkOf(gap: string, second: string): "-" | "/" | " " | undefined {
  const [, mark] = /^\s*([-–—/])\s*$/.exec(gap) ?? [];
  if (mark) return END.test(refang(second)) ? (mark === "/" ? mark : "-") : undefined;
  if (/^\s+$/.test(gap) || WORD_GAP.test(gap))
    return isMask(unpad(second)) || /^(?:255|0\.0)\.[\d.]+$/.test(second) ? " " : undefined;
  // In an array or a table of addresses, 224.0.0.0 is one more of them.
  return /^[\s,;|"']+$/.test(gap) && isPlainlyMask(unpad(second)) ? " " : undefined;
}

/** The entry that a line's first fields make, and how many they are. */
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

/** The range that two fields make. A small number in its own field may be a count, so it is refused. */
export function joinRange(first: string, last: string): string {
  return /^\d{1,3}$/.test(last) ? `${first} - ${last}` : `${first}-${last}`;
}

/** The entry that two cells make as an address and its length or mask. */
export function joinSlashed(first: string, cell: string): string {
  const second = cell.replace(/^\//, "");
  // Only 0.0.0.0 with the mask 0.0.0.0, and a host with 255.255.255.255, are certain.
  const isUsual = (first === "0.0.0.0") === (second === "0.0.0.0");
  return first + (isAmbiguous(second) && !isUsual ? " " : "/") + second;
}
