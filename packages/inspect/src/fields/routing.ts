import { IPPROTO_ROUTING } from "@inet/ip6-packet";
import { parseRouting, type RoutingHeader, readHmacTlv, type Tlv } from "@inet/ip6-rth";
import { formatIP } from "@inet/presentation";
import { validateHeader } from "../damage.js";
import { Drawing, named, unlessRefused } from "./drawing.js";

const TYPES: string[] = [
  "source route, deprecated",
  "Nimrod, deprecated",
  "Mobile IPv6",
  "RPL",
  "Segment Routing",
  "CRH-16",
  "CRH-32",
];

/** RFC 2292's strict/loose bit map has one flag per hop, for at most 24 hops. */
const MAX_HOPS = 24;

type RoutingSettings = {
  destination?: Uint8Array;
  hasHopFlags?: boolean;
  isInPacket?: boolean;
};

function addPlain(drawing: Drawing, header: RoutingHeader, settings: RoutingSettings): void {
  const hops = header.addresses.length + 1;
  if (settings.hasHopFlags && header.type === 0 && hops <= MAX_HOPS) {
    const flags = Array.from({ length: hops }, (_, hop) =>
      drawing.bytes[5 + (hop >> 3)] & (0x80 >> (hop & 7)) ? "strict" : "loose",
    );
    drawing.add(1, "reserved", "", "padding");
    drawing.add(3, "hop flags", flags.join(", "));
  } else {
    drawing.add(4, "reserved", "", "padding");
  }
  for (const [i, address] of header.addresses.entries()) {
    drawing.add(16, header.type === 2 ? "home address" : `address ${i}`, formatIP(address));
  }
}

function addRpl(drawing: Drawing, header: RoutingHeader, settings: RoutingSettings): void {
  const { addresses, cmprI = 0, cmprE = 0, pad = 0 } = header;
  drawing.add(1, "compression", `CmprI ${cmprI}, CmprE ${cmprE}`, "framing");
  drawing.add(3, "pad length", pad, "framing");
  for (const [i, address] of addresses.entries()) {
    const elided = i < addresses.length - 1 ? cmprI : cmprE;
    const unknown = `the first ${elided} bytes need the packet's destination`;
    const isWhole = settings.destination || elided === 0;
    drawing.add(16 - elided, `address ${i}`, isWhole ? formatIP(address) : unknown);
  }
  drawing.add(pad, "padding", "", "padding");
}

function describeHmac(tlv: Tlv): string {
  const { keyId, hmac, skipDestination } = readHmacTlv(tlv);
  return `key ${keyId}, ${hmac.length} bytes${skipDestination ? ", destination not checked" : ""}`;
}

function addSrh(drawing: Drawing, header: RoutingHeader): void {
  const { addresses, lastEntry = 0, flags = 0, tag = 0, tlvs = [], tlvError } = header;
  drawing.add(1, "last entry", lastEntry, "framing");
  drawing.add(1, "flags", flags);
  drawing.add(2, "tag", tag);
  for (const [i, address] of addresses.entries()) {
    const notes = `${i === 0 ? ", last hop" : ""}${i === header.segmentsLeft ? ", active" : ""}`;
    drawing.add(16, `segment ${i}`, formatIP(address) + notes);
  }
  for (const tlv of tlvs) {
    const meaning = unlessRefused(() => describeHmac(tlv));
    drawing.addTlv(tlv, "TLV", named(tlv.type, tlv.type === 5 ? "HMAC" : undefined), meaning);
  }
  drawing.addPadding(tlvError?.offset ?? header.length);
}

export function drawRouting(input: Uint8Array, settings: RoutingSettings): Drawing {
  const drawing = Drawing.ofHeader(input, settings.isInPacket);
  drawing.add(1, "type", named(input[2], TYPES[input[2]]), "framing");
  drawing.add(1, "segments left", input[3], "framing");
  const destination = settings.destination ?? new Uint8Array(16);
  // If the input ends before the type byte, the zero padding would be validated as type 0.
  if (input.length <= 2) return drawing;
  drawing.fail(validateHeader(IPPROTO_ROUTING, drawing.bytes, destination));
  const header = unlessRefused(() => parseRouting(drawing.bytes, { destination }));
  if (!header) return drawing;
  if (header.data) drawing.add(header.data.length, "data", "");
  else if (header.type === 3) addRpl(drawing, header, settings);
  else if (header.type === 4) addSrh(drawing, header);
  else addPlain(drawing, header, settings);
  return drawing;
}
