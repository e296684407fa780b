// Inputs that span many windows of the WebAssembly kernel. Every address and offset is known beforehand.
import { findAddresses, formatIP, parseCidrList, parseLines } from "@inet/all";

const TEXTS = Array.from({ length: 20_000 }, (_, i) =>
  i % 2 ? `10.${i >> 8}.${i & 255}.1` : `2001:db8:${(i + 1).toString(16)}::1`,
);

/** How many of the addresses come back with the right offsets and bytes. */
function countRight(read, text) {
  const { count, family, bytes, start, end } = read(new TextEncoder().encode(text));
  const valueAt = (i) => formatIP(bytes.subarray(16 * i + (family[i] === 4 ? 12 : 0), 16 * i + 16));
  const isRight = (one, i) => text.slice(start[i], end[i]) === one && valueAt(i) === one;
  return count === TEXTS.length ? TEXTS.filter(isRight).length : -count;
}

function countListed(text, options) {
  const set = parseCidrList(text, options).toSet();
  return TEXTS.filter((one) => set.has(one)).length;
}

/** Pairs of an outcome and the expected value. */
export function runLargeInputs() {
  const lines = (format) => TEXTS.map(format).join("\n");
  const [plain, log] = [lines((one) => one), lines((one) => `login from ${one} ok`)];
  const counts = [
    countRight(parseLines, plain),
    countRight(findAddresses, log),
    countListed(plain),
    countListed(log, { extract: true }),
    countListed(`id,ip\n${lines((one, i) => `${i},${one}`)}`, { column: "ip" }),
  ];
  return counts.map((count) => [count, TEXTS.length]);
}
