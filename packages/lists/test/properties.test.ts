import { formatCidr, mergeCidrs } from "@inet/cidr";
import { parseCidrList } from "@inet/lists";
import { expect, test } from "vitest";
import { seeded } from "../../../test/support/random";
import { randomNetwork } from "./networks";
import { readList } from "./read";

const SEPARATORS = ["\t", ",", ";", "|", " "];
const [TABLE, IPV4] = ["table", "ipv4"];

/** The supported layouts: the cells of a row, the options, and what the layout needs. */
const KNOWN = [
  [(n) => [n.text], {}],
  [(n) => [`${n.first}-${n.last}`], {}],
  [(n) => [`${n.first} - ${n.last}`], {}],
  [(n) => [n.first, n.mask], {}, IPV4],
  [(n) => [n.first, n.wild], {}, IPV4],
  [(n) => [`${n.first}/${n.mask}`], {}],
  [(n) => ["x", n.text], { column: 2 }],
  [(n) => ["x", `"${n.text}"`], { column: "b" }, TABLE],
  [(n) => [n.first, n.last], { column: "1-2" }],
  [(n) => [n.first, n.prefix], { column: "1/2" }],
  [(n) => [n.mask, "x", n.first], { column: "c/a" }, TABLE],
  [(n) => [`deny ${n.text};`], { extract: true }],
  [(n) => [JSON.stringify({ net: `\t${n.text}` }).replace("/", "\\/")], { extract: true }],
  [(n) => [`permit ${n.first}, wildcard bits ${n.wild}`], { extract: true }, IPV4],
  [
    (n) => [`rir|ZZ|ipv${n.isIPv6 ? 6 : 4}|${n.first}|${n.isIPv6 ? n.prefix : n.size}|0|assigned`],
    {},
    "bare",
  ],
];

function write(random, networks, cellsOf, needs) {
  const separator = random.pick(SEPARATORS);
  const isBare = needs.includes("bare");
  const extra = isBare
    ? []
    : Array.from({ length: random(3) }, () => random.pick(["AS64496", "Oslo", "2026-01-01"]));
  const rows = networks.map((network) => [...cellsOf(network), ...extra].join(separator));
  const width = cellsOf(networks[0]).length + extra.length;
  const header = [..."abcdefg"].slice(0, width).join(separator);
  const some = (...lines) => lines.filter(() => random(2));
  const head = [
    ...some("# Updated 2026-01-01 12:30", ""),
    ...(isBare ? [] : some("Block list", "Version 1.2")),
  ];
  const names = needs.includes(TABLE) ? [random.pick([header, `# ${header}`])] : [];
  const body = rows.flatMap((row) => [row, ...(random(5) ? [] : ["# more"])]);
  return [...head, ...names, ...body].join(random.pick(["\n", "\r\n"])) + random.pick(["", "\n"]);
}

async function check(random, [cellsOf, options, ...needs]) {
  const networks = Array.from({ length: 1 + random(6) }, () =>
    randomNetwork(random, !needs.includes(IPV4)),
  );
  const text = write(random, networks, cellsOf, needs);
  const [problems, notes] = [[], []];
  const list = parseCidrList(text, {
    ...options,
    onProblem: (one) => problems.push(one),
    onNote: (one) => notes.push(one),
  });
  const whole = await readList("prefixes", text, { ...options, notes: true });
  expect(
    await readList("prefixes", text, { ...options, notes: true, pieces: 1 + random(40) }),
  ).toEqual(whole);
  return {
    about: `${JSON.stringify(options)}\n${text}`,
    found: [...list.merged()].map(formatCidr),
    expected: mergeCidrs(networks.map((network) => network.text)).map(formatCidr),
    messages: [
      ...problems,
      ...notes.filter(({ message }) => !/above the first entry/.test(message)),
    ],
  };
}

test("a supported layout yields exactly its networks at any chunk size, with no message except about titles", async () => {
  const random = seeded(4632);
  for (let i = 0; i < 600; i++) {
    const { about, found, expected, messages } = await check(random, KNOWN[i % KNOWN.length]);
    expect(found, about).toEqual(expected);
    expect(messages, about).toEqual([]);
  }
});
