import * as opt from "@inet/ip6-opt";
import { expect, test } from "vitest";
import { bytes, failure, hex } from "../../../test/support/bytes";
import { randomOptions } from "../../../test/support/headers";
import { seeded } from "../../../test/support/random";

const { buildOptions, ioamTraceOption, parseOptions, readIoamTrace, readRplOption, rplOption } =
  opt;
const raw = (type, length) => ({ type, data: new Uint8Array(length) });
const TRACE = { namespace: 1, traceType: 0x800000, remainingLength: 0 };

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
  expect([opt.inet6_opt_init(header, 2048), header[1]]).toEqual([2, 255]);
});

test.each([
  ["001e0100", {}],
  ["801e0100", { down: true }],
  ["401e0100", { rankError: true }],
  ["201e0100", { forwardingError: true }],
])("the RPL option %s", (data, flags) => {
  const fields = { instance: 30, senderRank: 256, ...flags };
  expect(rplOption(fields)).toEqual({ type: 0x23, data: bytes(data), align: 2 });
  expect(rplOption({ ...fields, type: 0x63 }).type).toBe(0x63);
  for (const type of [0x23, 0x63]) {
    expect(readRplOption({ type, data: bytes(data) })).toEqual({
      down: false,
      rankError: false,
      forwardingError: false,
      ...fields,
    });
  }
});

test.each([
  [
    "0000 0107 0c02 800000 00",
    "0000000000000000",
    { incremental: false, nodeLength: 1, flags: 8, remainingLength: 2, traceType: 0x800000 },
  ],
  [
    "0001 0107 c87f fffffc 00",
    "",
    { incremental: true, nodeLength: 25, flags: 0, remainingLength: 127, traceType: 0xfffffc },
  ],
  [
    "0000 0107 1000 008003 00",
    "",
    { incremental: false, nodeLength: 2, flags: 0, remainingLength: 0, traceType: 0x008003 },
  ],
])("the IOAM trace %s", (head, room, fields) => {
  const option = ioamTraceOption({ ...fields, namespace: 263, nodeLength: undefined });
  expect(option).toEqual({ type: 0x31, data: bytes(head + room), align: 4 });
  expect(readIoamTrace({ ...option, type: 0x11 })).toEqual({
    ...fields,
    namespace: 263,
    data: bytes(room),
  });
});

test("a trace that routers have written to is built again as it was", () => {
  const option = {
    type: 0x31,
    data: bytes("0000 0001 0801 800000 00 00000000 3f000007"),
    align: 4,
  };
  expect(ioamTraceOption(readIoamTrace(option))).toEqual(option);
});

const readTrace = (text) => () => readIoamTrace({ type: 0x31, data: bytes(text), offset: 4 });

test.each([
  [() => buildOptions({}), "BAD_ARGUMENT: options must be an array"],
  [() => buildOptions([raw(30, 0), raw(30, 256)]), "BAD_OPTION: option 1: its data must be"],
  [() => buildOptions([{ ...raw(30, 0), offset: -1 }]), "BAD_OPTION: option 0: its offset must be"],
  [() => buildOptions([], { nextHeader: 256 }), "BAD_ARGUMENT: nextHeader must be"],
  [
    () => parseOptions(bytes("0000001e09000000")),
    "OVERRUN at 3: option type 30 runs past the end of the 8-byte header",
  ],
  [() => opt.describeOption(256), "BAD_ARGUMENT: an option type must be"],
  [() => opt.routerAlertOption(-1), "BAD_ARGUMENT: a Router Alert value must be"],
  [() => opt.jumboPayloadOption(-1), "BAD_ARGUMENT: a Jumbo Payload length must be a whole"],
  [() => opt.jumboPayloadOption(65535), "a Jumbo Payload length must be above 65535"],
  [() => opt.tunnelLimitOption(256), "BAD_ARGUMENT: a Tunnel Encapsulation Limit must be"],
  [() => opt.homeAddressOption(new Uint8Array(4)), "BAD_ADDRESS: a home address is"],
  [() => opt.minPathMtuOption(), "BAD_ARGUMENT: minMtu must be"],
  [() => opt.minPathMtuOption({ minMtu: 1, returnedMtu: -1 }), "BAD_ARGUMENT: returnedMtu must be"],
  [
    () => opt.readRouterAlert(),
    "BAD_OPTION: a Router Alert option has type 5 and data of length 2",
  ],
  [() => opt.readJumboPayload(raw(5, 4)), "BAD_OPTION: a Jumbo Payload option has"],
  [() => opt.readTunnelLimit(raw(4, 2)), "BAD_OPTION: a Tunnel Encapsulation Limit option has"],
  [() => opt.readHomeAddress(raw(5, 4)), "BAD_OPTION: a Home Address option has"],
  [() => opt.readMinPathMtu(raw(5, 4)), "BAD_OPTION: a Minimum Path MTU option has"],
  [() => rplOption(), "BAD_ARGUMENT: instance must be"],
  [() => rplOption({ instance: 1, senderRank: 65536 }), "BAD_ARGUMENT: senderRank must be"],
  [
    () => rplOption({ instance: 1, senderRank: 1, type: 5 }),
    "BAD_ARGUMENT: the type of an RPL option is",
  ],
  ...[undefined, raw(0x23, 3), raw(5, 4)].map((option) => [
    () => readRplOption(option),
    "BAD_OPTION: an RPL option has type 35 or 99 and at least 4 bytes",
  ]),
  [() => ioamTraceOption(), "BAD_ARGUMENT: traceType must be"],
  ...Object.entries({ remainingLength: 128, namespace: 65536, nodeLength: 32, flags: 16 }).map(
    ([name, value]) => [
      () => ioamTraceOption({ ...TRACE, [name]: value }),
      `BAD_ARGUMENT: ${name} must be`,
    ],
  ),
  ...[
    { data: [] },
    { data: bytes("00") },
    { data: bytes(""), remainingLength: 1 },
    { remainingLength: 62 },
  ].map((fields) => [
    () => ioamTraceOption({ ...TRACE, ...fields }),
    "BAD_ARGUMENT: a trace's data holds",
  ]),
  [readTrace("0000"), "BAD_OPTION at 4: an IOAM trace option has"],
  [readTrace("0002 0001 0800 80000000"), "BAD_OPTION at 4: IOAM type 2 is no trace"],
  [readTrace("0000 0001 0801 80000000"), "BAD_OPTION at 4: the IOAM trace claims more free room"],
])("refusal %# names its cause", (action, cause) => expect(failure(action)).toMatch(cause));
