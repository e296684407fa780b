// This file alone makes networks from addresses, lengths, masks and ranges. A line, a table and free
// text each find the parts, write them as `a/b`, `a-b` or `a b`, and leave the rest to this file.
import { type Cidr, formatCidr, rangeToCidrs } from "@inet/cidr";
import { compareIP, formatIP, parseEndpoint, unmapIPv4 } from "@inet/presentation";
import type { ReaderOptions } from "../types.js";
import { type Grammar, isRefusal, type Refusal, readSpelled, refang, unpad } from "./grammar.js";
import { isMask, isPlainlyMask, netmaskLength, wildcardLength, withMask } from "./masks.js";
import { readSlashed } from "./prefix.js";

type Result = Cidr[] | Refusal;

/** A zone may hold a dash, so text with one is no range. */
const RANGE = /^([^-–—%]+)[-–—](.*)$/s;
const NUMBERS = /^\d{1,3}(?:\.\d{1,3})*$/;

function refusal(reason: string): Refusal {
  return { reason, index: 0 };
}

function readOne(text: string, legacy: boolean): Result {
  const cidr = readSlashed(text, legacy);
  return isRefusal(cidr) ? cidr : [cidr];
}

/** A bare address that is one part of an entry. */
function readPart(text: string, legacy: boolean, part: string, at = 0): Uint8Array | Refusal {
  if (text.includes("/")) return refusal(`${part} is an address, without a prefix length`);
  // The old notation would take the `50` of `192.0.2.1-50` for 0.0.0.50.
  const cidr = readSlashed(text, legacy && !/^\d{1,3}(?:\.\d+){0,2}$/.test(text));
  return isRefusal(cidr)
    ? { reason: `in ${part}, ${cidr.reason}`, index: at + cidr.index }
    : cidr.address;
}

function readRange(first: string, last: string, legacy: boolean): Result {
  // A database writes addresses as plain numbers, and its first range starts at 0.
  const isNumbered = legacy && /^\d{1,3}-\d{4,}$/.test(`${first}-${last}`);
  const low = readPart(
    isNumbered ? `0x${Number(first).toString(16)}` : first.trim(),
    legacy,
    "the start of a range",
  );
  if (isRefusal(low)) return low;
  const high = readPart(
    last.trim(),
    legacy,
    "the end of a range",
    first.length + 1 + last.search(/\S|$/),
  );
  if (isRefusal(high)) return high;
  const [from, to] = [low, high].map(unmapIPv4);
  if (from.length !== to.length) return refusal("one end of the range is IPv4, and the other IPv6");
  if (compareIP(from, to) > 0) return refusal("the range ends below its start");
  // No network with such a mask starts at zero, or among the multicast and reserved addresses.
  const mayBeNetwork = from[0] < 224 && from.some(Boolean);
  const endsInMask =
    to[0] === 0xff && to.at(-1) !== 0xff && netmaskLength(formatIP(to)) !== undefined;
  if (mayBeNetwork && endsInMask) {
    return refusal(
      "the end of the range looks like a mask; write a mask after a slash, or a range in two parts",
    );
  }
  return rangeToCidrs(from, to);
}

function readStars(text: string, legacy: boolean): Result {
  const parts = text.split(".");
  const known = parts.indexOf("*");
  if (
    parts.length < 2 ||
    parts.length > 4 ||
    known < 0 ||
    parts.slice(known).some((part) => part !== "*")
  ) {
    return refusal("a star stands for a whole number at the end, as in 10.7.*.*");
  }
  return readOne(
    `${[...parts.slice(0, known), 0, 0, 0, 0].slice(0, 4).join(".")}/${8 * known}`,
    legacy,
  );
}

function readPrefixOrRange(text: string, legacy: boolean): Result {
  const plain = readOne(text, legacy);
  const range = isRefusal(plain) && RANGE.exec(text);
  return range && /[.:]|^\d+$/.test(range[1]) ? readRange(range[1], range[2], legacy) : plain;
}

function readAnyForm(text: string, legacy: boolean): Result {
  const plain = readPrefixOrRange(text, legacy);
  if (!isRefusal(plain)) return plain;
  const endpoint = parseEndpoint(text);
  if (endpoint) return [{ address: endpoint.address, prefix: 8 * endpoint.address.length }];
  if (RANGE.test(text)) return plain;
  if (text.includes("*")) return readStars(text, legacy);
  const [, host, separator, mask] = /^([^\s/]+)([ /])(\S+)$/.exec(text) ?? [];
  if (separator === "/" && wildcardLength(mask) !== undefined) {
    return readOne(`${host}/${wildcardLength(mask)}`, legacy);
  }
  if (separator !== " ") return plain;
  const address = readPart(host, legacy, "what stands before a mask");
  if (isRefusal(address)) return address;
  const masked = withMask(address, mask);
  return typeof masked === "string" ? refusal(masked) : [masked];
}

function show(cidrs: Cidr[]): string {
  return cidrs.slice(0, 3).map(formatCidr).join(", ") + (cidrs.length > 3 ? " and more" : "");
}

function readOnly(read: typeof readOne, rule: string): typeof readOne {
  return (text, legacy) => {
    const result = read(text, legacy);
    return isRefusal(result) && !isRefusal(readAnyForm(text, legacy)) ? refusal(rule) : result;
  };
}

export function prefixes(options: ReaderOptions): Grammar<Cidr[]> {
  const readers = {
    file: readAnyForm,
    argument: readOnly(
      readPrefixOrRange,
      "stars, ports and separate or wildcard masks are read only from files",
    ),
    strict: readOnly(
      readOne,
      "a strict list has no ranges, stars, ports, or separate or wildcard masks",
    ),
  };
  return {
    noun: "prefix",
    read: (text, strictness) => readSpelled(text, strictness, options, readers[strictness], show),
  };
}

const WORD_GAP =
  /^[\s,;|"':=]*(?:(?:sub)?net[ _]?)?(?:mask|wildcard(?:[ _](?:bits|mask))?)[\s,;|"':=]*$/i;

/**
 * How `second` belongs to the address before it, with `gap` between them: as the end of a range, as
 * what follows a slash, or as a separate mask. Something that only looks like one counts, and is refused.
 */
export function linkOf(gap: string, second: string): "-" | "/" | " " | undefined {
  const [, mark] = /^\s*([-–—/])\s*$/.exec(gap) ?? [];
  const isEnd = NUMBERS.test(second) || /\d\.\w+\.\w+\.|::|(?::.*){3}/.test(refang(second));
  if (mark) return isEnd ? (mark === "/" ? mark : "-") : undefined;
  const mask = unpad(second);
  if (/^\s+$/.test(gap) || WORD_GAP.test(gap))
    return isMask(mask) || /^(?:255|0\.0)\.[\d.]+$/.test(second) ? " " : undefined;
  // In an array or a table of addresses, 224.0.0.0 is one more of them.
  return /^[\s,;|"']+$/.test(gap) && isPlainlyMask(mask) ? " " : undefined;
}

/** The entry that a line's first fields make, and how many they are. */
export function joinFields([first, ...rest]: string[]): [text: string, count: number] {
  if (rest.length === 0) return [first, 1];
  if (/[-–—/]$/.test(first)) return [first + rest[0], 2];
  if (/[/*]|^[^%]*[-–—]/.test(first)) return [first, 1];
  const [used, gap, second] = /^( [-–—/] ?|(?: [a-z_]+:?){0,2} )(\S+)/i.exec(
    ` ${rest.slice(0, 3).join(" ")}`,
  ) as string[];
  const link = linkOf(gap, second);
  return link ? [first + link + second, used.split(" ").length] : [first, 1];
}

/** The entry that two cells make as an address and its length or mask. */
export function joinSlashed(first: string, cell: string): string {
  const second = cell.replace(/^\//, "");
  // As a wildcard mask, each of these two would mean the opposite. Only the usual pairs are sure.
  const isUsual = (first === "0.0.0.0") === (second === "0.0.0.0");
  return /^(?:0\.0\.0\.0|255\.255\.255\.255)$/.test(second) && !isUsual
    ? `${first} ${second}`
    : `${first}/${second}`;
}
