// Reads and prints addresses with Node alone, so that no package is the judge of its own answers.
import { isIP } from "node:net";

export const ones = (bits) => (1n << BigInt(bits)) - 1n;

export function memoized(compute, keyOf = (argument) => argument) {
  const results = new Map();
  return (argument) => {
    const key = keyOf(argument);
    if (!results.has(key)) results.set(key, compute(argument));
    return results.get(key);
  };
}

/** Returns `{ bits, value, zone }`, or `null` for invalid text. The zone includes its `%`. */
export const readAddress = memoized((text) => {
  const [, host, zone = ""] = /^([^%]*)(%[\w.~-]{1,64})?$/.exec(text) ?? [];
  const family = isIP(host);
  if (family === 4 && !zone) {
    const value = host.split(".").reduce((sum, part) => (sum << 8n) + BigInt(part), 0n);
    return { bits: 32, value, zone };
  }
  if (family !== 6) return null;
  const [left, right = []] = hexForm(host)
    .split("::")
    .map((half) => half.split(":").filter(Boolean));
  const groups = [...left, ...Array(8 - left.length - right.length).fill("0"), ...right];
  const value = BigInt(`0x${groups.map((group) => group.padStart(4, "0")).join("")}`);
  return { bits: 128, value, zone };
});

export const maskOf = (bits, length) => ({ bits, value: ones(bits) ^ ones(bits - length) });

/** The prefix length that a number or a mask stands for, or `null`. */
export function readLength(text, bits) {
  if (/^(0|[1-9]\d*)$/.test(text)) return Number(text) <= bits ? Number(text) : null;
  const mask = readAddress(text);
  if (mask?.bits !== bits || mask.zone) return null;
  const length = mask.value.toString(2).replaceAll("0", "").length;
  return mask.value === maskOf(bits, length).value ? length : null;
}

/** Like `readAddress`, with a `length`. A bare address is a prefix of full length. */
export const readPrefix = memoized((text) => {
  const [host, suffix, ...rest] = text.split("/");
  const address = readAddress(host);
  if (!address || rest.length > 0) return null;
  const length = suffix === undefined ? address.bits : readLength(suffix, address.bits);
  return length === null ? null : { ...address, length };
});

export const isMapped = ({ bits, value, length = bits }) =>
  value >> 32n === 0xffffn && length >= 96;

export function isIn(address, blocks) {
  return blocks
    .split(" ")
    .map(readPrefix)
    .some(
      ({ bits, value, length }) =>
        bits === address.bits && (value ^ address.value) >> BigInt(bits - length) === 0n,
    );
}

export const toBytes = ({ bits, value }) =>
  Buffer.from(value.toString(16).padStart(bits / 4, "0"), "hex");

/** RFC 5952 text without a dotted tail. */
const hexForm = (host) => new URL(`http://[${host}]`).hostname.slice(1, -1);

export const printIPv4 = ({ value }) => toBytes({ bits: 32, value: value & ones(32) }).join(".");
export const printFull = (address) => toBytes(address).toString("hex").match(/..../g).join(":");
export const printHex = (address) => hexForm(printFull(address));

export function printCanonical(address) {
  if (address.bits === 32) return printIPv4(address);
  return address.value >> 32n === 0xffffn ? `::ffff:${printIPv4(address)}` : printHex(address);
}
