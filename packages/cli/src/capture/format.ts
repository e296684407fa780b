import { BadInput } from "../terminal/status.js";

/** A captured frame. `bytes` is a view that holds only during the call; `length` is what was on the wire. */
export type Frame = { number: number; link: number; bytes: Uint8Array; length: number };

/**
 * A file format. Given the bytes from `at` on, it reads one record and returns its size. If the bytes
 * at hand are too few, it returns the negative of how many it needs.
 */
export type Format = (bytes: Uint8Array, view: DataView, at: number) => number;

/** Counts the frames, and hands each on. */
export type Frames = { count: number; take(frame: Frame): void };

/** No record that is read whole may be longer, so a false length holds no more than this. */
const MAX_RECORD = 16 * 2 ** 20;

export function damaged({ count }: Frames, cause: string): BadInput {
  return new BadInput(
    `the capture is damaged ${count > 0 ? `after frame ${count}` : "at its start"}: ${cause}`,
  );
}

export function requireSane(frames: Frames, size: number): number {
  if (size > MAX_RECORD) throw damaged(frames, `a record claims ${size} bytes`);
  return size;
}
