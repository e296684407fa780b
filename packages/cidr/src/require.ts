// Checks arguments and explains why one is invalid. Only `requireCidr` and the functions on lists
// use this: the reasons would double the size of a function on single values.
import { InetError } from "@inet/bytes";
import { describeValue, diagnoseIP, parseHost, toAddress, unmapIPv4 } from "@inet/presentation";
import { FIRST, unmappedStart } from "./bits.js";
import { type Cidr, parseCidr, readCidr, toCidr } from "./cidr.js";
import { type CidrDiagnosis, diagnoseCidr } from "./diagnose.js";

/** Like `toAddress`, with the reason for bad text in the message. */
export function requireAddress(given: Uint8Array | string, scratch: Uint8Array[]): Uint8Array {
  if (typeof given !== "string") return toAddress(given);
  const address = parseHost(given, given.length, scratch);
  if (address) return address;
  // `diagnoseIP` rejects every zone, and `diagnoseCidr` only a bad one.
  const [host] = given.split("/", 1);
  const diagnosis = diagnoseCidr(host || given) ?? diagnoseIP(given.replace(/%[^/]*/, ""));
  const message = `${describeValue(given)} is not a valid IP address: ${diagnosis?.message}`;
  throw new InetError("BAD_ADDRESS", message);
}

/**
 * Like `parseCidr`, but throws `BAD_CIDR` instead of returning `null`. The error's message gives the
 * reason, and its `offset` the index of the fault in the text.
 *
 * @example
 * ```ts
 * import { requireCidr } from "@inet/cidr";
 *
 * requireCidr("10.0.0.0/8").prefix; // => 8
 * requireCidr("10.0.0.0/33"); // throws BAD_CIDR
 * ```
 */
export function requireCidr(text: string): Cidr {
  return parseCidr(text) ?? refuseWithReason(text, true);
}

/** In a list, an `offset` is an entry's index, so only `requireCidr` gives the place in the text. */
function refuseWithReason(text: string, hasOffset: boolean): never {
  const { message, index } = diagnoseCidr(text) as CidrDiagnosis;
  const subject = typeof text === "string" ? `${describeValue(text)} is not a valid prefix: ` : "";
  throw new InetError("BAD_CIDR", subject + message, hasOffset ? index : undefined);
}

/** An entry of a list, unmapped. Its address is valid until the next call of this package. */
export function requireEntry(given: Cidr | string): Cidr {
  const cidr =
    typeof given === "string"
      ? (readCidr(given, FIRST) ?? refuseWithReason(given, false))
      : toCidr(given);
  const { address, prefix } = cidr;
  return unmappedStart(address, prefix)
    ? { address: unmapIPv4(address), prefix: prefix - 96 }
    : cidr;
}

/** A string is rejected: it is iterable, but not a list. */
export function requireIterable<Item>(list: Iterable<Item>, name: string): Iterable<Item> {
  if (typeof list === "object" && list?.[Symbol.iterator]) return list;
  throw new InetError(
    "BAD_ARGUMENT",
    `${name} must be a list of prefixes, got ${describeValue(list)}`,
  );
}

/** Calls back with each entry, unmapped. A bad one throws, with its index as the `offset`. */
export function forEachCidr(
  list: Iterable<Cidr | string>,
  name: string,
  visit: (cidr: Cidr, index: number) => void,
): void {
  let index = 0;
  for (const entry of requireIterable(list, name)) {
    let cidr: Cidr;
    try {
      cidr = requireEntry(entry);
    } catch (error) {
      throw new InetError("BAD_CIDR", `${name}[${index}]: ${(error as Error).message}`, index);
    }
    visit(cidr, index++);
  }
}
