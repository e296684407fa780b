// Finds the addresses in free text. src/plain/find.ts has the same rules, and says what they are for.
import { is, isDigit, isHexDigit, isLetter } from "./chars";
import { escapeEnd } from "./escapes";
import { parseIPv4 } from "./ipv4";
import { parseIPv6 } from "./ipv6";
import { BYTES, END, FAMILY, INPUT, START } from "./memory";
import { all, atMost, Char, hexLetters, maskOf, wideMaskOf } from "./vectors";

/** How far each 64-byte block advances. The remaining bytes are lookahead. */
const STEP: u32 = 48;
const MAX_RUN: usize = 64;

let count: u32 = 0;
let base: u32 = 0;

function isInRun(at: usize): bool {
  return <u32>load<u8>(at) - Char.Zero < 11 || (<u32>load<u8>(at) | 0x20) - Char.LowerA < 6;
}

/** Where the run of hex digits and colons at `at` ends, or a place more than `MAX_RUN` ahead. */
function runEnd(at: usize): usize {
  let last = at;
  let length: usize;
  do {
    const text = v128.load(last);
    const digitsAndColons = atMost(i8x16.sub(text, all(Char.Zero)), 10);
    length = ctz(~i8x16.bitmask(v128.or(digitsAndColons, hexLetters(text))));
    last += length;
  } while (length === 16 && last - at <= MAX_RUN);
  return last;
}

function digitMaskOf(at: usize): u32 {
  return i8x16.bitmask(atMost(i8x16.sub(v128.load(at), all(Char.Zero)), 9));
}

function followsNumber(at: usize): bool {
  return is(at - 1, Char.Dot) && isDigit(at - 2);
}

/** Whether the digits from `start` to `end` are a port from `least` up. */
function isPort(start: usize, end: usize, least: u32): bool {
  if (end - start > 5 || is(start, Char.Zero)) return false;
  let port: u32 = 0;
  for (let at = start; at < end; at++) port = 10 * port + load<u8>(at) - Char.Zero;
  return port >= least && port <= 0xffff;
}

/** The end of the numbers, with single dots between them, that start at `start`, less a port; or 0. */
function quadEnd(start: usize): usize {
  const digits = digitMaskOf(start) | ((<u32>isDigit(start + 16)) << 16);
  const dots = <u32>maskOf(start, Char.Dot) & (digits >> 1);
  const length = ctz(~(digits | dots));
  let later = dots & ((1 << length) - 1);
  for (let i = 0; i < 3; i++) later &= later - 1;
  if (!later) return isLetter(start + length) ? 0 : start + length;
  const port = start + ctz(later) + 1;
  const end = port + ctz(~digitMaskOf(port));
  const isLast = !isLetter(end) && !(is(end, Char.Dot) && isDigit(end + 1));
  return isLast && isPort(port, end, 10) ? port - 1 : 0;
}

function record(family: i32, start: usize, end: usize): usize {
  store<u8>(count, family, FAMILY);
  store<u32>(4 * count, base + start - INPUT, START);
  store<u32>(4 * count, base + end - INPUT, END);
  count++;
  return end;
}

/** Tries the address whose first dot is at `dot`. Returns where the search resumes. */
function tryIPv4(dot: usize): usize {
  let start = dot - clz(~(digitMaskOf(dot - 16) << 16));
  if (isLetter(start - 1) || is(start - 1, Char.Percent) || is(start - 1, Char.Hash)) {
    let first = start;
    while (start - first < 4 && isHexDigit(first - 1)) first--;
    const escaped = escapeEnd(first);
    if (escaped >= start && escaped < dot) start = escaped;
    else if (isLetter(start - 1)) return dot;
  } else if (followsNumber(start)) {
    return dot;
  }
  const end = quadEnd(start);
  return end && parseIPv4(start, end - start, BYTES + 16 * count) ? record(4, start, end) : dot;
}

function ipv6Start(first: usize): usize {
  const escaped = escapeEnd(first);
  const start = max(first, escaped);
  let colon = start;
  while (!is(colon, Char.Colon)) colon++;
  const length = colon - start;
  const isGlued = !escaped && isLetter(start - 1);
  if (isGlued && length > 3 && isDigit(start)) return 0;
  if (isGlued || followsNumber(start) || length > 4) return colon + 1;
  return length === 0 && !is(start + 1, Char.Colon) ? start + 1 : start;
}

function ipv6End(end: usize): usize {
  let group = end;
  while (!is(group - 1, Char.Colon)) group--;
  const length = end - group;
  if (is(end, Char.Dot) && length > 0) {
    const digits = ctz(~digitMaskOf(end + 1));
    if (digits - 1 < 3 && is(end + 1 + digits, Char.Dot) && isDigit(end + 2 + digits))
      return quadEnd(group);
  }
  if (isLetter(end)) return isDigit(group) ? 0 : group - 1;
  if (length === 0) return is(end - 2, Char.Colon) && !is(end - 3, Char.Colon) ? end : end - 1;
  return length > 4 ? group - 1 : end;
}

/** Tries the run of hex digits and colons around `colon`. Returns where the search resumes. */
function tryIPv6(colon: usize): usize {
  let first = colon;
  while (colon - first <= MAX_RUN && isInRun(first - 1)) first--;
  const last = runEnd(colon);
  if (last - first > MAX_RUN) return last;
  const start = ipv6Start(first);
  const end = ipv6End(last);
  // A colon after the address may be the first one that a new window looks at.
  if (!start || end <= max(start + 2, colon)) return last;
  // The last digit of an escape would be read as part of a short first group. The window is a copy.
  if (start > first && isHexDigit(start - 1)) store<u8>(start - 1, 0);
  if (parseIPv6(start, end - start, BYTES + 16 * count)) return record(6, start, end);
  const port = end - clz(~(digitMaskOf(end - 16) << 16));
  const hasPort = port > start + 3 && is(port - 1, Char.Colon) && isPort(port, end, 1);
  if (hasPort && port - 1 > colon && parseIPv6(start, port - 1 - start, BYTES + 16 * count))
    record(6, start, port - 1);
  return last;
}

/** The marks that are followed by one of `next`, with one to three other bytes in between. */
function beforeNumber(marks: u64, next: u64): u64 {
  return marks & ((next >> 2) | (next >> 3) | (next >> 4));
}

/** The marks that are followed by one of `next`, with one to four other bytes in between. */
function beforeGroup(marks: u64, next: u64): u64 {
  return beforeNumber(marks, next) | (marks & (next >> 5));
}

/**
 * Searches the window, which starts at `windowBase` in the input, from its byte `from` on. Only three
 * dots in a row, four colons in a row or `::` get a closer look, so times and versions cost little.
 */
export function findAddresses(length: u32, windowBase: u32, from: u32): u32 {
  count = 0;
  base = windowBase;
  let next = INPUT + from;
  for (let at = INPUT; at < INPUT + length; at += STEP) {
    const dots = wideMaskOf(at, Char.Dot);
    const colons = wideMaskOf(at, Char.Colon);
    const quads = beforeNumber(dots, beforeNumber(dots, dots));
    const chains = beforeGroup(colons, beforeGroup(colons, beforeGroup(colons, colons)));
    let anchors = (quads | chains | (colons & (colons >> 1))) & (((<u64>1) << STEP) - 1);
    for (; anchors; anchors &= anchors - 1) {
      const anchor = at + <usize>ctz(anchors);
      if (anchor < next || anchor >= INPUT + length) continue;
      next = is(anchor, Char.Dot) ? tryIPv4(anchor) : tryIPv6(anchor);
    }
  }
  return count;
}
