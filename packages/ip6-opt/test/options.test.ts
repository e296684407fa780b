import * as opt from "@inet/ip6-opt";
import { expect, test } from "vitest";
import { bytes, disguises, expectInetError, hex } from "../../../test/support/bytes";
import { randomOptions } from "../../../test/support/headers";
import { seeded } from "../../../test/support/random";

const HOME = "20010db8000000000000000000000001";
const MTU = { minMtu: 1500, returnedMtu: 1280, returnRequested: true };

test.each([
  [opt.routerAlertOption, opt.readRouterAlert, 1, "3b00050200010100"],
  [opt.jumboPayloadOption, opt.readJumboPayload, 0xfffffffe, "3b00c204fffffffe"],
  [opt.tunnelLimitOption, opt.readTunnelLimit, 3, "3b00040103010100"],
  [opt.homeAddressOption, opt.readHomeAddress, bytes(HOME), `3b0201020000c910${HOME}`],
  [opt.minPathMtuOption, opt.readMinPathMtu, MTU, "3b00300405dc0501"],
])("typed option %# is built and read back", (make, read, value, expected) => {
  expect(hex(opt.buildOptions([make(value)], { nextHeader: 59 }))).toBe(expected);
  const [option] = opt.parseOptions(bytes(expected)).options;
  expect(read(option)).toEqual(value);
  expectInetError(() => read({ ...option, type: 30 }), "BAD_OPTION", option.offset);
  expectInetError(() => read({ ...option, data: new Uint8Array(3) }), "BAD_OPTION");
  expect(() => make(-1)).toThrow(expect.objectContaining({ name: "InetError" }));
});

test("a type's name and bits", () => {
  expect([5, 0x63, 0x9e, 0xc2, 0x0b].map(opt.describeOption)).toEqual([
    { name: "Router Alert", action: "skip", mayChange: false },
    { name: "RPL Option (deprecated)", action: "discard", mayChange: true },
    { name: "RFC3692-style Experiment", action: "discard-icmp", mayChange: false },
    { name: "Jumbo Payload", action: "discard-icmp-unless-multicast", mayChange: false },
    { name: undefined, action: "skip", mayChange: false },
  ]);
});

test("six Pad1 are no options", () => {
  for (const header of disguises(bytes("3a00000000000000ffff"))) {
    expect(opt.parseOptions(header)).toEqual({ nextHeader: 58, length: 8, options: [] });
  }
});

test("what is built is aligned, and parses back", () => {
  const random = seeded(8200);
  for (let i = 0; i < 500; i++) {
    const options = randomOptions(random);
    const parsed = opt.parseOptions(opt.buildOptions(options)).options;
    expect(parsed).toMatchObject(options.map(({ type, data }) => ({ type, data })));
    const misaligned = parsed.filter((p, k) => (p.offset + 2 + p.data.length) % options[k].align);
    expect(misaligned).toEqual([]);
  }
});

const sized = (length, align) => ({ type: 30, data: new Uint8Array(length), align });

test.each(
  [
    [() => opt.parseOptions(bytes("11001e02aaaa3e05")), "OVERRUN", 6],
    [() => opt.parseOptions(bytes("110001091e02aaaa")), "OVERRUN", 2],
    [() => opt.parseOptions(bytes("11011e04aaaaaaaa")), "TRUNCATED", 8],
    [() => opt.parseOptions("1100"), "BAD_ARGUMENT"],
    [() => opt.buildOptions([{ ...sized(1), type: 1 }]), "BAD_OPTION"],
    [() => opt.buildOptions([sized(256)]), "BAD_OPTION"],
    [() => opt.buildOptions([sized(3, 4)]), "BAD_OPTION"],
    [() => opt.buildOptions([null]), "BAD_OPTION"],
    [() => opt.buildOptions(Array(8).fill(sized(254))), "TOO_LONG"],
    [() => opt.buildOptions([], { nextHeader: 256 }), "BAD_ARGUMENT"],
    [() => opt.jumboPayloadOption(65535), "BAD_ARGUMENT"],
  ].map(([call, code, offset]) => ({ call, code, offset })),
)("refusal %#: $code", ({ call, code, offset }) => expectInetError(call, code, offset));
