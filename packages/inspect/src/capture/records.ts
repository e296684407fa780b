import { concatBytes, InetError } from "@inet/bytes";
import type { Format, Frames, Recorded } from "./format.js";
import { pcapFormat } from "./pcap.js";
import { pcapngFormat } from "./pcapng.js";

const MAGIC_SIZE = 4;

/**
 * Reads a pcap or pcapng file in chunks. It buffers only bytes that have arrived, whatever a length
 * field claims.
 */
export class Records {
  private readonly frames: Frames = { count: 0 };
  private format?: Format;
  /** The bytes that records are read from, and what is left of the chunk after them. */
  private bytes: Uint8Array = new Uint8Array(0);
  private view: DataView = new DataView(this.bytes.buffer);
  private rest: Uint8Array = this.bytes;
  /** Where the next record starts. This is past the end while a record is being skipped. */
  private at = 0;
  /** The start of an incomplete record, and how many bytes are missing. */
  private held: Uint8Array[] = [];
  private missing = MAGIC_SIZE;

  /** Adds the next chunk. Call this only after `next` has exhausted the previous one. */
  write({ buffer, byteOffset, length }: Uint8Array): void {
    // Creating views is faster on a plain Uint8Array than on a Buffer.
    this.rest = new Uint8Array(buffer, byteOffset, length);
  }

  /** Returns the next frame, or undefined if another chunk is needed. Throws `BAD_CAPTURE`. */
  next(): Recorded | undefined {
    const { frames } = this;
    frames.last = undefined;
    while (!frames.last) {
      if (this.at >= this.bytes.length) {
        if (this.rest.length === 0) return undefined;
        this.refill();
        continue;
      }
      const { bytes, view, at } = this;
      this.format ??= pcapFormat(view, frames) ?? pcapngFormat(view, frames);
      if (!this.format) throw new InetError("BAD_CAPTURE", "this is not a pcap or pcapng file", 0);
      const size = this.format(bytes, view, at);
      this.at = size < 0 ? bytes.length : at + size;
      if (size > 0) continue;
      // Copy, because the source may reuse its buffer.
      this.held = [bytes.slice(at)];
      this.missing = -size - this.held[0].length;
    }
    return frames.last;
  }

  /** Throws if the file ended in the middle of a record. */
  end(): void {
    if (!this.format)
      throw new InetError("BAD_CAPTURE", "the input is empty or too short to be a capture");
    if (this.missing > 0 || this.at > this.bytes.length)
      throw new InetError("TRUNCATED", `the capture is truncated after frame ${this.frames.count}`);
  }

  private refill(): void {
    // An incomplete record takes only the bytes that it needs, to avoid copying the rest of the chunk.
    let bytes = this.rest.subarray(0, this.missing || undefined);
    this.rest = this.rest.subarray(bytes.length);
    if (this.missing > 0) {
      this.held.push(bytes.slice());
      this.missing -= bytes.length;
      if (this.missing > 0) return;
      bytes = concatBytes(this.held.splice(0));
    }
    this.at -= this.bytes.length;
    this.bytes = bytes;
    this.view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  }
}
