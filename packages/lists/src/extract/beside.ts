// The signs in free text that a bare address was meant as part of a network. Each leads to a message.
import type { Cidr } from "@inet/cidr";
import { hasHostBits } from "../entry/masks.js";
import { blockBits, fittingLength, isBelow } from "../entry/neighbours.js";

/** A number in the next field, or under a key that names a length. */
const NUMBER_AFTER =
  /^(?:[ \t,;|"']{1,8}\/? ?|[^\d]{0,40}(?:prefix|len|length|cidr|bits|mask)\W{1,6})(\d{1,3})(?![\w.:])/i;
/** A number after a slash that is oddly written, or that has more text behind it. */
const AFTER_ODD_SLASH = /^[^\w,;|]{0,4}(?:[/\\]|%252f) ?(\d{1,3})(?![\d.:])/i;
/** A number one word further on, unless the word makes it a port or a date. */
const NUMBER_LATER =
  /^([ \t,;|])(?!port|jan|feb|ma[ry]|apr|ju[nl]|aug|sep|oct|nov|dec)[^\d\s,;|]{1,30}\1(\d{1,3})(?![\w.:/-])/i;
/** A number that starts the line, or stands under a key just before. */
const NUMBER_BEFORE =
  /(?:^|\n)"?(\d{1,3})[ \t,;|"']{1,8}$|(?:prefix|len|length|cidr|bits)\W{1,4}(\d{1,3})\b[^\d}]*$/i;
/** A length under a key on a line of its own, as in indented JSON or YAML. */
const KEYED_LINE =
  /^\s*"?\w{0,20}(?:prefix|len|length|cidr|bits|mask)"?\s*[:=]\s*"?(\d{1,3})(?![\w.:])/i;

const AFTER_END_WORD = /(?:end|last|to|stop|max)\w{0,12}\W{1,8}$/i;
const AFTER_END_KEY = /(?:(?<![a-z])(?:end|last)|End|Last)(?:_?(?:[iI][pP]|[aA]ddr\w*))?["':= ]+$/;
const AFTER_START_KEY = /(?:start|first)(?:_?(?:ip|addr\w*))?["':= ]+$/i;
const AFTER_RANGE_MARK = /[\da-f:](?: to | through | ?(?:\.\.|~) ?)$/i;

function isLength(address: Uint8Array, match: RegExpExecArray | null): boolean {
  const length = fittingLength(address, match?.findLast(Boolean) ?? "");
  return length !== undefined && length < 8 * address.length;
}

export function hasLengthBeside(address: Uint8Array, before: string, after: string): boolean {
  return (
    [NUMBER_AFTER, AFTER_ODD_SLASH, NUMBER_LATER].some((one) =>
      isLength(address, one.exec(after)),
    ) || isLength(address, NUMBER_BEFORE.exec(before))
  );
}

export function isLengthLine(address: Uint8Array, line: string): boolean {
  return isLength(address, KEYED_LINE.exec(line));
}

/** As in `192.0.2.1-50`, `2001:db8::1-ff` and `2001:db8::*`. */
export function hasShortEnd(address: Uint8Array, after: string): boolean {
  if (address.length === 16) return /^(?::?\*|-[\da-f]{1,4}(?![\w.:-]))/i.test(after);
  const end = Number(/^(?:-| - )(\d{1,3})(?![\w.:-])/.exec(after)?.[1]);
  return end > address[3] && end < 256;
}

export function isRangeHeader(line: string): boolean {
  return /(?:start|first|begin)\w*"?[\t,;|]"?\w*(?:end|last)/i.test(line);
}

/** Where the second of two addresses stands. `count` is how many its line has had, or 0 if the first is on another. */
type Place = { before: string; after: string; count: number; hasRangeHeader: boolean };

/** Whether two addresses look like the ends of a range. */
export function areEnds(first: Uint8Array, second: Uint8Array, place: Place): boolean {
  const { before, after, count, hasRangeHeader } = place;
  if (/^\]?:\d/.test(after)) return false;
  if (isBelow(second, first)) return count > 0 && AFTER_START_KEY.test(before);
  if (!isBelow(first, second)) return false;
  // A log says "to" of any two hosts.
  const isMarked = AFTER_RANGE_MARK.test(before) && first[0] === second[0];
  if (isMarked || AFTER_END_KEY.test(before) || (hasRangeHeader && count > 0)) return true;
  // In a long row of hosts, two may well be the ends of a small block.
  const bits = blockBits(first, second);
  return bits > 0 && ((count > 0 && bits >= 4) || count === 2 || AFTER_END_WORD.test(before));
}

/** Whether the mask of `cidr` leaves it host bits, and would leave the other address none. */
export function fitsBetter(address: Uint8Array, cidr: Cidr): boolean {
  const isAlike = address.length === cidr.address.length;
  return isAlike && hasHostBits(cidr) && !hasHostBits({ address, prefix: cidr.prefix });
}
