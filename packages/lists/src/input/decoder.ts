import { concatBytes, detectEncoding, InetError, isBinary } from "@inet/bytes";

/** How many leading bytes are checked to detect a binary file. */
const SAMPLE = 1024;

export function unreadable(reason: string): InetError {
  return new InetError("BAD_LIST", `cannot read the list: ${reason}`);
}

/**
 * Converts UTF-16 to UTF-8 and passes other bytes through, so that lines always split the same way.
 * Rejects binary files.
 */
export class Decoder {
  private start: Uint8Array | undefined = new Uint8Array(0);
  private sample: Uint8Array = new Uint8Array(0);
  private lastBytes = "";
  private utf16?: InstanceType<typeof TextDecoder>;

  decode(given: Uint8Array, isLast: boolean): Uint8Array {
    let chunk = given;
    if (this.start) {
      chunk = concatBytes([this.start, given]);
      this.start = chunk.length < 4 && !isLast ? chunk : undefined;
      if (this.start) return new Uint8Array(0);
      this.detect(chunk);
    }
    if (this.utf16) {
      this.refuseNarrowText(chunk);
      chunk = new TextEncoder().encode(this.utf16.decode(chunk, { stream: !isLast }));
    }
    if (this.sample.length >= SAMPLE) return chunk;
    this.sample = concatBytes([this.sample, chunk.subarray(0, SAMPLE)]);
    if (!isBinary(this.sample, isLast ? undefined : SAMPLE)) return chunk;
    throw unreadable("it is binary, not text");
  }

  /** Lines that were appended to a UTF-16 file in another encoding would decode as nonsense. */
  private refuseNarrowText(chunk: Uint8Array): void {
    const text = this.lastBytes + new TextDecoder("latin1").decode(chunk);
    if (/\d\.\d{1,3}\.\d{1,3}\.\d|[\da-f]{4}:[\da-f]{1,4}:/.test(text))
      throw unreadable("it starts as UTF-16 but continues in another encoding");
    this.lastBytes = text.slice(-16);
  }

  private detect(start: Uint8Array): void {
    if (start[0] === 0x1f && start[1] === 0x8b)
      throw unreadable(
        "it is gzip-compressed; use readCidrList, which decompresses one layer of gzip",
      );
    const encoding = detectEncoding(start);
    if (!encoding) throw unreadable("it is UTF-32 or binary; save it as UTF-8 or UTF-16");
    if (encoding !== "utf-8") this.utf16 = new TextDecoder(encoding);
  }
}
