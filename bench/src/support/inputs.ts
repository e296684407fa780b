import { readFileSync } from "node:fs";
import { join } from "node:path";
import { formatCidr, maskIP } from "@inet/cidr";
import { formatIP, parseIP } from "@inet/presentation";

let state = 0x2545f491;

/** A whole number below `limit`, from a fixed sequence. */
export function random(limit: number): number {
  state = (Math.imul(state, 1664525) + 1013904223) >>> 0;
  return Math.floor((state / 2 ** 32) * limit);
}

/** A copy that is one flat string, as text read from a socket is. */
export function flatten(text: string): string {
  return Buffer.from(text, "latin1").toString("latin1");
}

/** The lines of a list in the folder given with --data, if one was given. */
export function realList(name: string): string[] | undefined {
  const folder = process.env.INET_BENCH_DATA;
  return folder ? readFileSync(join(folder, name), "utf8").trim().split(/\s+/) : undefined;
}

/** Random IPv4, or a short global IPv6 address such as a server has. */
export function randomAddress(family: 4 | 6): Uint8Array {
  if (family === 4) return Uint8Array.from({ length: 4 }, () => random(256));
  const length = 4 + random(5);
  const address = Uint8Array.from({ length: 16 }, (_, i) => (i < length ? random(256) : 0));
  address[0] = 0x20 + random(13);
  address[15] = random(2) * random(256);
  return address;
}

/** At least 20,000 distinct addresses. Every second IPv6 one has a client's random low 64 bits. */
export function addressTexts(family: 4 | 6): string[] {
  const addresses =
    realList(`real-v${family}.txt`)?.map((text) => parseIP(text) as Uint8Array) ??
    Array.from({ length: 25_000 }, () => randomAddress(family));
  for (let i = 0; family === 6 && i < addresses.length; i += 2) {
    for (let byte = 8; byte < 16; byte++) addresses[i][byte] = random(256);
  }
  const texts = [...new Set(addresses.map(formatIP))].map(flatten);
  if (texts.length < 20_000)
    throw new Error(`only ${texts.length} distinct IPv${family} addresses`);
  return texts;
}

export function familyOf(text: string): 4 | 6 {
  return text.includes(":") ? 6 : 4;
}

export function randomPrefix(family: 4 | 6): string {
  const prefix = family === 4 ? 20 + random(13) : 32 + random(33);
  return flatten(formatCidr({ address: maskIP(randomAddress(family), prefix), prefix }));
}

/** 50,000 prefixes of both families. */
export function prefixTexts(): string[] {
  return (
    realList("real-cidr.txt")?.map(flatten) ??
    Array.from({ length: 50_000 }, (_, i) => randomPrefix(i % 3 ? 4 : 6))
  );
}
