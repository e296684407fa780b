// Capture files, as draft-ietf-opsawg-pcap and draft-ietf-opsawg-pcapng lay them out.
import { bytes } from "./bytes";

const MACS = "020000000001 020000000002";

/** Each link type's number, and what it puts before an IPv6 packet. */
export const LINKS = {
  Ethernet: [1, `${MACS} 86dd`],
  "a VLAN tag": [1, `${MACS} 8100 0005 86dd`],
  "two VLAN tags": [1, `${MACS} 88a8 0005 8100 0006 86dd`],
  PPPoE: [1, `${MACS} 8864 1100 0001 LLLL 0057`],
  "PPPoE with a short protocol, in a VLAN": [1, `${MACS} 9100 0005 8864 1100 0001 LLLL 57`],
  "Linux cooked v1": [113, "0000 0001 0006 0200000000010000 86dd"],
  "Linux cooked v2": [276, "86dd 0000 00000002 0001 00 06 0200000000010000"],
  "raw IP": [101, ""],
  "raw IPv6": [229, ""],
  "macOS loopback": [0, "1e000000"],
  "big-endian FreeBSD loopback": [0, "0000001c"],
  "OpenBSD loopback": [108, "00000018"],
};

export function framed(name, packet) {
  const [link, head] = LINKS[name];
  const pppSize = head.split("LLLL ")[1]?.length / 2 + packet.length;
  const filled = head.replace("LLLL", pppSize.toString(16).padStart(4, "0"));
  return { link, data: Buffer.concat([bytes(filled), packet]) };
}

function numbers(isBig, size, ...values) {
  const out = Buffer.alloc(size * values.length);
  for (const [i, value] of values.entries())
    out[isBig ? "writeUIntBE" : "writeUIntLE"](value, size * i, size);
  return out;
}

/** A pcap file of frames that have one link type. */
export function pcap(frames, { isBig = false, magic = 0xa1b2c3d4, snap = 262144 } = {}) {
  const words = (...values) => numbers(isBig, 4, ...values);
  const records = frames.flatMap(({ data }, i) => [
    words(1_700_000_000 + i, 123_457, Math.min(snap, data.length), data.length),
    data.subarray(0, snap),
  ]);
  const head = [words(magic), numbers(isBig, 2, 2, 4), words(0, 0, snap, frames[0].link)];
  return Buffer.concat([...head, ...records]);
}

export function block(type, parts, isBig = false) {
  const body = Buffer.concat(parts);
  const padding = Buffer.alloc(-body.length & 3);
  const size = numbers(isBig, 4, 12 + body.length + padding.length);
  return Buffer.concat([numbers(isBig, 4, type), size, body, padding, size]);
}

/** One section of a pcapng file, with an interface for each link type. `type` is that of its packet blocks, and `options` are the interfaces' in hex. */
export function pcapng(frames, { isBig = false, type = 6, snap = 0, options = "" } = {}) {
  const words = (...values) => numbers(isBig, 4, ...values);
  const halves = (...values) => numbers(isBig, 2, ...values);
  const links = [...new Set(frames.map(({ link }) => link))];
  const packets = frames.map(({ link, data }, i) => {
    const [id, kept] = [links.indexOf(link), data.subarray(0, snap || undefined)];
    const start = type === 6 ? words(id) : halves(id, 0);
    const head = type === 3 ? [] : [start, words(395_812, 987_654_321 + i, kept.length)];
    return block(type, [...head, words(data.length), kept], isBig);
  });
  return Buffer.concat([
    block(0x0a0d0d0a, [words(0x1a2b3c4d), halves(1, 0), Buffer.alloc(8, 255)], isBig),
    ...links.map((link) => block(1, [halves(link, 0), words(snap), bytes(options)], isBig)),
    ...packets,
  ]);
}

/** A pcap file of raw IPv6 packets. */
export const rawPcap = (packets, settings) =>
  pcap(
    packets.map((data) => ({ link: 229, data })),
    settings,
  );
