import * as inet from "@inet/presentation";
import fc from "fast-check";
import { expect, test } from "vitest";
import { hex } from "../../../test/support/bytes";
import { nearlyIP, seeded, withZeroGroups } from "../../../test/support/random";
import { slowFormat, slowParse } from "./slow";

/** Whether every face of the grammar gives the slow parser's verdict. */
function allAgree(text) {
  const expected = slowParse(text);
  const family = { 4: 4, 16: 6 }[expected?.length] ?? 0;
  const dst = new Uint8Array(expected?.length ?? 16);
  const diagnosis = inet.diagnoseIP(text);
  return (
    hex(inet.parseIP(text)) === hex(expected) &&
    inet.ipFamily(text) === family &&
    inet.inet_pton(inet.AF_INET, text, dst) === Number(family === 4) &&
    (family === 4 || inet.inet_pton(inet.AF_INET6, text, dst) === Number(family === 6)) &&
    hex(dst) === hex(expected ?? new Uint8Array(16)) &&
    (expected ? diagnosis === null : diagnosis.index <= text.length)
  );
}

test("nearly valid text gets the slow parser's verdict", () => {
  const random = seeded(4291);
  const texts = Array.from({ length: 60_000 }, () => nearlyIP(random));
  expect(texts.filter((text) => !allAgree(text))).toEqual([]);
  expect(texts.filter(slowParse).length).toBeGreaterThan(15_000);
});

test("so does every string of up to eight characters from a small alphabet", () => {
  let texts = [""];
  for (let length = 0; length < 8; length++) {
    texts = texts.flatMap((text) => [..."01.:"].map((char) => text + char));
    expect(texts.filter((text) => !allAgree(text))).toEqual([]);
  }
});

test("so does every spelling of a number, in each place of a quad", () => {
  const numbers = [1, 2, 3, 4].flatMap((width) =>
    Array.from({ length: 1100 }, (_, n) => String(n).padStart(width, "0")),
  );
  const texts = numbers.flatMap((n) => [0, 1, 2, 3].map((i) => [1, 2, 3, 4].with(i, n).join(".")));
  expect(texts.filter((text) => !allAgree(text))).toEqual([]);
});

test("every pattern of zero groups prints by RFC 5952", () => {
  const random = seeded(5952);
  const addresses = Array.from({ length: 256 * 20 }, (_, i) => withZeroGroups(random, i % 256));
  expect(addresses.map(inet.formatIP)).toEqual(addresses.map(slowFormat));
});

test("an endpoint survives printing and parsing", () => {
  const sized = (length) => fc.uint8Array({ minLength: length, maxLength: length });
  const port = fc.nat(65535);
  const zone = fc.stringMatching(/^[a-zA-Z0-9._~-]{1,64}$/);
  const endpoints = fc.oneof(
    fc.record({ address: sized(4), port }, { requiredKeys: ["address"] }),
    fc.record({ address: sized(16), port, zone }, { requiredKeys: ["address"] }),
  );
  const survives = (endpoint) => {
    expect(inet.formatIP(endpoint.address)).toBe(slowFormat(endpoint.address));
    expect(inet.parseEndpoint(inet.formatEndpoint(endpoint))).toEqual(endpoint);
  };
  fc.assert(fc.property(endpoints, survives), { seed: 1, numRuns: 2000 });
});

test("text that is written into bytes is the slow printer's, and no other byte changes", () => {
  const random = seeded(3915);
  const addresses = Array.from({ length: 2560 }, (_, i) => [
    withZeroGroups(random, i % 256),
    Uint8Array.of(i % 256, ...random.bytes(3)),
    inet.mapIPv4(random.bytes(4)),
  ]).flat();
  for (const address of addresses) {
    const write = address.length === 4 ? inet.formatIPv4Into : inet.formatIPv6Into;
    const dst = Buffer.alloc(42, "_");
    const end = write(Uint8Array.of(255, ...address, 255), 1, dst, 2);
    const text = address.length === 4 ? address.join(".") : slowFormat(address);
    expect(String(dst)).toEqual(`__${text}`.padEnd(42, "_"));
    expect(end).toEqual(2 + text.length);
  }
});

test.each([
  [inet.formatIPv4Into, 4, 15],
  [inet.formatIPv6Into, 16, 39],
])("%o needs room for its address and its longest text", (write, size, room) => {
  const src = new Uint8Array(size).fill(200);
  const dst = new Uint8Array(room);
  for (const [from, to] of [
    [1, 0],
    [0, 1],
    [0, -1],
    [0, 0.5],
  ])
    expect(() => write(src, from, dst, to)).toThrow(expect.objectContaining({ code: "TRUNCATED" }));
  expect(dst).toEqual(new Uint8Array(room));
  expect(write(src, 0, dst, 0)).toBe(room);
});
