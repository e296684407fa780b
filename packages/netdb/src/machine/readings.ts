import { type NetworkInterfaceInfo, networkInterfaces } from "node:os";
import { now } from "../clock.js";

/** Returns the result of `read`, or `undefined` if it throws. */
export function orUndefined<Value>(read: () => Value): Value | undefined {
  try {
    return read();
  } catch {
    return undefined;
  }
}

/** The addresses of all the machine's interfaces, or none where a sandbox hides them. */
export function ownAddresses(): NetworkInterfaceInfo[] {
  return Object.values(orUndefined(networkInterfaces) ?? {}).flatMap((list) => list ?? []);
}

/**
 * Caches the result of `read` for `ms` milliseconds, or for a shorter time that a call specifies.
 */
export function keptFor<Value>(ms: number, read: () => Value): (maxAge?: number) => Value {
  let known: { value: Value; at: number } | undefined;
  return (maxAge = ms) => {
    if (!known || known.at + maxAge <= now()) known = { value: read(), at: now() };
    return known.value;
  };
}
