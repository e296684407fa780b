// Both functions on strings, written to be obviously right, with `parseIP` as the judge.
import { mapIPv4, parseIP } from "@inet/presentation";
import { hex } from "../../../test/support/bytes";
import { nearlyIP } from "../../../test/support/random";
import { begin } from "../src/addresses";
import { Kernel } from "../src/kernel";
import { findAddressesPlainly } from "../src/plain/find";
import { parseLinesPlainly } from "../src/plain/lines";

function row(text, start) {
  const address = parseIP(text);
  const family = { 4: 4, 16: 6 }[address?.length] ?? 0;
  return `${start}-${start + text.length} ${family} ${hex(address ? mapIPv4(address) : new Uint8Array(16))}`;
}

export const rowsOf = ({ count, family, bytes, start, end }) =>
  Array.from(
    { length: count },
    (_, i) => `${start[i]}-${end[i]} ${family[i]} ${hex(bytes.subarray(16 * i, 16 * i + 16))}`,
  );

export const slowLines = (text) =>
  [...text.matchAll(/[^\n]*\n|[^\n]+/g)].map(({ 0: line, index }) =>
    row(line.replace(/\r?\n$/, ""), index),
  );

/** How much of a run of hex digits and colons comes before the address; -1 if there is none. */
function labelLength(before, run) {
  const [first] = run.split(":");
  if (/[a-z]$/i.test(before) && /^\d.../.test(first)) return -1;
  if (/([a-z]|\d\.)$/i.test(before) || first.length > 4) return first.length + 1;
  return /^:(?!:)/.test(run) ? 1 : 0;
}

/** The run without what follows the address, or with its dotted tail. */
function upToEnd(run, after) {
  const last = run.split(":").at(-1);
  const withoutLast = run.slice(0, -last.length - 1);
  if (last && /^\.\d{1,3}\.\d/.test(after)) {
    const [tail] = /^(\.\d+)*/.exec(after);
    return /^[a-z]/i.test(after.slice(tail.length)) ? "" : run + tail;
  }
  if (/^[a-z]/i.test(after)) return /^\d/.test(last) ? "" : withoutLast;
  return last.length > 4 || /(?<!:):$|:::$/.test(run) ? withoutLast : run;
}

const ESCAPES = [
  /\\[tnr]|(?:\\x[\da-fA-F]{2}|\\u[\da-fA-F]{4}|#0[0-3][0-7])(?!\.)|\[[\d;]{0,24}[mK]/g,
  /%(?:0[9ad]|2[\da-f]|3[a-f]|40|5[b-f]|60|7[b-e])(?!\.|0[\da-f]:)/gi,
];
const isPort = (digits, least) => /^[1-9]\d*$/.test(digits) && digits >= least && digits <= 65535;

/** Dotted numbers without the port that may be their fifth. */
function withoutPort(numbers) {
  const parts = numbers.split(".");
  return parts.length === 5 && isPort(parts[4], 10) ? parts.slice(0, 4).join(".") : numbers;
}

export function slowFind(written) {
  const text = ESCAPES.reduce(
    (rest, pattern) => rest.replace(pattern, ({ length }) => " ".repeat(length)),
    written,
  );
  const found = [];
  for (const { 0: run, index } of text.matchAll(/[\da-f:]+/gi)) {
    const skipped = labelLength(text.slice(Math.max(0, index - 2), index), run);
    if (!run.includes(":") || run.length > 64 || skipped < 0) continue;
    const whole = withoutPort(upToEnd(run, text.substr(index + run.length, 40)).slice(skipped));
    const [, shorter, port] = /^(.*):(\d+)$/.exec(whole) ?? [];
    const candidate = !parseIP(whole) && isPort(port, 1) ? shorter : whole;
    if (candidate !== "::" && parseIP(candidate)?.length === 16)
      found.push([candidate, index + skipped]);
  }
  const ends = new Set(found.map(([candidate, start]) => start + candidate.length));
  for (const { 0: numbers, index } of text.matchAll(
    /(?<![a-z\d]|\d\.)\d+(\.\d+){3,}(?![a-z\d]|\.\d)/gi,
  )) {
    const quad = withoutPort(numbers);
    if (parseIP(quad) && !ends.has(index + quad.length)) found.push([quad, index]);
  }
  return found.sort((a, b) => a[1] - b[1]).map(([candidate, start]) => row(candidate, start));
}

const kernel = new Kernel();
const over = (work) => (text) =>
  rowsOf(work(begin(new Uint8Array(0)), Uint8Array.from(Buffer.from(text, "latin1"))));

/** The two paths, each from text with a byte in each character to rows. */
export const PATHS = {
  WebAssembly: {
    lines: over(kernel.parseLines.bind(kernel)),
    find: over(kernel.findAddresses.bind(kernel)),
  },
  plain: { lines: over(parseLinesPlainly), find: over(findAddressesPlainly) },
};

export const asBytes = (text) => Buffer.from(text).toString("latin1");

const GLUE = [
  ..." \n\n.:[]/%-_x1f\0\xff",
  "",
  "\r\n",
  "::",
  "v6:",
  "added:",
  ":80",
  ".443",
  ":54321",
  ": ",
  "1.",
  ".1",
  "12:30:45",
  ...String.raw`\t \n \r \q \x22 \x \u003e \u00 %20 %2F %5b %41 #011 #04 # [0m [1;31m [K m .9 .10 .65536 :080`.split(
    " ",
  ),
];

/** Nearly valid addresses, with bits of other text between them. */
export const randomText = (random, pieces) =>
  asBytes(
    Array.from(
      { length: pieces },
      () => random.pick(GLUE) + nearlyIP(random) + random.pick(GLUE),
    ).join(""),
  );
