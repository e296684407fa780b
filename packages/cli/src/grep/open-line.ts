// Handles a partial line, whose end has not been read yet.
import { type Addresses, findAddresses } from "@inet/bulk";
import type { IsWanted } from "../list/print-addresses.js";

/** A line that may be printed is buffered until it ends, because any address in it could match. */
const MAX_LINE_BYTES: number = 2 ** 30;

/** `findAddresses` looks no further than this to either side of an address. */
const CONTEXT = 256;

export class BufferedLine {
  private parts: Buffer[] = [];
  private length = 0;

  write(part: Buffer): void {
    this.length += part.length;
    if (this.length > MAX_LINE_BYTES) this.parts = [];
    else this.parts.push(Buffer.from(part));
  }

  /** Returns the whole line, or undefined if it exceeded the limit. */
  end(): Buffer | undefined {
    return this.length > MAX_LINE_BYTES ? undefined : Buffer.concat(this.parts);
  }
}

/** Searches a line without buffering it, for when it only matters whether the line matches. */
export class StreamedLine {
  /** Whether the line matches, once that is known. */
  verdict?: boolean;
  /** The last bytes, of which the first `done` have already been searched. */
  private tail: Buffer = Buffer.alloc(0);
  private done = 0;
  private found?: Addresses;

  constructor(
    private readonly isWanted: IsWanted,
    private readonly isFirstOnly: boolean,
  ) {}

  write(part: Buffer): void {
    if (this.verdict !== undefined) return;
    const text = Buffer.concat([this.tail, part]);
    const limit = Math.max(this.done, text.length - CONTEXT);
    this.search(text, limit);
    this.done = Math.min(limit, CONTEXT);
    this.tail = text.subarray(limit - this.done);
  }

  end(): boolean {
    this.search(this.tail, this.tail.length);
    return this.verdict ?? false;
  }

  private search(text: Buffer, limit: number): void {
    this.found = findAddresses(text, this.found);
    const { count, bytes, start } = this.found;
    for (let i = 0; i < count && start[i] < limit && this.verdict === undefined; i++) {
      if (start[i] < this.done) continue;
      if (this.isWanted(bytes, 16 * i)) this.verdict = true;
      else if (this.isFirstOnly) this.verdict = false;
    }
  }
}
