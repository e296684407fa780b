import * as inet from "@inet/all";
import dns from "dns-packet";
import fc from "fast-check";
import { expect } from "vitest";
import { decodeReply } from "../../packages/netdb/src/dns/decode";
import { randomReply, slowRecords } from "../../packages/netdb/test/replies";
import { generated, mutatedBytes } from "./mutate";
import { shaped } from "./text";

/** dns-packet reads a name to its end, whatever length its record declares. */
function hasTrueLengths(bytes) {
  const message = Buffer.from(bytes);
  const sizeOf = (codec, at) => [codec.decode(message, at), codec.decode.bytes][1];
  let at = 12 + sizeOf(dns.question, 12);
  for (let left = message.readUInt16BE(6); left > 0; left--) {
    const data = at + sizeOf(dns.name, at) + 10;
    at += sizeOf(dns.answer, at);
    if (at !== data + message.readUInt16BE(data - 2)) return false;
  }
  return true;
}

/** dns-packet's reading, if it has one. It takes labels for UTF-8, so only plain names are compared. */
function oracle(bytes, question) {
  try {
    if (!hasTrueLengths(bytes)) return undefined;
    const records = slowRecords(bytes, question);
    return (
      [records.canonical, ...records.values].every((text) => /^[\w.:-]+$/.test(text)) && records
    );
  } catch {
    return undefined;
  }
}

const resolver = inet.createAddrResolver({
  hosts: "192.0.2.1 a.test",
  services: "http 80/tcp",
  order: ["files"],
  interfaces: { lo: 1 },
});

export const NAME_TARGETS = {
  "DNS replies": fc.property(
    generated(randomReply).chain(({ question, bytes }) =>
      fc.tuple(fc.constant(question), mutatedBytes(fc.constant(bytes))),
    ),
    ([question, bytes]) => {
      const records = decodeReply(bytes, question)?.records;
      const expected = records && oracle(bytes, question);
      if (!expected || /\\/.test(records.canonical + records.values)) return;
      const canonical = (text) => (inet.parseIP(text) ? inet.formatIP(inet.parseIP(text)) : text);
      const values = expected.values.map(canonical);
      // It also takes a label with a dot in it for two, and so for an owner that it is not.
      if (bytes.includes(46)) expect(values).toEqual(expect.arrayContaining(records.values));
      else expect(records.values).toEqual(values);
    },
  ),

  "nodes and services": fc.asyncProperty(
    shaped("@", "@%lo", "a.test.", "bücher.localhost"),
    shaped("80", "http"),
    async (node, service) => {
      const outcome = await resolver.getaddrinfo(node, service).catch(({ code }) => code);
      if (typeof outcome === "string") expect(outcome).toMatch(/^EAI_(NONAME|SERVICE)$/);
      else expect(outcome[0].address).toEqual(inet.parseIP(node) ?? expect.any(Uint8Array));
    },
  ),
};
