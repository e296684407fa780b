// Writes a packet's line directly as bytes, because building strings would take longer than parsing the
// packet.
import { type CapturedPacket, describeChain } from "@inet/inspect";
import { formatIPv6Into } from "@inet/presentation";
import { printInto } from "../terminal/output.js";

/** Room for a frame number, two addresses and their separators. */
const MAX_START = 16 + 2 * 39 + 8;

const enum Char {
  LineFeed = 0x0a,
  Space = 0x20,
  Zero = 0x30,
  Arrow = 0x3e,
}

function writeNumber(number: number, out: Uint8Array, at: number): number {
  const rest = (number / 10) >>> 0;
  const end = rest > 0 ? writeNumber(rest, out, at) : at;
  out[end] = Char.Zero + number - 10 * rest;
  return end + 1;
}

export function printLine(frame: number, captured: CapturedPacket): void {
  const { packet } = captured;
  const chain = describeChain(captured);
  printInto(MAX_START + chain.length, (out, start) => {
    let at = writeNumber(frame, out, start);
    out[at++] = Char.Space;
    out[at++] = Char.Space;
    if (packet) {
      at = formatIPv6Into(packet.source, 0, out, at);
      out[at++] = Char.Space;
      out[at++] = Char.Arrow;
      out[at++] = Char.Space;
      at = formatIPv6Into(packet.destination, 0, out, at);
      out[at++] = Char.Space;
      out[at++] = Char.Space;
    }
    at += out.write(chain, at, "latin1");
    out[at] = Char.LineFeed;
    return at + 1;
  });
}
