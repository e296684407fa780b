// The ways in which lists write a block of addresses. Each stands for one prefix or several.
import { type Cidr, formatCidr, rangeToCidrs } from "@inet/cidr";
import { compareIP, formatIP, unmapIPv4 } from "@inet/presentation";
import {
  type Grammar,
  isRefusal,
  type Refusal,
  readSpelled,
  refang,
  type Spelling,
  unpad,
} from "./grammar.js";
import { isMask, netmaskLength, wildcardLength, withMask } from "./masks.js";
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
function readPart(text: string, legacy: boolean, part: string): Uint8Array | Refusal {
  if (text.includes("/")) return refusal(`${part} is an address, without a prefix length`);
  // The old notation would take the `50` of `192.0.2.1-50` for 0.0.0.50.
  const cidr = readSlashed(text, legacy && !/^\d{1,3}(?:\.\d+){0,2}$/.test(text));
  return isRefusal(cidr) ? refusal(`in ${part}, ${cidr.reason}`) : cidr.address;
}

function readRange(first: string, last: string, legacy: boolean): Result {
  const low = readPart(first.trim(), legacy, "the start of a range");
  if (isRefusal(low)) return low;
  const high = readPart(last.trim(), legacy, "the end of a range");
  if (isRefusal(high)) return high;
  const [from, to] = [low, high].map(unmapIPv4);
  if (from.length !== to.length) return refusal("one end of the range is IPv4, and the other IPv6");
  if (compareIP(from, to) > 0) return refusal("the range ends below its start");
  if (to[0] === 0xff && to.at(-1) !== 0xff && netmaskLength(formatIP(to)) !== undefined) {
    return refusal("the end of the range looks like a mask; write it after a slash");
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

function readAnyForm(text: string, legacy: boolean): Result {
  const plain = readOne(text, legacy);
  if (!isRefusal(plain)) return plain;
  const range = RANGE.exec(text);
  if (range && /[.:]|^\d+$/.test(range[1])) return readRange(range[1], range[2], legacy);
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

function readStrictly(text: string, legacy: boolean): Result {
  const result = readOne(text, legacy);
  if (!isRefusal(result) || isRefusal(readAnyForm(text, legacy))) return result;
  return refusal(
    "ranges, stars and separate or wildcard masks are read only from files, without --strict",
  );
}

/** Rejoins a range, a mask or a length that white space has parted from its address. */
function join([first, second = "", third = ""]: string[]): [string, number] {
  const isEnd = (text: string): boolean =>
    NUMBERS.test(text) || /\d\.\w+\.\w+\.|::|(?::.*){3}/.test(refang(text));
  if (/[-–—/]$/.test(first) && second) return [first + second, 2];
  if (/[/*]|^[^%]*[-–—]/.test(first)) return [first, 1];
  if (/^[-–—/]$/.test(second) && isEnd(third)) return [first + second + third, 3];
  if (/^[-–—/]/.test(second) && isEnd(second.slice(1))) return [first + second, 2];
  const isMaskLike = isMask(unpad(second)) || /^(?:255|0\.0)\.[\d.]+$/.test(second);
  return isMaskLike ? [`${first} ${second}`, 2] : [first, 1];
}

export function prefixes(spelling: Spelling): Grammar<Cidr[]> {
  return {
    noun: "prefix",
    read: (text, isLenient) =>
      isLenient
        ? readSpelled(refang(text), spelling, readAnyForm, show)
        : readSpelled(text, spelling, readStrictly, show),
    join,
  };
}
