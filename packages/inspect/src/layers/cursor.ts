/** The unread part of a frame. Reading past the end returns zero and sets `isCut`. */
export class Cursor {
  at = 0;
  end: number;
  isCut = false;
  /** Whether radiotap indicates that the 802.11 header is padded to 4 bytes. */
  isPadded = false;

  /** `cutBy` is the reason, if any, why the bytes may be shorter than the headers claim. */
  constructor(
    readonly bytes: Uint8Array,
    public cutBy?: "the snap length" | "fragmentation",
  ) {
    this.end = bytes.length;
  }

  get left(): number {
    return this.end - this.at;
  }

  /** Whether nothing is left, and not because the bytes were truncated. */
  get isEmpty(): boolean {
    return this.left === 0 && !this.cutBy;
  }

  byte(offset: number): number {
    if (offset < this.left) return this.bytes[this.at + offset];
    this.isCut = true;
    return 0;
  }

  uint16(offset: number): number {
    return (this.byte(offset) << 8) | this.byte(offset + 1);
  }

  /** Moves past a header of `size` bytes, and returns `next`. */
  skip<Next>(size: number, next: Next): Next {
    this.isCut ||= size > this.left;
    this.at += size;
    return next;
  }

  /** Drops what follows the next `length` bytes. */
  limit(length: number): void {
    this.end = Math.min(this.end, this.at + length);
  }
}
