import { concatBytes, InetError } from "@inet/bytes";
import type { Format, Frames, Recorded } from "./format.js";
import { pcapFormat } from "./pcap.js";
import { pcapngFormat } from "./pcapng.js";

const MAGIC_SIZE = 4;

/** Reads a pcap or pcapng file from its chunks. It holds only bytes that have come, whatever a length claims. */
export class Records {
  private readonly frames: Frames = { count: 0 };
  private format?: Format;
  /** The bytes that records are read from, and what is left of the chunk after them. */
  private bytes: Uint8Array = new Uint8Array(0);
  private view: DataView = new DataView(this.bytes.buffer);
  private rest: Uint8Array = this.bytes;
  /** Where the next record starts. It lies past the end while a record is being skipped. */
  private at = 0;
  /** The start of a record that is not whole yet, and how many bytes it lacks. */
  private held: Uint8Array[] = [];
  private lacking = MAGIC_SIZE;

  /** Takes the next chunk, once `next` has given all that the last one had. */
  write({ buffer, byteOffset, length }: Uint8Array): void {
    // A plain array makes its views faster than a Buffer does.
    this.rest = new Uint8Array(buffer, byteOffset, length);
  }

  /** The next frame, or nothing if that takes another chunk. Throws `BAD_CAPTURE`. */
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
      if (!this.format) throw new InetError("BAD_CAPTURE", "this is no pcap or pcapng file", 0);
      const size = this.format(bytes, view, at);
      this.at = size < 0 ? bytes.length : at + size;
      if (size > 0) continue;
      // It is a copy, since the source may use its buffer again.
      this.held = [bytes.slice(at)];
      this.lacking = -size - this.held[0].length;
    }
    return frames.last;
  }

  /** Throws if the file has ended within a record. */
  end(): void {
    if (!this.format)
      throw new InetError("BAD_CAPTURE", "the capture is empty, or too short to be one");
    if (this.lacking > 0 || this.at > this.bytes.length)
      throw new InetError("TRUNCATED", `the capture is cut short after frame ${this.frames.count}`);
  }

  private refill(): void {
    // A held record takes only what it lacks, so that the rest of the chunk need not be copied.
    let bytes = this.rest.subarray(0, this.lacking || undefined);
    this.rest = this.rest.subarray(bytes.length);
    if (this.lacking > 0) {
      this.held.push(bytes.slice());
      this.lacking -= bytes.length;
      if (this.lacking > 0) return;
      bytes = concatBytes(this.held.splice(0));
    }
    this.at -= this.bytes.length;
    this.bytes = bytes;
    this.view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  }
}
