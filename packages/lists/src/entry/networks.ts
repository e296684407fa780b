// The only place that builds networks from addresses, lengths, masks and ranges, written as `a/b`,
// `a-b` or `a b`. join.ts first joins any parts that were in separate fields.
import { type Cidr, formatCidr, parseRange, rangeToCidrs } from "@inet/cidr";
import { compareIP, formatIP, parseEndpoint, unmapIPv4 } from "@inet/presentation";
import { type Grammar, isRefusal, type Refusal, refusal } from "./grammar.js";
import { isImplausible, netmaskLength, wildcardLength, withMask } from "./masks.js";
import { readSlashed } from "./slashed.js";

type Result = Cidr[] | Refusal;

/** A zone can contain a dash, so text with a zone is not a range. */
const RANGE = /^([^-–—%]+)[-–—](.*)$/s;
export const IMPLAUSIBLE =
  "host bits are set and the prefix length is very short; check for a typo or a truncated line";

/** Parses a bare address that is one part of an entry. */
function readPart(text: string, legacy: boolean, part: string, at = 0): Uint8Array | Refusal {
  if (text.includes("/")) return refusal(`${part} is an address, without a prefix length`);
  // Legacy parsing would read the `50` in `192.0.2.1 - 50` as 0.0.0.50.
  const read = readSlashed(text.trim(), legacy && !/^\s*\d{1,3}(?:\.\d+){0,2}\s*$/.test(text));
  if (!isRefusal(read)) return read[0].address;
  return refusal(`at ${part}, ${read.reason}`, at + text.search(/\S|$/) + read.index);
}

function readRange(first: string, last: string, legacy: boolean): Result {
  // Databases store addresses as plain integers, and their first range starts at 0.
  const isNumbered = legacy && /^\d{1,3}-\d{4,}$/.test(`${first}-${last}`);
  const start = isNumbered ? `0x${Number(first).toString(16)}` : first;
  const low = readPart(start, legacy, "the start of a range");
  if (isRefusal(low)) return low;
  const short = /^\d{1,3}$/.test(last) && parseRange(`${formatIP(low)}-${last}`);
  const high = readPart(last, legacy, "the end of a range", first.length + 1);
  if (isRefusal(high)) {
    if (short || low.length !== 4 || !/^[1-9]\d{0,2}$/.test(last)) return short || high;
    return refusal(`the end of a short range must be from ${low[3]} to 255`, first.length + 1);
  }
  const [from, to] = [low, high].map(unmapIPv4);
  if (from.length !== to.length)
    return refusal("one end of the range is IPv4 and the other is IPv6");
  if (compareIP(from, to) > 0) return refusal("the range ends before it starts");
  // No network with such a mask starts at zero, or in the multicast or reserved ranges.
  const mayBeMask = from[0] < 224 && from.some(Boolean) && to[0] === 0xff && to.at(-1) !== 0xff;
  if (!mayBeMask || netmaskLength(formatIP(to)) === undefined) return rangeToCidrs(from, to);
  return refusal("the end of the range looks like a mask; use a slash before a mask");
}

function readStars(text: string, legacy: boolean): Result {
  const [, known] = /^(?=(?:[^.]+\.){1,3}\*$)((?:[^.*]+\.)*)\*(?:\.\*)*$/.exec(text) ?? [];
  if (known === undefined)
    return refusal("* can only replace whole trailing octets, as in 10.7.*.*");
  const count = known.split(".").length - 1;
  return readSlashed(`${known}0${".0".repeat(3 - count)}/${8 * count}`, legacy);
}

function readPrefixOrRange(text: string, legacy: boolean): Result {
  const plain = readSlashed(text, legacy);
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
  const length = separator === "/" ? wildcardLength(mask) : undefined;
  if (length !== undefined) return readSlashed(`${host}/${length}`, legacy);
  if (separator !== " ") return plain;
  const address = readPart(host, legacy, "the text before a mask");
  return isRefusal(address) ? address : withMask(address, mask);
}

const READERS = { file: readAnyForm, argument: readPrefixOrRange, strict: readSlashed };

export const prefixes: Grammar<Cidr[]> = {
  noun: "prefix",
  read(text, legacy, strictness) {
    const result = READERS[strictness](text, legacy);
    if (!isRefusal(result))
      return strictness !== "argument" && result.some(isImplausible)
        ? { ...refusal(IMPLAUSIBLE), isImplausible: true }
        : result;
    if (strictness === "file" || isRefusal(readAnyForm(text, legacy))) return result;
    const forms = "stars, ports and separate or wildcard masks";
    if (strictness === "argument") return refusal(`${forms} are read only from files`);
    return refusal(`ranges, ${forms} are not allowed in strict mode`);
  },
  show: (cidrs) => cidrs.slice(0, 3).map(formatCidr).join(", ") + (cidrs[3] ? " and more" : ""),
};
