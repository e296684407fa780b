import * as opt from "@inet/ip6-opt";
import { expect, test } from "vitest";
import { bytes, expectInetError, hex } from "../../../test/support/bytes";

const { ioamTraceOption, readIoamTrace, readRplOption, rplOption } = opt;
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
