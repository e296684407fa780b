import { BadInput } from "../terminal/status.js";
import type { Format, Frame, Frames } from "./format.js";
import { pcapFormat } from "./pcap.js";
import { pcapngFormat } from "./pcapng.js";

const MAGIC_SIZE = 4;

/** Reads a pcap or pcapng file from its chunks. It holds only bytes that have come, whatever a length claims. */
export class CaptureReader {
  private readonly frames: Frames;
  private format?: Format;
  /** The start of a record that is not whole yet. */
  private held: Uint8Array[] = [];
  private heldLength = 0;
  private needed = MAGIC_SIZE;
  /** What is left of a record that is being passed over. */
  private toSkip = 0;

  constructor(take: (frame: Frame) => void) {
    this.frames = { count: 0, take };
  }

  /** Throws `BadInput` if the file is no capture, or its records cannot be told apart any more. */
  read(chunk: Uint8Array): void {
    // A held record takes only what it lacks, so that the rest of the chunk need not be copied.
    for (let rest = chunk; rest.length > 0; ) {
      const size = this.heldLength > 0 ? this.needed - this.heldLength : rest.length;
      this.readPiece(rest.subarray(0, size));
      rest = rest.subarray(size);
    }
  }

  private readPiece(chunk: Uint8Array): void {
    const skipped = Math.min(this.toSkip, chunk.length);
    this.toSkip -= skipped;
    if (skipped < chunk.length) this.held.push(chunk.subarray(skipped));
    this.heldLength += chunk.length - skipped;
    if (this.heldLength < this.needed) {
      // The source may use its buffer again.
      if (skipped < chunk.length)
        this.held[this.held.length - 1] = new Uint8Array(chunk.subarray(skipped));
      return;
    }
    const { buffer, byteOffset, length } =
      this.held.length > 1 ? Buffer.concat(this.held) : this.held[0];
    // A plain array makes its views faster than a Buffer does.
    const [bytes, view] = [
      new Uint8Array(buffer, byteOffset, length),
      new DataView(buffer, byteOffset, length),
    ];
    this.format ??= pcapFormat(view, this.frames) ?? pcapngFormat(view, this.frames);
    if (!this.format)
      throw new BadInput(
        "this is no pcap or pcapng file; for hex, use `inet header decode packet`",
      );
    let at = 0;
    for (this.needed = 0; at < length && this.needed === 0; ) {
      const size = this.format(bytes, view, at);
      if (size < 0) this.needed = -size;
      else at += size;
    }
    this.needed ||= 1;
    this.toSkip = Math.max(0, at - length);
    this.held = at < length ? [bytes.slice(at)] : [];
    this.heldLength = Math.max(0, length - at);
  }

  end(): void {
    if (!this.format) throw new BadInput("the capture is empty, or too short to be one");
    if (this.heldLength + this.toSkip > 0)
      throw new BadInput(`the capture is cut short after frame ${this.frames.count}`);
  }
}
