// Feeds the input through the WebAssembly kernel in windows, so that its memory never grows.
import { type Addresses, append, reserve } from "./addresses.js";
import { KERNEL } from "./kernel-binary.js";
import { Char } from "./plain/chars.js";
import { addLine } from "./plain/lines.js";

/** What assembly/index.ts exports. */
type Exports = Record<
  "BYTES" | "END" | "FAMILY" | "INPUT" | "MARGIN" | "START" | "WINDOW",
  { value: number }
> & {
  memory: { buffer: ArrayBuffer };
  parseLines(length: number, base: number): number;
  findAddresses(length: number, base: number, from: number): number;
};

declare const WebAssembly: {
  Module: new (binary: Uint8Array) => object;
  Instance: new (module: object) => { exports: Exports };
};

export class Kernel {
  private readonly exports: Exports;
  private readonly window: number;
  private readonly margin: number;
  /** The window, with a margin on each side. */
  private readonly text: Uint8Array;
  private readonly found: Addresses;

  /** Throws where WebAssembly, or its SIMD, is missing or forbidden, and on a big-endian CPU. */
  constructor() {
    // WebAssembly's memory is little-endian, but a typed array reads it in the CPU's byte order.
    if (new Uint8Array(Uint16Array.of(1).buffer)[0] === 0) throw new Error();
    const binary = Uint8Array.from(atob(KERNEL), (char) => char.charCodeAt(0));
    this.exports = new WebAssembly.Instance(new WebAssembly.Module(binary)).exports;
    const { memory, BYTES, END, FAMILY, INPUT, MARGIN, START, WINDOW } = this.exports;
    this.window = WINDOW.value;
    this.margin = MARGIN.value;
    this.text = new Uint8Array(
      memory.buffer,
      INPUT.value - this.margin,
      this.window + 2 * this.margin,
    );
    this.found = {
      count: 0,
      family: new Uint8Array(memory.buffer, FAMILY.value),
      bytes: new Uint8Array(memory.buffer, BYTES.value),
      start: new Uint32Array(memory.buffer, START.value),
      end: new Uint32Array(memory.buffer, END.value),
    };
  }

  parseLines(result: Addresses, input: Uint8Array): Addresses {
    for (let at = 0; at < input.length; ) {
      const window = input.subarray(at, at + this.window);
      const length = window.lastIndexOf(Char.LineFeed) + 1;
      if (length === 0) {
        // The last line, or one that is longer than the window.
        at = addLine(result, input, at);
        continue;
      }
      this.load(window.subarray(0, length), this.margin);
      this.collect(result, this.exports.parseLines(length, at), (at + length) / input.length);
      at += length;
    }
    return result;
  }

  findAddresses(result: Addresses, input: Uint8Array): Addresses {
    for (let at = 0; at < input.length; at += this.window) {
      const length = Math.min(this.window, input.length - at);
      const before = Math.min(at, this.margin);
      this.load(input.subarray(at - before, at + length + this.margin), this.margin - before);
      // The last address may reach into this window.
      const from = result.count > 0 ? Math.max(0, result.end[result.count - 1] - at) : 0;
      this.collect(
        result,
        this.exports.findAddresses(length, at, from),
        (at + length) / input.length,
      );
    }
    return result;
  }

  /** Copies text to `offset`, with zeros around it in place of what an earlier call left. */
  private load(text: Uint8Array, offset: number): void {
    const end = offset + text.length;
    this.text.fill(0, 0, offset).set(text, offset);
    this.text.fill(0, end, end + this.margin);
  }

  private collect(result: Addresses, count: number, share: number): void {
    this.found.count = count;
    reserve(result, count, share);
    append(result, this.found);
  }
}
