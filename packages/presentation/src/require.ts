import { type Bytes, InetError } from "@inet/bytes";
import { describeValue } from "./argument.js";
import { type Diagnosis, diagnoseIP } from "./diagnose/address.js";
import { parseIP } from "./parse.js";

/**
 * Like `parseIP`, but throws `BAD_ADDRESS` instead of returning `null`. The error's message gives
 * the reason, and its `offset` the index of the fault in the text.
 *
 * @example
 * ```ts
 * import { requireIP } from "@inet/presentation";
 *
 * requireIP("192.0.2.1"); // => Uint8Array.of(192, 0, 2, 1)
 * requireIP("192.0.2.256"); // throws BAD_ADDRESS
 * ```
 */
export function requireIP(text: string): Bytes {
  const address = parseIP(text);
  if (address) return address;
  const { message, index } = diagnoseIP(text) as Diagnosis;
  const subject =
    typeof text === "string" ? `${describeValue(text)} is not a valid IP address: ` : "";
  throw new InetError("BAD_ADDRESS", subject + message, index);
}
