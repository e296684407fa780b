import * as opt from "@inet/ip6-opt";
import { expect, test } from "vitest";
import { bytes, failure } from "../../../test/support/bytes";

const { buildOptions, ioamTraceOption, parseOptions, readIoamTrace, readRplOption, rplOption } =
  opt;
const raw = (type, length) => ({ type, data: new Uint8Array(length) });
const TRACE = { namespace: 1, traceType: 0x800000, remainingLength: 0 };

const readTrace = (text) => () => readIoamTrace({ type: 0x31, data: bytes(text), offset: 4 });

test.each([
  [
    "options that are not an array",
    () => buildOptions({}),
    "BAD_ARGUMENT: options must be an array",
  ],
  [
    "256 bytes of data",
    () => buildOptions([raw(30, 0), raw(30, 256)]),
    "BAD_OPTION: option 1: its data must be",
  ],
  [
    "a negative offset",
    () => buildOptions([{ ...raw(30, 0), offset: -1 }]),
    "BAD_OPTION: option 0: its offset must be",
  ],
  ["a padding type", () => buildOptions([raw(1, 1)]), "BAD_OPTION: option 0: its type must be"],
  ["a null option", () => buildOptions([null]), "BAD_OPTION: option 0: its type must be"],
  [
    "an align above the data length",
    () => buildOptions([{ ...raw(30, 3), align: 4 }]),
    "BAD_OPTION: option 0: its align must be",
  ],
  ["an oversized header", () => buildOptions(Array(8).fill(raw(30, 254))), "TOO_LONG: option 7"],
  [
    "nextHeader 256",
    () => buildOptions([], { nextHeader: 256 }),
    "BAD_ARGUMENT: nextHeader must be",
  ],
  [
    "an overrunning option",
    () => parseOptions(bytes("0000001e09000000")),
    "OVERRUN at 3: option type 30 runs past the end of the 8-byte header",
  ],
  [
    "an overrunning second option",
    () => parseOptions(bytes("11001e02aaaa3e05")),
    "OVERRUN at 6: option type 62",
  ],
  [
    "overrunning padding",
    () => parseOptions(bytes("110001091e02aaaa")),
    "OVERRUN at 2: option type 1",
  ],
  [
    "a truncated header",
    () => parseOptions(bytes("11011e04aaaaaaaa")),
    "TRUNCATED at 8: the header needs 16 bytes",
  ],
  ["a string as a header", () => parseOptions("1100"), "BAD_ARGUMENT: expected a Uint8Array"],
  ["option type 256", () => opt.describeOption(256), "BAD_ARGUMENT: an option type must be"],
  [
    "a negative Router Alert",
    () => opt.routerAlertOption(-1),
    "BAD_ARGUMENT: a Router Alert value must be",
  ],
  [
    "a negative jumbo length",
    () => opt.jumboPayloadOption(-1),
    "BAD_ARGUMENT: a Jumbo Payload length must be a whole",
  ],
  [
    "a small jumbo length",
    () => opt.jumboPayloadOption(65535),
    "BAD_ARGUMENT: a Jumbo Payload length must be above 65535",
  ],
  [
    "tunnel limit 256",
    () => opt.tunnelLimitOption(256),
    "BAD_ARGUMENT: a Tunnel Encapsulation Limit must be",
  ],
  [
    "an IPv4 home address",
    () => opt.homeAddressOption(new Uint8Array(4)),
    "BAD_ADDRESS: a home address must be",
  ],
  ["a missing minMtu", () => opt.minPathMtuOption(), "BAD_ARGUMENT: minMtu must be"],
  [
    "a negative returnedMtu",
    () => opt.minPathMtuOption({ minMtu: 1, returnedMtu: -1 }),
    "BAD_ARGUMENT: returnedMtu must be",
  ],
  [
    "a missing Router Alert",
    () => opt.readRouterAlert(),
    "BAD_OPTION: a Router Alert option has type 5 and data of length 2",
  ],
  [
    "another type read as Jumbo Payload",
    () => opt.readJumboPayload(raw(5, 4)),
    "BAD_OPTION: a Jumbo Payload option has",
  ],
  [
    "a long tunnel limit",
    () => opt.readTunnelLimit(raw(4, 2)),
    "BAD_OPTION: a Tunnel Encapsulation Limit option has",
  ],
  [
    "another type read as Home Address",
    () => opt.readHomeAddress(raw(5, 4)),
    "BAD_OPTION: a Home Address option has",
  ],
  [
    "another type read as Minimum Path MTU",
    () => opt.readMinPathMtu(raw(5, 4)),
    "BAD_OPTION: a Minimum Path MTU option has",
  ],
  ["a missing RPL instance", () => rplOption(), "BAD_ARGUMENT: instance must be"],
  [
    "senderRank 65536",
    () => rplOption({ instance: 1, senderRank: 65536 }),
    "BAD_ARGUMENT: senderRank must be",
  ],
  [
    "RPL type 5",
    () => rplOption({ instance: 1, senderRank: 1, type: 5 }),
    "BAD_ARGUMENT: the type of an RPL option must be",
  ],
  ...Object.entries({
    "a missing RPL option": undefined,
    "a short RPL option": raw(0x23, 3),
    "another type read as RPL": raw(5, 4),
  }).map(([name, option]) => [
    name,
    () => readRplOption(option),
    "BAD_OPTION: an RPL option has type 35 or 99 and at least 4 bytes",
  ]),
  ["a missing traceType", () => ioamTraceOption(), "BAD_ARGUMENT: traceType must be"],
  ...Object.entries({ remainingLength: 128, namespace: 65536, nodeLength: 32, flags: 16 }).map(
    ([name, value]) => [
      `a trace with ${name} ${value}`,
      () => ioamTraceOption({ ...TRACE, [name]: value }),
      `BAD_ARGUMENT: ${name} must be`,
    ],
  ),
  ...Object.entries({
    "trace data in a plain array": { data: [] },
    "one byte of trace data": { data: bytes("00") },
    "trace data without its free space": { data: bytes(""), remainingLength: 1 },
    "62 units of free space": { remainingLength: 62 },
  }).map(([name, fields]) => [
    name,
    () => ioamTraceOption({ ...TRACE, ...fields }),
    "BAD_ARGUMENT: trace data must include",
  ]),
  ["a short trace", readTrace("0000"), "BAD_OPTION at 4: an IOAM trace option has"],
  [
    "IOAM type 2",
    readTrace("0002 0001 0800 80000000"),
    "BAD_OPTION at 4: IOAM type 2 is not a trace",
  ],
  [
    "a trace with missing free space",
    readTrace("0000 0001 0801 80000000"),
    "BAD_OPTION at 4: the IOAM trace claims more free space",
  ],
])("the error for %s names its cause", (_, action, cause) =>
  expect(failure(action)).toMatch(cause),
);
