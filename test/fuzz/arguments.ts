// Valid calls with some arguments swapped for values of any kind. These reach the refusals that no
// text or bytes can: a wrong type, a short buffer, a size out of range.
import * as inet from "@inet/all";
import { diagnoseDrop } from "@inet/socket";
import fc from "fast-check";
import { expect } from "vitest";
import { bytes } from "../support/bytes";
import { unlessRefused } from "./text";

const room = (length) => new Uint8Array(length);
const options = () => bytes("0000050200000100");
const route = () => inet.buildRouting({ type: 0, addresses: [room(16)] });
const cmsg = () => Uint8Array.of(...inet.fromRfc3542(route()), ...room(16));
const resolver = inet.createResolver({ hosts: "", services: "", interfaces: {}, order: ["files"] });

const NEVER_THROW = () => [
  ...[
    "parseIP",
    "parseIPv4",
    "parseIPv6",
    "ipFamily",
    "diagnoseIP",
    "parseEndpoint",
    "parseCidr",
    "diagnoseCidr",
    "diagnoseEndpoint",
    "parseURLIPv4",
    "normalizeIP",
    "normalizeCidr",
    "parseNetwork",
    "diagnoseNetwork",
    "parseRange",
  ].map((name) => [name, "::1"]),
  ...["parseLegacyIPv4", "inet_addr", "inet_network", "fromHex"].map((name) => [name, "10"]),
  ["inet_aton", "127.1", room(4)],
  ["inet_ntoa_r", 1, room(16), 16],
  ["inet_pton", 10, "::1", room(16)],
  ["inet_ntop", 10, room(16), room(46), 46],
  ["parseIPv4Into", "1.2.3.4", room(4), 0],
  ["parseIPv6Into", "::1", room(16), 0],
  ["inet6_opt_init", room(8), 8],
  ["inet6_opt_append", room(8), 8, 2, 5, 2, 2, {}],
  ["inet6_opt_finish", room(8), 8, 6],
  ["inet6_opt_next", options(), 8, 0, {}],
  ["inet6_opt_find", options(), 8, 0, 5, {}],
  ["inet6_opt_get_val", room(4), 0, room(4), 4],
  ["inet6_opt_set_val", room(4), 0, room(4), 4],
  ["inet6_rth_init", room(24), 24, 0, 1],
  ["inet6_rth_add", route().with(3, 0), room(16)],
  ["inet6_rth_reverse", route(), room(24)],
  ["inet6_rth_getaddr", route(), 0],
  ["inet6_rthdr_init", room(24), 0],
  ["inet6_rthdr_add", cmsg(), room(16), 1],
  ["inet6_rthdr_lasthop", cmsg(), 1],
  ["inet6_rthdr_reverse", cmsg(), room(40)],
  ["inet6_rthdr_getaddr", cmsg(), 1],
  ["inet6_rthdr_getflags", cmsg(), 1],
];

const MAY_REFUSE = () => [
  ..."requireCidr cidrMask cidrWildcard cidrHosts isGlobalIP embeddedIPv4"
    .split(" ")
    .map((name) => [name, "::1"]),
  ["addIP", "::1", 1],
  ["compareCidr", "::/0", "::1"],
  ["coveringCidr", ["::1"]],
  ["parseOptions", options()],
  ["parseRouting", bytes("3b010302fe5000000203010000000000"), { destination: room(16) }],
  ["toRfc3542", cmsg(), { dropStrict: true }],
  ["fromRfc3542", route()],
  ["rthdrFor", "darwin"],
  ["readRouterAlert", { type: 5, data: room(2) }],
  ["decodeSockaddr", bytes("0200".padEnd(32, "0")), { platform: "linux" }],
  [
    "encodeSockaddr",
    { address: "fe80::1%1", zone: "1", port: 1, scopeId: 1 },
    { platform: "linux" },
  ],
  ["formatEndpoint", { address: room(16), zone: "lo", port: 1 }],
  ["formatIPv6At", room(16), 0],
  ["createCidrSet", ["::/0", { address: room(4), prefix: 8 }]],
  ["classifyIP", "::1"],
  ["requireIP", "::1"],
  ["ipFromBigInt", 1n, 4],
  ["ipToBigInt", room(4)],
  ["cidrCovers", "::/0", "::/1"],
  ["splitCidr", "::/0", 1],
  ["createCidrMap", [["::/0", 1]]],
  ["parseLines", room(4), inet.parseLines(room(4))],
  ["findAddresses", room(4), inet.parseLines(room(4))],
  ["buildOptions", [{ type: 5, data: room(2), align: 2 }], { nextHeader: 59 }],
  [
    "buildRouting",
    { type: 4, path: [room(16)], segmentsLeft: 0, tag: 1, tlvs: [{ type: 1, data: room(1) }] },
  ],
  ["buildRouting", { type: 3, addresses: [room(16)], destination: room(16), cmprI: 1, cmprE: 1 }],
  ["diagnoseDrop", "hopByHop", options()],
  ["getnameinfoSync", { address: "::1", port: 1 }, 1, { hostlen: 9, servlen: 9 }],
];

const FUNCTIONS = { ...inet, diagnoseDrop, getnameinfoSync: resolver.getnameinfoSync };

const anyValue = fc.oneof(
  fc.constantFrom(
    null,
    undefined,
    -1,
    0,
    1,
    2,
    9,
    0.5,
    256,
    2048,
    2 ** 32,
    Number.NaN,
    "",
    "routing",
    "linux",
    true,
    1n,
  ),
  fc.nat(60).map(room),
  fc.anything({ maxDepth: 1, withBigInt: true, withTypedArray: true, withNullPrototype: true }),
);

/** Every place in the arguments that holds a value, as [holder, key]. */
const places = (holder) =>
  Object.entries(holder).flatMap(([key, value]) => [
    [holder, key],
    ...(typeof value === "object" && !ArrayBuffer.isView(value) ? places(value) : []),
  ]);

function withSwaps(calls, check) {
  const swaps = fc.array(fc.tuple(fc.nat(), anyValue), { minLength: 1, maxLength: 2 });
  return fc.property(fc.noBias(fc.nat(calls().length - 1)), swaps, (index, edits) => {
    const [name, ...args] = calls()[index];
    const all = places(args);
    for (const [at, value] of edits) {
      const [holder, key] = all[at % all.length];
      holder[key] = value;
    }
    expect(() => check(() => FUNCTIONS[name](...args)), name).not.toThrow();
  });
}

export const ARGUMENT_TARGETS = {
  "wrong arguments to what never throws": withSwaps(NEVER_THROW, (call) => call()),
  "wrong arguments to what may refuse": withSwaps(MAY_REFUSE, unlessRefused),
};
