import { type NetworkInterfaceInfo, networkInterfaces } from "node:os";
import { now } from "../clock.js";

/** What `read` gives, or nothing if it throws. */
export function orNothing<Value>(read: () => Value): Value | undefined {
  try {
    return read();
  } catch {
    return undefined;
  }
}

/** The addresses of all the machine's interfaces, or none where a sandbox hides them. */
export function ownAddresses(): NetworkInterfaceInfo[] {
  return Object.values(orNothing(networkInterfaces) ?? {}).flatMap((list) => list ?? []);
}

/** Keeps what `read` gives for `ms` milliseconds, or for the shorter time that a call names. */
export function keptFor<Value>(ms: number, read: () => Value): (maxAge?: number) => Value {
  let known: { value: Value; at: number } | undefined;
  return (maxAge = ms) => {
    if (!known || known.at + maxAge <= now()) known = { value: read(), at: now() };
    return known.value;
  };
}
