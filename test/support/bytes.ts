import { runInNewContext } from "node:vm";
import { expect } from "vitest";

export const bytes = (text) => Uint8Array.from(Buffer.from(text.replaceAll(" ", ""), "hex"));
export const hex = (view) => view && Buffer.from(view).toString("hex");

/** A copy of `content` in the middle of a larger buffer, and a check that the rest is untouched. */
export function guarded(content) {
  const whole = new Uint8Array(content.length + 64).fill(0xa5);
  const view = whole.subarray(32, 32 + content.length);
  view.set(content);
  const intact = () => [...whole.subarray(0, 32), ...whole.subarray(-32)].every((b) => b === 0xa5);
  return { view, intact };
}

/** The same bytes as a Buffer, as a view at an offset, and as an array from another realm. */
export const disguises = (content) => [
  Buffer.from(content),
  guarded(content).view,
  runInNewContext("Uint8Array.from(content)", { content }),
];

export function expectInetError(action, code, offset) {
  const fields = { name: "InetError", code, ...(offset === undefined ? {} : { offset }) };
  expect(action).toThrow(expect.objectContaining(fields));
}

/** What an action throws, as `CODE: message` or `CODE at OFFSET: message`. */
export function failure(action) {
  try {
    action();
  } catch ({ name, code = name, offset, message }) {
    return `${code}${offset === undefined ? "" : ` at ${offset}`}: ${message}`;
  }
  return "nothing was thrown";
}
