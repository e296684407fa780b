import * as inet from "@inet/all";
import { diagnoseDrop } from "@inet/socket";
import fc from "fast-check";
import { expect } from "vitest";
import { decode } from "../../packages/cli/src/header/decode";
import { hex } from "../support/bytes";
import { buildCmsg, randomOptions, randomRouting, walkOptions } from "../support/headers";
import { generated, mutatedBytes } from "./mutate";
import { unlessRefused } from "./text";

const destination = new Uint8Array(16).fill(0xfd);
const PLATFORMS = ["linux", "linux32", "darwin", "freebsd", "netbsd", "openbsd", "sunos"];
const TYPED = [
  inet.routerAlertOption(0),
  inet.jumboPayloadOption(70000),
  inet.tunnelLimitOption(1),
  inet.homeAddressOption(destination),
  inet.minPathMtuOption({ minMtu: 1500 }),
  { type: 0x31, data: new Uint8Array(6), align: 4 },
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

/** The command draws the input's own bytes, in order, up to the damage if there is any. */
function draw(kind, input, platform = "linux") {
  const { fields, error } = decode(kind, input, { platform });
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
      if (parsed)
        expect(walked.map(({ data }) => data)).toEqual(parsed.options.map(({ data }) => hex(data)));
      else expect([error, drop].map(Boolean)).toEqual([true, true]);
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
      const rebuilt = inet.buildRouting(parsed.type === 3 ? { ...parsed, destination } : parsed);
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
