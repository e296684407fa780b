import * as inet from "@inet/all";
import { beforeAll, expect, test } from "vitest";
import { hex } from "../support/bytes";
import { jsonLines, ROOT, succeed } from "../support/cli";
import { scratchFolder } from "../support/files";
import { command, describeWith, glibc } from "../support/needs";
import { seeded } from "../support/random";

const random = seeded(3493);
const STARTS =
  "::,::1,::2,::1.0.0.0,::ffff:0:0,fe80::,febf::,fec0::,ff01::,ff02::,ff15::,ff38::,ff0e::";

/** An address that one of the tests is about, with up to two bits flipped; or a random one. */
function nearAnEdge() {
  const address = random(4) ? inet.requireIP(random.pick(STARTS.split(","))) : random.bytes(16);
  for (let flips = random(3); flips > 0; flips--)
    address[random(random.pick([2, 16]))] ^= 1 << random(8);
  return address;
}

const onNumbers = (idiom) => (first, second) =>
  idiom(inet.readUint32(first, 0), inet.readUint32(second, 0));

const EXPRESSIONS = {
  ...Object.fromEntries(Object.entries(inet).filter(([name]) => name.startsWith("IN6_"))),
  IN_MULTICAST: onNumbers((a, m) => inet.IN_MULTICAST(a ^ m)),
  network: onNumbers((a, m) => inet.inet_ntoa(a & m)),
  broadcast: onNumbers((a, m) => inet.inet_ntoa(a | ~m)),
  made: onNumbers((a, m) => inet.inet_ntoa(inet.inet_makeaddr(a & m, ~m))),
  netof: onNumbers((a, m) => inet.inet_netof(a | ~m)),
  lnaof: onNumbers((a, m) => inet.inet_lnaof(a | m)),
};

describeWith([glibc, command("cc")], "macros and masking idioms, against glibc", () => {
  const program = `${scratchFolder().folder}/macros`;
  const pairs = Array.from({ length: 20_000 }, () => [nearAnEdge(), nearAnEdge()]);
  let constants;
  let answers;

  beforeAll(async () => {
    await succeed("cc", ["-o", program, `${ROOT}test/system/programs/macros.c`]);
    [constants, ...answers] = jsonLines(
      await succeed(program, [], { input: Buffer.concat(pairs.flat()) }),
    );
  });

  test("the constants", () => {
    const [in6addr_any, in6addr_loopback] = [inet.in6addr_any, inet.in6addr_loopback].map(
      inet.formatIP,
    );
    expect({ ...inet, in6addr_any, in6addr_loopback }).toMatchObject(constants);
  });

  test("both sides have the same expressions", () => {
    expect(Object.keys(EXPRESSIONS).sort()).toEqual(Object.keys(answers[0]).sort());
  });

  test.each(Object.entries(EXPRESSIONS))("%s", (name, ours) => {
    expect(new Set(answers.map((answer) => answer[name])).size).toBeGreaterThan(1);
    const wrong = pairs.filter((pair, i) => ours(...pair) !== answers[i][name]);
    expect(wrong.map((pair) => pair.map(hex))).toEqual([]);
  });
});
