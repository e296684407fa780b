import * as inet from "@inet/all";
import { beforeAll, expect, test } from "vitest";
import { rawPcap } from "../support/captures";
import { scratchFolder } from "../support/files";
import { command, describeWith } from "../support/needs";
import { DESTINATION, HOP_BY_HOP, makePacket, NOTHING, ROUTING } from "../support/packets";
import { dissect } from "../support/tshark";

const TEXTS = ["fd00::2", "fd00::1:3", "fd00::404"];
const addresses = TEXTS.map(inet.parseIP);
const destination = inet.parseIP("fd00::1");

const packet = (protocol, header, jumboLength = header.length) =>
  makePacket(
    [
      [protocol, header],
      [NOTHING, Buffer.alloc(jumboLength - header.length)],
    ],
    { length: jumboLength > 65535 ? 0 : undefined },
  );

const options = (protocol, list, jumboLength) =>
  packet(protocol, inet.buildOptions(list, { nextHeader: NOTHING }), jumboLength);
const routing = (input) => packet(ROUTING, inet.buildRouting({ ...input, nextHeader: NOTHING }));
const mtu = { minMtu: 9000, returnedMtu: 1400, returnRequested: true };
const rpl = { instance: 0x1e, senderRank: 0x1234 };
const tlvs = [{ type: 124, data: Uint8Array.of(1, 2, 3) }];
const legacy = inet.fromRfc3542(inet.buildRouting({ type: 0, addresses, nextHeader: NOTHING }));

const CASES = [
  ["Router Alert", options(HOP_BY_HOP, [inet.routerAlertOption(1)]), { "opt.router_alert": "1" }],
  [
    "Jumbo Payload",
    options(HOP_BY_HOP, [inet.jumboPayloadOption(70000)], 70000),
    { "opt.jumbo": "70000" },
  ],
  [
    "Tunnel Limit and Home Address",
    options(DESTINATION, [inet.tunnelLimitOption(3), inet.homeAddressOption(addresses[0])]),
    { "opt.tel": "3", "opt.mipv6.home_address": TEXTS[0] },
  ],
  [
    "Minimum Path MTU",
    options(HOP_BY_HOP, [inet.minPathMtuOption(mtu)]),
    { "opt.pmtu.min": "9000", "opt.pmtu.rtn": "1400", "opt.pmtu.r_flag": "1" },
  ],
  ...["down", "rankError", "forwardingError"].map((flag, bit) => [
    `the RPL option with ${flag}`,
    options(HOP_BY_HOP, [
      inet.rplOption({ ...rpl, type: inet.IP6OPT_RPL_DEPRECATED, [flag]: true }),
    ]),
    {
      ...Object.fromEntries(
        [..."orf"].map((name, i) => [`opt.rpl.flag.${name}`, i === bit ? "1" : "0"]),
      ),
      "opt.rpl.instance_id": "0x1e",
      "opt.rpl.sender_rank": "0x1234",
    },
  ]),
  // tshark 4.0 takes apart only the older type number.
  [
    "the RPL option of type 0x23",
    options(HOP_BY_HOP, [inet.rplOption(rpl)]),
    { "opt.type": "0x23", "opt.length": "4" },
  ],
  [
    "an SRH with an HMAC",
    routing({
      type: 4,
      path: addresses,
      tlvs: [inet.hmacTlv({ keyId: 1, hmac: new Uint8Array(32) })],
    }),
    { "routing.len_oct": "96", "routing.srh.addr": `${TEXTS.toReversed()}` },
  ],
  ...[false, true].map((incremental) => [
    `IOAM trace, incremental: ${incremental}`,
    options(HOP_BY_HOP, [
      inet.ioamTraceOption({
        incremental,
        namespace: 0x107,
        traceType: 0xc0c000,
        flags: 8,
        // tshark 4.0 wants the free room to be there, in an incremental trace too.
        remainingLength: incremental ? 0 : 12,
      }),
    ]),
    {
      "opt.ioam.opt_type": incremental ? "1" : "0",
      "opt.ioam.trace.ns": "263",
      "opt.ioam.trace.nodelen": "6",
      "opt.ioam.trace.flag.o": "1",
      "opt.ioam.trace.remlen": incremental ? "0" : "12",
      "opt.ioam.trace.type": "0xc0c000",
    },
  ]),
  [
    "a raw option",
    options(DESTINATION, [{ type: 0x1e, data: tlvs[0].data, align: 2 }]),
    { "opt.experimental": "010203" },
  ],
  [
    "type 0",
    routing({ type: 0, addresses }),
    { "routing.src.addr": `${TEXTS}`, "routing.segleft": "3" },
  ],
  [
    "type 0 by way of RFC 2292",
    packet(ROUTING, inet.toRfc3542(legacy)),
    { "routing.src.addr": `${TEXTS}` },
  ],
  [
    "type 2",
    routing({ type: 2, addresses: [addresses[0]] }),
    { "routing.mipv6.home_address": TEXTS[0] },
  ],
  [
    "RPL",
    routing({ type: 3, addresses }),
    { "routing.rpl.full_address": `${TEXTS}`, "routing.rpl.cmprI": "0" },
  ],
  [
    "compressed RPL",
    routing({ type: 3, addresses, destination }),
    { "routing.rpl.full_address": `${TEXTS}`, "routing.rpl.cmprI": "13", "routing.rpl.pad": "7" },
  ],
  [
    "RPL of one address",
    routing({ type: 3, addresses: [addresses[2]], destination }),
    { "routing.rpl.full_address": TEXTS[2] },
  ],
  [
    "SRH",
    routing({ type: 4, path: addresses, flags: 0x20, tag: 0xbeef, tlvs }),
    {
      "routing.srh.addr": `${TEXTS.toReversed()}`,
      "routing.srh.last_entry": "2",
      "routing.srh.flags": "0x20",
      "routing.srh.tag": "beef",
      "routing.segleft": "2",
    },
  ],
];

describeWith([command("tshark")], "tshark reads what we build", () => {
  const { write } = scratchFolder();
  const WARNING = 0x600000;
  const broken = options(HOP_BY_HOP, [{ ...inet.routerAlertOption(1), data: new Uint8Array(4) }]);
  const isFaulty = (row) =>
    row["_ws.malformed"] !== "" ||
    row["_ws.expert.severity"].split(",").some((level) => level >= WARNING);
  let rows;
  beforeAll(async () => {
    const names = new Set(CASES.flatMap(([, , values]) => Object.keys(values)));
    const fields = [
      "_ws.malformed",
      "_ws.expert.severity",
      ...[...names].map((name) => `ipv6.${name}`),
    ];
    rows = await dissect(write(rawPcap([...CASES.map(([, bytes]) => bytes), broken])), fields);
  });

  test.each(CASES.map(([name, , values], i) => [name, values, i]))("%s", (_, values, i) => {
    for (const [name, value] of Object.entries(values)) expect(rows[i][`ipv6.${name}`]).toBe(value);
    expect(isFaulty(rows[i]), JSON.stringify(rows[i])).toBe(false);
  });

  test("and it does mark a wrong header", () => expect(isFaulty(rows.at(-1))).toBe(true));
});
