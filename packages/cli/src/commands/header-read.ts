import { isInetError, toHex } from "@inet/bytes";
import { type CapturedPacket, dissect, type Frame, readCapture } from "@inet/inspect";
import { formatIP } from "@inet/presentation";
import { type Command, Option } from "commander";
import { printLine } from "../header/line.js";
import { printFields } from "../header/print.js";
import { SkippedFrames } from "../header/skipped-frames.js";
import { readSource } from "../input/source.js";
import { refuse } from "../list/entry.js";
import { toJson } from "../terminal/escape.js";
import { print } from "../terminal/output.js";
import { BadInput } from "../terminal/status.js";

type Options = { json?: boolean; verbose?: boolean; inner?: boolean };

/** A placeholder for a frame that ends before its packet starts. */
const CUT_LINK: CapturedPacket = {
  bytes: new Uint8Array(0),
  error: { code: "TRUNCATED", message: "the link's header is cut", offset: 0 },
};

function toJsonLine({ frame, time }: Frame, { packet, error, via }: CapturedPacket): string {
  return toJson({
    frame,
    source: packet && formatIP(packet.source),
    destination: packet && formatIP(packet.destination),
    headers:
      packet?.headers.map(({ protocol, offset, bytes }) => ({
        protocol,
        offset,
        bytes: toHex(bytes),
      })) ?? [],
    protocol: packet?.protocol,
    fragment: packet?.fragment,
    truncated: packet?.truncated || undefined,
    error,
    time,
    hopLimit: packet?.hopLimit,
    via,
  });
}

function printPacket(frame: Frame, captured: CapturedPacket, { json, verbose }: Options): void {
  const { packet, error } = captured;
  if (json) print(toJsonLine(frame, captured));
  else printLine(frame.frame, captured);
  if (verbose && packet) {
    printFields(dissect("packet", captured).fields);
    print("");
  }
  if (error)
    refuse(
      { origin: "frame", number: frame.frame, text: "" },
      `malformed at offset ${error.offset}: ${error.message}`,
    );
}

async function run(path: string, options: Options): Promise<void> {
  const skipped = new SkippedFrames();
  try {
    for await (const frame of readCapture(readSource(path))) {
      const parsed = frame.unread === "cut" ? [CUT_LINK] : frame.parsed;
      const count = options.inner ? parsed.length : Math.min(1, parsed.length);
      for (let i = 0; i < count; i++) printPacket(frame, parsed[i], options);
      skipped.add(frame, count > 0, options.inner);
    }
  } catch (error) {
    if (skipped.frames > 0) skipped.report();
    if (!isInetError(error)) throw error;
    throw new BadInput(
      error.message + (error.offset === 0 ? "; for hex, use `inet header decode packet`" : ""),
    );
  }
  skipped.report();
}

export function addHeaderRead(header: Command): void {
  header
    .command("read")
    .description("print the header chain of each IPv6 packet in a capture")
    .argument("[file]", "a pcap or pcapng file, or - for standard input", "-")
    .option("--inner", "also print packets tunneled inside an IPv6 packet")
    .addOption(new Option("--verbose", "show the fields of each header").conflicts("json"))
    .option("--json", "print JSON Lines")
    .action(run);
}
