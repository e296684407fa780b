import { type Cmsghdr, cmsgLength, cmsgSpace, type Platform, readCmsghdr } from "@inet/bytes";
import { cmsgTypesFor, IPPROTO_IPV6 } from "@inet/cmsg";
import { append, appendRest, type Dissection, Drawing, named } from "./drawing.js";
import { drawOptions } from "./options.js";
import { drawRouting } from "./routing.js";

export type CmsgPlatform = Exclude<Platform, "win32">;

/** What a control message contains, by the suffix of its type name. */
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
    const message = `cmsg_len cannot be ${head.length}; is ${platform} the right platform?`;
    drawing.fail({ code: "BAD_LENGTH", message, offset: 0 });
  }
  return [drawing, kind];
}

export function dissectControl(
  input: Uint8Array,
  platform: CmsgPlatform,
  destination?: Uint8Array,
): Dissection {
  const dissection: Dissection = { fields: [] };
  const head: Cmsghdr = { length: 0, level: 0, type: 0 };
  const size = cmsgLength(0, platform);
  for (let start = 0; start < input.length; ) {
    const [drawing, kind] = drawCmsghdr(input.subarray(start), head, platform);
    if (!append(dissection, drawing, start)) break;
    const data = input.subarray(start + size, start + head.length);
    const body =
      kind === "Routing"
        ? drawRouting(data, { destination, hasHopFlags: true })
        : kind && drawOptions(data);
    if (body && !append(dissection, body, start + size)) break;
    appendRest(dissection, input, start + head.length, "data");
    if (start + head.length > input.length) {
      const message = `the message needs ${head.length} bytes, but has ${input.length - start}`;
      dissection.error = { code: "TRUNCATED", message, offset: input.length };
      break;
    }
    start += cmsgSpace(data.length, platform);
    // A control buffer is often larger than its messages, and the rest is zeros.
    if (!input.subarray(start).some(Boolean)) start = input.length;
    appendRest(dissection, input, start, "padding");
  }
  return dissection;
}
