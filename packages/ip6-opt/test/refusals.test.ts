import * as opt from "@inet/ip6-opt";
import { expect, test } from "vitest";
import { bytes, failure } from "../../../test/support/bytes";

const { buildOptions, ioamTraceOption, parseOptions, readIoamTrace, readRplOption, rplOption } =
  opt;
const raw = (type, length) => ({ type, data: new Uint8Array(length) });
const TRACE = { namespace: 1, traceType: 0x800000, remainingLength: 0 };

const readTrace = (text) => () => readIoamTrace({ type: 0x31, data: bytes(text), offset: 4 });

test.each([
  [() => buildOptions({}), "BAD_ARGUMENT: options must be an array"],
  [() => buildOptions([raw(30, 0), raw(30, 256)]), "BAD_OPTION: option 1: its data must be"],
  [() => buildOptions([{ ...raw(30, 0), offset: -1 }]), "BAD_OPTION: option 0: its offset must be"],
  [() => buildOptions([raw(1, 1)]), "BAD_OPTION: option 0: its type must be"],
  [() => buildOptions([null]), "BAD_OPTION: option 0: its type must be"],
  [() => buildOptions([{ ...raw(30, 3), align: 4 }]), "BAD_OPTION: option 0: its align must be"],
  [() => buildOptions(Array(8).fill(raw(30, 254))), "TOO_LONG: option 7"],
  [() => buildOptions([], { nextHeader: 256 }), "BAD_ARGUMENT: nextHeader must be"],
  [
    () => parseOptions(bytes("0000001e09000000")),
    "OVERRUN at 3: option type 30 runs past the end of the 8-byte header",
  ],
  [() => parseOptions(bytes("11001e02aaaa3e05")), "OVERRUN at 6: option type 62"],
  [() => parseOptions(bytes("110001091e02aaaa")), "OVERRUN at 2: option type 1"],
  [() => parseOptions(bytes("11011e04aaaaaaaa")), "TRUNCATED at 8: the header needs 16 bytes"],
  [() => parseOptions("1100"), "BAD_ARGUMENT: a header is"],
  [() => opt.describeOption(256), "BAD_ARGUMENT: an option type must be"],
  [() => opt.routerAlertOption(-1), "BAD_ARGUMENT: a Router Alert value must be"],
  [() => opt.jumboPayloadOption(-1), "BAD_ARGUMENT: a Jumbo Payload length must be a whole"],
  [() => opt.jumboPayloadOption(65535), "BAD_ARGUMENT: a Jumbo Payload length must be above 65535"],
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
