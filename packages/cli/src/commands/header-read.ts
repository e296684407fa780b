import { toHex } from "@inet/bytes";
import type { ExtensionHeader, Packet } from "@inet/ip6-packet";
import { IPPROTO_FRAGMENT, IPPROTO_ROUTING } from "@inet/ip6-packet";
import { formatIP } from "@inet/presentation";
import { type Command, Option } from "commander";
import type { Frame } from "../capture/format.js";
import { findIPv6, linkName, NoIPv6 } from "../capture/links.js";
import { CaptureReader } from "../capture/reader.js";
import { type Inspection, inspect } from "../header/inspect.js";
import { decodePacket } from "../header/packet.js";
import { printFields } from "../header/print.js";
import { protocolName } from "../header/protocols.js";
import { readSource } from "../input/source.js";
import { refuse } from "../list/entry.js";
import { counted } from "../terminal/counted.js";
import { toJson } from "../terminal/escape.js";
import { complain, note, print } from "../terminal/output.js";

type Options = { json?: boolean; verbose?: boolean };

function headerName({ protocol, bytes }: ExtensionHeader, { fragment }: Packet): string {
  if (protocol === IPPROTO_ROUTING) return `Routing (type ${bytes[2]})`;
  if (protocol !== IPPROTO_FRAGMENT || !fragment) return protocolName(protocol);
  return `Fragment (offset ${fragment.offset}${fragment.more ? ", more" : ""})`;
}

const THREE_DIGITS: string[] = Array.from({ length: 1000 }, (_, i) => String(i).padStart(3, "0"));

/** V8 caches the text of every number, and a million different ones keep its collector busy. */
function decimal(number: number): string {
  return number < 1000 ? `${number}` : `${Math.floor(number / 1000)}${THREE_DIGITS[number % 1000]}`;
}

function toLine(number: number, { packet, error }: Inspection): string {
  if (!packet) return `${number}  [damaged]`;
  let chain = "";
  for (const header of packet.headers) chain += `${headerName(header, packet)}, `;
  const mark = error ? "  [damaged]" : packet.truncated ? "  [cut short]" : "";
  return `${decimal(number)}  ${formatIP(packet.source)} > ${formatIP(packet.destination)}  ${chain}${protocolName(packet.protocol)}${mark}`;
}

function toJsonLine(frame: number, { packet, error }: Inspection): string {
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
  });
}

/** Says whose fault a short packet is: the snap length's, or its own. */
function inspectFrame({ bytes, length }: Frame, start: number): Inspection {
  if (start === NoIPv6.Cut)
    return { error: { code: "TRUNCATED", message: "the link's header is cut", offset: 0 } };
  const inspection = inspect(bytes.subarray(start));
  const { packet, error } = inspection;
  const offset = bytes.length - start;
  if (bytes.length < length) {
    const isSnapped = error?.code === "TRUNCATED" && error.offset === offset;
    return {
      packet,
      error: isSnapped ? { ...error, message: `cut by the snap length: ${error.message}` } : error,
    };
  }
  if (error || !packet?.truncated) return inspection;
  return {
    packet,
    error: { code: "TRUNCATED", message: "the payload is shorter than the packet says", offset },
  };
}

function printFrame(frame: Frame, start: number, options: Options): void {
  const { number, bytes } = frame;
  const inspection = inspectFrame(frame, start);
  const { packet, error } = inspection;
  print(options.json ? toJsonLine(number, inspection) : toLine(number, inspection));
  if (options.verbose && packet) {
    printFields(decodePacket(bytes.subarray(start), 0).fields);
    print("");
  }
  if (error)
    refuse(
      { origin: "frame", number, text: "" },
      `damaged at offset ${error.offset}: ${error.message}`,
    );
}

async function run(path: string, options: Options): Promise<void> {
  const unread = new Map<number, number>();
  let hasRead = false;
  const reader = new CaptureReader((frame) => {
    const start = findIPv6(frame.link, frame.bytes);
    if (start === NoIPv6.UnknownLink) unread.set(frame.link, (unread.get(frame.link) ?? 0) + 1);
    else if (start !== NoIPv6.OtherProtocol) printFrame(frame, start, options);
    hasRead ||= start !== NoIPv6.UnknownLink;
  });
  try {
    for await (const chunk of readSource(path)) reader.read(chunk);
    reader.end();
  } finally {
    // With no frame read, an empty output would look like a capture without IPv6.
    for (const [link, count] of unread)
      (hasRead ? note : complain)(`passed over ${counted(count, "frame")} of ${linkName(link)}`);
  }
}

export function addHeaderRead(header: Command): void {
  header
    .command("read")
    .description("print the chain of headers of each IPv6 packet in a capture")
    .argument("[file]", "a pcap or pcapng file; - is standard input", "-")
    .addOption(new Option("--verbose", "draw each header").conflicts("json"))
    .option("--json", "print JSON Lines")
    .action(run);
}
