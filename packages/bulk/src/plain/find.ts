// Finds the addresses in free text without WebAssembly. assembly/find.ts has the same rules.
import { type Addresses, push, reserve } from "../addresses.js";
import { Char, hexValue, isDigit, isLetter } from "./chars.js";
import { escapeEnd } from "./escapes.js";
import { parseIPv4, parseIPv6 } from "./parse.js";

/** A longer run of hex digits and colons is not an address: it is a fingerprint or a dump. */
const MAX_RUN = 64;

/** Counts up to 16 digits from `at`, forwards or with `step` -1 backwards. */
function countDigits(text: Uint8Array, at: number, step: 1 | -1): number {
  let count = 0;
  while (count < 16 && isDigit(text[at + step * count])) count++;
  return count;
}

function followsNumber(text: Uint8Array, at: number): boolean {
  return text[at - 1] === Char.Dot && isDigit(text[at - 2]);
}

/** Whether the digits from `start` to `end` are a port from `least` up. */
function isPort(text: Uint8Array, start: number, end: number, least: number): boolean {
  let port = 0;
  for (let at = start; at < end; at++) port = 10 * port + text[at] - Char.Zero;
  return text[start] !== Char.Zero && port >= least && port <= 0xffff;
}

/**
 * The end of the numbers, with single dots between them, that start at `start`; -1 if a letter
 * follows. A fifth is a port, as tcpdump writes it, and is left out. Below 10, it is part of a version.
 */
function quadEnd(text: Uint8Array, start: number): number {
  const goesOn = (at: number): boolean => text[at] === Char.Dot && isDigit(text[at + 1]);
  let end = start + countDigits(text, start, 1);
  for (let part = 1; part < 4 && goesOn(end); part++) end += 1 + countDigits(text, end + 1, 1);
  if (!goesOn(end)) return isLetter(text[end]) ? -1 : end;
  const after = end + 1 + countDigits(text, end + 1, 1);
  return !isLetter(text[after]) && !goesOn(after) && isPort(text, end + 1, after, 10) ? end : -1;
}

function record(
  result: Addresses,
  family: 4 | 6,
  text: Uint8Array,
  start: number,
  end: number,
): boolean {
  if (start < 0 || end <= start + 2) return false;
  reserve(result, 1);
  const parse = family === 4 ? parseIPv4 : parseIPv6;
  if (!parse(text, start, end, result.bytes, 16 * result.count)) return false;
  push(result, family, start, end);
  return true;
}

/** Tries the address whose first dot is at `dot`. Returns where the search resumes. */
function tryIPv4(result: Addresses, text: Uint8Array, dot: number): number {
  let start = dot - countDigits(text, dot - 1, -1);
  let first = start;
  while (start - first < 4 && hexValue(text[first - 1]) >= 0) first--;
  const escaped = escapeEnd(text, first);
  if (escaped >= start && escaped < dot) start = escaped;
  else if (isLetter(text[start - 1]) || followsNumber(text, start)) return dot + 1;
  const end = quadEnd(text, start);
  return record(result, 4, text, start, end) ? end : dot + 1;
}

/** Where an address would start in the run that starts at `first`, or -1. */
function ipv6Start(text: Uint8Array, first: number): number {
  const escaped = escapeEnd(text, first);
  const start = Math.max(first, escaped);
  const length = text.indexOf(Char.Colon, start) - start;
  const isGlued = escaped < 0 && isLetter(text[start - 1]);
  // In `x2001:db8::1` the first group is the address's own, and `db8::1` would be a wrong answer.
  if (isGlued && length > 3 && isDigit(text[start])) return -1;
  // A label precedes the address: `IPv6:`, `added:`, or `192.0.2.1:`.
  if (isGlued || followsNumber(text, start) || length > 4) return start + length + 1;
  return length === 0 && text[start + 1] !== Char.Colon ? start + 1 : start;
}

/** Where an address would end in, or just after, the run that ends at `end`; or -1. */
function ipv6End(text: Uint8Array, end: number): number {
  const group = text.lastIndexOf(Char.Colon, end - 1) + 1;
  const length = end - group;
  // Two more numbers make a dotted tail. One alone is a port, as tcpdump writes it.
  if (text[end] === Char.Dot && length > 0) {
    const digits = countDigits(text, end + 1, 1);
    if (
      digits > 0 &&
      digits < 4 &&
      text[end + 1 + digits] === Char.Dot &&
      isDigit(text[end + 2 + digits])
    ) {
      return quadEnd(text, group);
    }
  }
  // A word, a colon or a port of five digits may follow: `::1:failed`, `::1: refused`, `::1:54321`.
  if (isLetter(text[end])) return isDigit(text[group]) ? -1 : group - 1;
  if (length === 0)
    return text[end - 2] === Char.Colon && text[end - 3] !== Char.Colon ? end : end - 1;
  return length > 4 ? group - 1 : end;
}

/**
 * Tries the run of hex digits and colons whose first colon is at `colon`. Returns where the search
 * resumes.
 */
function tryIPv6(result: Addresses, text: Uint8Array, colon: number): number {
  let first = colon;
  let last = colon;
  while (hexValue(text[first - 1]) >= 0) first--;
  while (text[last] === Char.Colon || hexValue(text[last]) >= 0) last++;
  if (last - first > MAX_RUN) return last;
  const [start, end] = [ipv6Start(text, first), ipv6End(text, last)];
  if (record(result, 6, text, start, end)) return Math.max(end, last);
  // An extra group is a port, as Java writes it.
  const port = end - countDigits(text, end - 1, -1);
  if (text[port - 1] === Char.Colon && isPort(text, port, end, 1))
    record(result, 6, text, start, port - 1);
  return last;
}

export function findAddressesPlainly(result: Addresses, input: Uint8Array): Addresses {
  for (let at = 0; at < input.length; ) {
    if (input[at] === Char.Dot) at = tryIPv4(result, input, at);
    else if (input[at] === Char.Colon) at = tryIPv6(result, input, at);
    else at++;
  }
  return result;
}
