import {
  type Cmsghdr,
  cmsgLength,
  cmsgSpace,
  type Platform,
  readCmsghdr,
  toHex,
} from "@inet/bytes";
import { type Damage, Drawing, type Field, named } from "./drawing.js";
import { drawOptions } from "./options.js";
import { drawRouting } from "./routing.js";

export type CmsgPlatform = Exclude<Platform, "win32">;
export type DecodeSettings = { platform: CmsgPlatform; destination?: Uint8Array };
export type Decoded = { fields: Field[]; error?: Damage };

type CmsgTypes = Record<"Hop-by-Hop Options" | "Destination Options" | "Routing", number[]>;

function types(hopByHop: number[], destination: number[], routing: number[]): CmsgTypes {
  return { "Hop-by-Hop Options": hopByHop, "Destination Options": destination, Routing: routing };
}

const LINUX: CmsgTypes = types([54, 3], [59, 55, 4], [57, 5]);
const BSD: CmsgTypes = types([49], [50, 35], [51, 24]);

/** Each platform's `cmsg_type` numbers, of RFC 3542 and of RFC 2292. */
export const CMSG_TYPES: Record<CmsgPlatform, CmsgTypes> = {
  linux: LINUX,
  linux32: LINUX,
  darwin: types([49, 22], [50, 57, 23], [51, 24]),
  freebsd: BSD,
  netbsd: BSD,
  openbsd: BSD,
  sunos: types([14], [15, 17], [16]),
};

const IPPROTO_IPV6 = 41;

/** Appends a drawing whose bytes begin at `start`. False if it is damaged. */
function append(decoded: Decoded, drawing: Drawing, start: number): boolean {
  decoded.fields.push(
    ...drawing.fields.map((field) => ({ ...field, offset: start + field.offset })),
  );
  if (drawing.damage) decoded.error = { ...drawing.damage, offset: start + drawing.damage.offset };
  return !drawing.damage;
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
  const kind = Object.entries(CMSG_TYPES[platform]).find(
    ([, numbers]) => isIPv6 && numbers.includes(head.type),
  )?.[0];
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

/** The fields of a header or of control messages, up to the first damage. */
export function decode(kind: string, input: Uint8Array, settings: DecodeSettings): Decoded {
  if (kind === "cmsg") return decodeControl(input, settings);
  const decoded: Decoded = { fields: [] };
  const drawing = kind === "options" ? drawOptions(input) : drawRouting(input, settings);
  if (append(decoded, drawing, 0)) appendRest(decoded, input, input.length, "after the header");
  return decoded;
}
