import * as inet from "@inet/all";
import { expect, test } from "vitest";
import { guarded, hex } from "./support/bytes";
import { buildCmsg, randomOptions, randomRouting, walkOptions } from "./support/headers";
import { seeded } from "./support/random";

const destination = new Uint8Array(16).fill(0xfd);

const PARSERS = {
  options: inet.parseOptions,
  routing: (view) => inet.parseRouting(view, { destination }),
  cmsg: inet.toRfc3542,
};

const BUILDERS = {
  options: (random) => inet.buildOptions(randomOptions(random)),
  routing: (random) => inet.buildRouting(randomRouting(random)),
  cmsg: (random) => buildCmsg(inet, Array(1 + random(4)).fill(destination), Array(5).fill(0)),
};

function callEveryLibcName(view, random) {
  const number = () => (random(6) ? random(view.length + 2) : random.pick([-1, 0.5, 2 ** 32, NaN]));
  walkOptions(view);
  inet.inet6_opt_find(view, number(), number(), number(), {});
  inet.inet6_rth_getaddr(view, random(4));
  inet.inet6_rthdr_getaddr(view, random(4));
  inet.inet6_rthdr_getflags(view, number());
  inet.inet6_rth_add(view, destination);
  inet.inet6_rthdr_add(view, destination, 1);
  inet.inet6_rthdr_lasthop(view, 1);
  inet.inet6_rth_reverse(view, view.subarray(random(2)));
  inet.inet6_rthdr_reverse(view, view.subarray(random(2)));
  inet.inet6_opt_get_val(view, number(), view, number());
  inet.inet6_opt_set_val(view, number(), view, number());
  inet.inet6_opt_append(view, number(), number(), 30, random(9), 1, {});
  inet.inet6_opt_finish(view, number(), number());
  inet.inet6_opt_init(view, number());
  inet.inet6_rth_init(view, number(), 0, random(4));
  inet.inet6_rthdr_init(view, 0);
}

/** Throws the input at everything, and returns the code with which its own parser refused it. */
function survive(kind, input, random) {
  const { view, intact } = guarded(input);
  const codes = {};
  for (const [name, parse] of [...Object.entries(PARSERS), ["from", inet.fromRfc3542]]) {
    try {
      parse(view);
    } catch (error) {
      if (error.name !== "InetError") throw error;
      codes[name] = error.code;
    }
  }
  const { fields, error } = inet.dissect(kind, view, { platform: "linux" });
  const drawn = fields.map((field) => field.bytes).join("");
  expect(drawn).toBe(error ? hex(input).slice(0, drawn.length) : hex(input));
  callEveryLibcName(view, random);
  expect(intact(), hex(input)).toBe(true);
  return codes[kind];
}

test.each(Object.keys(BUILDERS))("%s, cut at every length", (kind) => {
  const random = seeded(31);
  for (let i = 0; i < 25; i++) {
    const header = BUILDERS[kind](random);
    for (let length = 0; length <= header.length; length++) {
      const code = survive(kind, header.subarray(0, length), random);
      expect(code).toBe(length < header.length ? "TRUNCATED" : undefined);
    }
  }
});

test.each(Object.keys(BUILDERS))("%s, with random bytes", (kind) => {
  const random = seeded(32);
  for (let i = 0; i < 2000; i++) {
    const input = i % 4 ? BUILDERS[kind](random) : random.bytes(random(64));
    input[random(24)] = random(2) ? random(8) : random(256);
    survive(kind, input, random);
  }
});
