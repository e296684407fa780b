import {
  type Cmsghdr,
  cmsgLength,
  cmsgSpace,
  type Platform,
  readCmsghdr,
  toHex,
} from "@inet/bytes";
import { cmsgTypesFor, IPPROTO_IPV6 } from "@inet/cmsg";
import { append, type Decoded, Drawing, type Field, named } from "./drawing.js";
import { drawOptions } from "./options.js";
import { decodePacket } from "./packet.js";
import { drawRouting } from "./routing.js";

export type CmsgPlatform = Exclude<Platform, "win32">;
export type DecodeSettings = { platform: CmsgPlatform; destination?: Uint8Array };

export const CMSG_PLATFORMS: CmsgPlatform[] = [
  "linux",
  "linux32",
  "darwin",
  "freebsd",
  "netbsd",
  "openbsd",
  "sunos",
];

/** What a message holds, by the end of its type's name. */
const CONTENTS: Record<string, string | undefined> = {
  HOPOPTS: "Hop-by-Hop Options",
  DSTOPTS: "Destination Options",
  RTHDRDSTOPTS: "Destination Options",
  RTHDR: "Routing",
};

function contentOf({ level, type }: Cmsghdr, platform: CmsgPlatform): string | undefined {
  const name = Object.entries(cmsgTypesFor(platform)).find(([, number]) => number === type)?.[0];
  return level === IPPROTO_IPV6 && name ? CONTENTS[name.replace(/^IPV6_\d*/, "")] : undefined;
}

function appendRest(decoded: Decoded, input: Uint8Array, end: number, name: string): void {
  const last = decoded.fields.at(-1) as Field;
  const offset = last.offset + last.bytes.length / 2;
  const bytes = toHex(input.subarray(offset, end));
  if (bytes) decoded.fields.push({ offset, bytes, name, meaning: "", role: "padding" });
}

function drawCmsghdr(input: Uint8Array, head: Cmsghdr, platform: CmsgPlatform): [Drawing, string?] {
  const size = cmsgLength(0, platform);
  const drawing = new Drawing(input, size);
  readCmsghdr(drawing.bytes, 0, head, platform);
  const isIPv6 = head.level === IPPROTO_IPV6;
  const kind = contentOf(head, platform);
  drawing.add(platform === "linux" ? 8 : 4, "cmsg_len", `${head.length} bytes`, "framing");
  drawing.add(4, "cmsg_level", named(head.level, isIPv6 ? "IPv6" : undefined), "framing");
  drawing.add(4, "cmsg_type", named(head.type, kind), "framing");
  drawing.add(size - drawing.offset, "padding", "", "padding");
  // No header is near 64 KiB: such a length is two fields of another platform, read as one.
  if (!drawing.damage && (head.length < size || head.length > 0xffff)) {
    const message = `cmsg_len cannot be ${head.length}; is --platform ${platform} right?`;
    drawing.fail({ code: "BAD_LENGTH", message });
  }
  return [drawing, kind];
}

function decodeControl(input: Uint8Array, { platform, destination }: DecodeSettings): Decoded {
  const decoded: Decoded = { fields: [] };
  const head: Cmsghdr = { length: 0, level: 0, type: 0 };
  const size = cmsgLength(0, platform);
  for (let start = 0; start < input.length; ) {
    const [drawing, kind] = drawCmsghdr(input.subarray(start), head, platform);
    if (!append(decoded, drawing, start)) break;
    const data = input.subarray(start + size, start + head.length);
    const body =
      kind === "Routing"
        ? drawRouting(data, { destination, hasHopFlags: true })
        : kind && drawOptions(data);
    if (body && !append(decoded, body, start + size)) break;
    appendRest(decoded, input, start + head.length, "data");
    if (start + head.length > input.length) {
      const message = `the message needs ${head.length} bytes, but has ${input.length - start}`;
      decoded.error = { code: "TRUNCATED", message, offset: input.length };
      break;
    }
    start += cmsgSpace(data.length, platform);
    // A control buffer is often larger than its messages, and zero after them.
    if (!input.subarray(start).some(Boolean)) start = input.length;
    appendRest(decoded, input, start, "padding");
  }
  return decoded;
}

/** The fields of a header, a packet or control messages, up to the first damage. */
export function decode(kind: string, input: Uint8Array, settings: DecodeSettings): Decoded {
  if (kind === "packet") return decodePacket(input);
  if (kind === "cmsg") return decodeControl(input, settings);
  const decoded: Decoded = { fields: [] };
  const drawing = kind === "options" ? drawOptions(input) : drawRouting(input, settings);
  if (append(decoded, drawing, 0)) appendRest(decoded, input, input.length, "after the header");
  return decoded;
}
