// Checks the arguments of this package's functions, and gives the reason for each refusal.
import { InetError } from "@inet/bytes";
import { diagnoseIP } from "@inet/presentation";
import { type Cidr, parseCidr, parseHost, quote, toAddress, toCidr, unmapCidr } from "./cidr.js";
import { diagnoseCidr } from "./diagnose.js";

/** Like `toAddress`, with the reason for bad text in the message. */
export function requireAddress(given: Uint8Array | string): Uint8Array {
  if (typeof given !== "string") return toAddress(given);
  const address = parseHost(given);
  if (address) return address;
  // `diagnoseIP` objects to every zone, and `diagnoseCidr` only to a bad one.
  const [host] = given.split("/", 1);
  const diagnosis = diagnoseCidr(host || given) ?? diagnoseIP(given.replace(/%[^/]*/, ""));
  throw new InetError("BAD_ADDRESS", `${quote(given)} is no address: ${diagnosis?.message}`);
}

/** Like `toCidr`, with the reason for bad text in the message. */
export function requireCidr(given: Cidr | string): Cidr {
  if (typeof given !== "string") return toCidr(given);
  const cidr = parseCidr(given);
  if (cidr) return cidr;
  throw new InetError("BAD_CIDR", `${quote(given)} is no prefix: ${diagnoseCidr(given)?.message}`);
}

/** A string is refused: it is iterable, but no list. */
export function requireIterable<Item>(list: Iterable<Item>, name: string): Iterable<Item> {
  if (typeof list === "object" && list?.[Symbol.iterator]) return list;
  throw new InetError("BAD_ARGUMENT", `${name} must be a list of prefixes`);
}

/** Calls back with each entry, unmapped. A bad one throws, with its index as the `offset`. */
export function forEachCidr(
  list: Iterable<Cidr | string>,
  name: string,
  visit: (cidr: Cidr) => void,
): void {
  let index = 0;
  for (const entry of requireIterable(list, name)) {
    let cidr: Cidr;
    try {
      cidr = unmapCidr(requireCidr(entry));
    } catch (error) {
      throw new InetError("BAD_CIDR", `${name}[${index}]: ${(error as Error).message}`, index);
    }
    visit(cidr);
    index++;
  }
}
