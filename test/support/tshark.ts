import { succeed } from "./cli";

/** tshark's values of `fields` for each packet of a capture file, lists joined by commas. */
export async function dissect(file, fields) {
  const options = fields.flatMap((field) => ["-e", field]);
  const output = await succeed("tshark", ["-n", "-r", file, "-T", "fields", ...options]);
  const toRow = (line) =>
    Object.fromEntries(line.split("\t").map((value, i) => [fields[i], value]));
  return output.replace(/\n$/, "").split("\n").map(toRow);
}

/** A pcap file of raw IPv6 packets. */
export function pcap(packets) {
  const words = (...values) => Buffer.from(Uint32Array.from(values).buffer);
  const records = packets.flatMap((packet) => [words(0, 0, packet.length, packet.length), packet]);
  return Buffer.concat([words(0xa1b2c3d4, 0x00040002, 0, 0, 262144, 229), ...records]);
}
