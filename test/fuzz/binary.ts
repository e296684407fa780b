import * as inet from "@inet/all";
import { diagnoseDrop } from "@inet/socket";
import fc from "fast-check";
import { expect } from "vitest";
import { readAll } from "../../packages/inspect/test/read";
import { hex } from "../support/bytes";
import { framed, LINKS, pcap, pcapng } from "../support/captures";
import {
  buildCmsg,
  PLATFORMS,
  randomMessages,
  randomOptions,
  randomRouting,
  walkOptions,
} from "../support/headers";
import { LAYERED } from "../support/layers";
import { randomPacket } from "../support/packets";
import { generated, mutatedBytes, mutatedText } from "./mutate";
import { unlessRefused } from "./text";

const destination = new Uint8Array(16).fill(0xfd);
const TYPED = [
  inet.routerAlertOption(0),
  inet.jumboPayloadOption(70000),
  inet.tunnelLimitOption(1),
  inet.homeAddressOption(destination),
  inet.minPathMtuOption({ minMtu: 1500 }),
  inet.rplOption({ instance: 1, senderRank: 256 }),
  inet.ioamTraceOption({ namespace: 1, traceType: 0x800000, remainingLength: 1 }),
];

const options = fc.oneof(
  generated(randomOptions),
  fc.array(fc.constantFrom(...TYPED, TYPED[2]), { maxLength: 12, size: "max" }),
);
const onSomePlatform = (make) =>
  fc
    .constantFrom(...PLATFORMS)
    .chain((platform) =>
      fc.tuple(fc.constant(platform), mutatedBytes(generated((random) => make(platform, random)))),
    );

/** `dissect` labels the input's own bytes, in order, up to the damage if there is any. */
function draw(kind, input, platform = "linux") {
  const { fields, error } = inet.dissect(kind, input, { platform });
  const drawn = fields.map((field) => field.bytes).join("");
  expect(drawn).toBe(error ? hex(input).slice(0, drawn.length) : hex(input));
  expect(error?.offset ?? input.length).toBeGreaterThanOrEqual(drawn.length / 2);
  return error;
}

export const BINARY_TARGETS = {
  "options headers": fc.property(
    mutatedBytes(options.map((list) => inet.buildOptions(list))),
    (input) => {
      const parsed = unlessRefused(() => inet.parseOptions(input));
      const [walked, error, drop] = [
        walkOptions(input),
        draw("options", input),
        diagnoseDrop("hopByHop", input),
      ];
      if (!parsed) return void expect([error, drop].map(Boolean)).toEqual([true, true]);
      expect(walked.map(({ data }) => data)).toEqual(parsed.options.map(({ data }) => hex(data)));
      const placed = ({ options: list }) => list.map((one) => ({ ...one, offset: one.offset % 8 }));
      expect(placed(inet.parseOptions(inet.buildOptions(parsed.options)))).toEqual(placed(parsed));
    },
  ),

  "routing headers": fc.property(
    mutatedBytes(generated((random) => inet.buildRouting(randomRouting(random)))),
    (input) => {
      const parsed = unlessRefused(() => inet.parseRouting(input, { destination }));
      expect(draw("routing", input) === undefined).toBe(parsed !== undefined && !parsed.tlvError);
      expect(inet.inet6_rth_segments(input)).toBe(
        [0, 2].includes(parsed?.type) ? parsed.addresses.length : -1,
      );
      expect(unlessRefused(() => inet.parseRouting(input)) !== undefined).toBe(
        parsed !== undefined && !parsed.cmprI && !parsed.cmprE,
      );
      expect(unlessRefused(() => inet.fromRfc3542(input)) !== undefined).toBe(
        parsed?.type === 0 && parsed.addresses.length < 24,
      );
      if (!parsed) return;
      const rebuilt = inet.buildRouting(parsed);
      expect(inet.parseRouting(rebuilt, { destination }).addresses).toEqual(parsed.addresses);
    },
  ),

  "control messages": fc.property(
    onSomePlatform((platform, random) =>
      buildCmsg(inet.rthdrFor(platform), Array(1 + random(3)).fill(destination), [
        0,
        0,
        0,
        random(2),
      ]),
    ),
    ([platform, input]) => {
      const api = inet.rthdrFor(platform);
      const header = unlessRefused(() => api.toRfc3542(input, { dropStrict: true }));
      const count = api.inet6_rthdr_segments(input);
      expect(count).toBe(header ? inet.inet6_rth_segments(header) : -1);
      const isLoose = Array.from({ length: count + 1 }, (_, i) =>
        api.inet6_rthdr_getflags(input, i),
      ).every((flag) => !flag);
      expect(unlessRefused(() => api.toRfc3542(input))).toEqual(isLoose ? header : undefined);
      draw("cmsg", input, platform);
    },
  ),

  "control buffers": fc.property(
    onSomePlatform((platform, random) => inet.buildControl(randomMessages(random), { platform })),
    ([platform, input]) => {
      const messages = unlessRefused(() => inet.parseControl(input, { platform }));
      let one = null;
      for (const { data } of messages ?? []) {
        one = inet.CMSG_NXTHDR(input, one, platform);
        expect(hex(inet.CMSG_DATA(one, platform))).toBe(hex(data));
      }
      draw("cmsg", input, platform);
    },
  ),

  packets: fc.property(mutatedBytes(generated(randomPacket)), (input) => {
    const packet = unlessRefused(() => inet.parsePacket(input));
    draw("packet", input);
    if (!packet) return;
    const rest = [...packet.headers.map(({ bytes }) => bytes), packet.payload].map(hex).join("");
    expect(rest).toBe(hex(input.subarray(40, 40 + rest.length / 2)));
  }),

  "captures, in any pieces": fc.asyncProperty(
    mutatedBytes(
      generated((random) => {
        const frame = framed(random.pick(Object.keys(LINKS)), randomPacket(random).subarray(0, 48));
        return random.pick([pcap, pcapng])([frame, frame], {
          isBig: random(2),
          type: random.pick([2, 3, 6]),
        });
      }),
    ),
    fc.integer({ min: 1, max: 60 }),
    async (file, size) => {
      expect(await readAll(file, size)).toEqual(await readAll(file));
    },
  ),

  "links and tunnels": fc.asyncProperty(
    fc
      .constantFrom(...Object.values(LAYERED))
      .chain(([wrap]) =>
        fc.tuple(
          fc.constant(wrap(Buffer.alloc(0)).link),
          mutatedBytes(generated((random) => wrap(randomPacket(random)).data)),
        ),
      ),
    fc.constantFrom(60, 262144),
    async ([link, data], snap) => {
      const { frames } = await readAll(pcap([{ link, data }], { snap }));
      const [{ starts, bytes }] = frames;
      // Each packet lies in the frame, behind the header of the one before it.
      for (const [i, start] of starts.entries()) {
        expect(start).toBeGreaterThanOrEqual(i > 0 ? starts[i - 1] + 40 : 0);
        expect(start).toBeLessThanOrEqual(bytes.length);
      }
      draw("packet", data);
    },
  ),

  "hex dumps": fc.property(
    mutatedText(
      fc.constantFrom(
        "00000000: 3a00 0502  :...\n00000004: 0000 0100  ....",
        "00000000  3a 00 05 02  |:...|\n*\n0000000c",
        "0000000 000072 001005\n0000004",
      ),
    ),
    (text) => {
      expect(unlessRefused(() => inet.parseHexDump(text))?.length ?? 0).toBeLessThanOrEqual(
        2 ** 20,
      );
    },
  ),

  "raw socket addresses": fc.property(
    onSomePlatform((platform, random) =>
      inet.encodeSockaddr(
        { address: random.bytes(random.pick([4, 16])), port: random(65536) },
        { platform },
      ),
    ),
    ([platform, input]) => {
      const sa = unlessRefused(() => inet.decodeSockaddr(input, { platform }));
      if (sa) expect(inet.decodeSockaddr(inet.encodeSockaddr(sa))).toEqual(sa);
    },
  ),
};
