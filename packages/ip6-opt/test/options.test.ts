import * as opt from "@inet/ip6-opt";
import { expect, test } from "vitest";
import { bytes, disguises, failure, hex } from "../../../test/support/bytes";
import { randomOptions } from "../../../test/support/headers";
import { seeded } from "../../../test/support/random";

const { buildOptions, parseOptions } = opt;
const raw = (type, length) => ({ type, data: new Uint8Array(length) });

test("a type's name and bits", () => {
  expect([5, 0x63, 0x9e, 0xc2, 0x0b].map(opt.describeOption)).toEqual([
    { name: "Router Alert", action: "skip", mayChange: false },
    { name: "RPL Option (deprecated)", action: "discard", mayChange: true },
    { name: "RFC3692-style Experiment", action: "discard-icmp", mayChange: false },
    { name: "Jumbo Payload", action: "discard-icmp-unless-multicast", mayChange: false },
    { name: undefined, action: "skip", mayChange: false },
  ]);
});

test("a header of six Pad1 has no options", () => {
  for (const header of disguises(bytes("3a00000000000000ffff"))) {
    expect(parseOptions(header)).toEqual({ nextHeader: 58, length: 8, options: [] });
  }
});

test("what is built is aligned, and parses back", () => {
  const random = seeded(8200);
  for (let i = 0; i < 500; i++) {
    const options = randomOptions(random);
    const parsed = parseOptions(buildOptions(options)).options;
    expect(parsed).toMatchObject(options.map(({ type, data }) => ({ type, data })));
    const misaligned = parsed.filter((p, k) => (p.offset + 2 + p.data.length) % options[k].align);
    expect(misaligned).toEqual([]);
  }
});

test("building what was parsed gives the same bytes", () => {
  const random = seeded(8);
  for (let i = 0; i < 300; i++) {
    const header = buildOptions(randomOptions(random), { nextHeader: random(256) });
    const parsed = parseOptions(header);
    expect(hex(buildOptions(parsed.options, parsed))).toBe(hex(header));
  }
});

// The "xn+y" of each option's RFC, after options that end at 2, 5 and 7.
test.each([
  [0x05, [2, 6, 8]],
  [0x23, [2, 6, 8]],
  [0x63, [2, 6, 8]],
  [0x31, [4, 8, 8]],
  [0x11, [4, 8, 8]],
  [0xc2, [2, 6, 10]],
  [0x30, [2, 6, 10]],
  [0x07, [2, 6, 10]],
  [0xc9, [6, 6, 14]],
  [0x1e, [2, 5, 7]],
])("type %d gets its registered alignment by default", (type, offsets) => {
  const startAfter = (before) =>
    parseOptions(buildOptions([...before, raw(type, 3)])).options.at(-1).offset;
  expect([[], [raw(30, 1)], [raw(30, 3)]].map(startAfter)).toEqual(offsets);
});

test("align wins over an offset and over the registered alignment", () => {
  expect(hex(buildOptions([{ ...raw(0x31, 2), offset: 4, align: 1 }]))).toBe("0000310200000100");
});

test("a header may have 2048 bytes, and an option 255", () => {
  const options = [...Array(7).fill(raw(30, 255)), raw(30, 245)];
  expect(buildOptions(options)).toMatchObject({ length: 2048, 1: 255 });
  expect(failure(() => buildOptions([...options, raw(30, 0)]))).toBe(
    "TOO_LONG: option 8 takes the header past 2048 bytes",
  );
  const header = new Uint8Array(2048);
  expect(opt.inet6_opt_init(header, 2048)).toBe(2);
  expect(header[1]).toBe(255);
});
