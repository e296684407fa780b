import { now } from "../clock.js";

/** What `read` gives, or nothing if it throws. */
export function orNothing<Value>(read: () => Value): Value | undefined {
  try {
    return read();
  } catch {
    return undefined;
  }
}

/** Keeps what `read` gives for `ms` milliseconds, or for the shorter time that a call names. */
export function keptFor<Value>(ms: number, read: () => Value): (maxAge?: number) => Value {
  let known: { value: Value; at: number } | undefined;
  return (maxAge = ms) => {
    if (!known || known.at + maxAge <= now()) known = { value: read(), at: now() };
    return known.value;
  };
}
