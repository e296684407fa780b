import { InetError } from "@inet/bytes";

/** A frame as stored in the file. `length` is its original length on the wire. */
export type Recorded = {
  frame: number;
  time?: number;
  linkType: number;
  bytes: Uint8Array;
  length: number;
};

/**
 * A file format's parser. It reads the record at `at` and returns its size. If too few bytes are
 * available, it returns the number that it needs, negated.
 */
export type Format = (bytes: Uint8Array, view: DataView, at: number) => number;

/** The number of frames so far, and the frame in the last record. */
export type Frames = { count: number; last?: Recorded };

/** The maximum record size, which limits how much memory a corrupt length can use. */
const MAX_RECORD = 16 * 2 ** 20;

export function damaged({ count }: Frames, cause: string): InetError {
  return new InetError(
    "BAD_CAPTURE",
    `the capture is corrupt ${count > 0 ? `after frame ${count}` : "at the start"}: ${cause}`,
  );
}

export function requireRecordSize(frames: Frames, size: number): number {
  if (size > MAX_RECORD) throw damaged(frames, `a record length of ${size} bytes is too large`);
  return size;
}
