import { InetError } from "@inet/bytes";

/** A frame as its file has it. `length` is how many bytes were on the wire. */
export type Recorded = {
  frame: number;
  time?: number;
  linkType: number;
  bytes: Uint8Array;
  length: number;
};

/**
 * A file format. Given the bytes from `at` on, it reads one record and returns its size. If the bytes
 * at hand are too few, it returns the negative of how many it needs.
 */
export type Format = (bytes: Uint8Array, view: DataView, at: number) => number;

/** How many frames there were, and the one that the last record held. */
export type Frames = { count: number; last?: Recorded };

/** The most bytes of one record, which bounds the memory that a false length can take. */
const MAX_RECORD = 16 * 2 ** 20;

export function damaged({ count }: Frames, cause: string): InetError {
  return new InetError(
    "BAD_CAPTURE",
    `the capture is damaged ${count > 0 ? `after frame ${count}` : "at its start"}: ${cause}`,
  );
}

export function requireRecordSize(frames: Frames, size: number): number {
  if (size > MAX_RECORD) throw damaged(frames, `a record claims ${size} bytes`);
  return size;
}
