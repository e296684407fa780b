import { formatCidr, maskIP, rangeToCidrs } from "@inet/cidr";
import { createListReader } from "@inet/lists";
import { formatIP, unmapIPv4 } from "@inet/presentation";
import { expect, test } from "vitest";
import { nearlyIP, seeded } from "../../../test/support/random";

const ADDRESSES = [
  "0.0.0.0",
  "10.0.0.1",
  "10.0.3.7",
  "255.255.255.0",
  "255.255.255.255",
  "::",
  "::1",
  "::ffff:10.0.0.2",
  "2001:db8::",
  "2001:DB8::ff",
  "ffff::",
];
const LENGTHS = ["/0", "/7", "/8", "/08", "/24", "/32", "/33", "/95", "/128", "/", " /24"];
const ENDS = [
  " ",
  "\t",
  "#",
  ' # "x',
  " # 10.0.0.9",
  ";x",
  " ; SBL1",
  " ; 10.0.0.9",
  " ;::1",
  " ; 1[.]2[.]3[.]4",
  " 24",
  "-",
  ":80",
];

function randomLine(random) {
  const address = () => (random(5) ? random.pick(ADDRESSES) : nearlyIP(random));
  const rest = [
    () => "",
    () => random.pick(LENGTHS),
    () => random.pick(["-", " - ", "\t-", "- ", "--"]) + address(),
  ];
  return (
    address() +
    random.pick(rest)() +
    (random(2) ? "" : random.pick(ENDS)) +
    random.pick(["\n", "\n", "\r\n", "\r"])
  );
}

/** Returns every entry and message in order, and how many lines took the fast path. */
function read(kind, text, options, isFast) {
  const seen = [];
  let fast = 0;
  const at = ({ bytes }, i) => bytes.slice(16 * i, 16 * i + 16);
  const network = (address, prefix) => {
    const wide = address.length === 4 ? 96 + prefix : prefix;
    const mapped =
      address.length === 4 ? Uint8Array.of(...Array(10).fill(0), 255, 255, ...address) : address;
    return formatCidr({ address: maskIP(mapped, wide), prefix: wide });
  };
  const take = (value) =>
    seen.push(
      kind === "prefixes"
        ? value.map((one) => network(one.address, one.prefix)).join()
        : formatIP(unmapIPv4(value.address)),
    );
  const takeFast = (value) => {
    fast++;
    take(value);
  };
  const fastSink = {
    takeBare: (found, i, prefix) => takeFast([{ address: at(found, i), prefix }]),
    takeRange: (found, i) => takeFast(rangeToCidrs(at(found, i), at(found, i + 1))),
    takeAddresses(found, from, to) {
      for (let i = from; i < to; i++) takeFast({ address: at(found, i) });
    },
  };
  const say = (message) => seen.push(message);
  const reader = createListReader(
    kind,
    { take, ...(isFast && fastSink) },
    { ...options, onProblem: say, onNote: say },
  );
  reader.write(Buffer.from(text));
  reader.end();
  return { seen, fast };
}

test.each([
  ["prefixes", {}],
  ["prefixes", { strict: true }],
  ["prefixes", { legacy: true }],
  ["prefixes", { extract: true }],
  ["addresses", {}],
  ["addresses", { extract: true }],
])("the fast path changes no entry, message or line number: %s, %j", (kind, options) => {
  const random = seeded(77);
  let total = 0;
  for (let round = 0; round < 150; round++) {
    const text = `192.0.2.1\n${Array.from({ length: 20 }, () => randomLine(random)).join("")}`;
    const { seen, fast } = read(kind, text, options, true);
    expect(seen, text).toEqual(read(kind, text, options, false).seen);
    total += fast;
  }
  expect(total).toBeGreaterThan(200);
});

const CELLS = ["", "x", '"a,b"', '"a""b"', 'a"b', '"open', "#1", ";", " x", "é", "-", "10.0.0.9"];

test.each(["prefixes", "addresses"])("the fast path changes nothing in a table of %s", (kind) => {
  const random = seeded(78);
  let total = 0;
  for (let round = 0; round < 300; round++) {
    const separator = random.pick([",", ";", "\t", "|"]);
    const entry = () => (random(2) ? random.pick(ADDRESSES) : randomLine(random).trim());
    const row = () => {
      const cells = Array.from({ length: 2 + random(3) }, () => random.pick(CELLS));
      return cells.with(random(8) ? 1 : 0, random(3) ? entry() : `"${entry()}"`).join(separator);
    };
    const head = ["a,ip,c", "x,::1,y"].map((line) => line.replaceAll(",", separator));
    const text = [...head, ...Array.from({ length: 20 }, row)].join(random.pick(["\n", "\r\n"]));
    const { seen, fast } = read(kind, text, { column: "ip" }, true);
    expect(seen, text).toEqual(read(kind, text, { column: "ip" }, false).seen);
    total += fast;
  }
  expect(total).toBeGreaterThan(200);
});

test("a comment does not let a line exceed the limit", () => {
  const { seen } = read("prefixes", `::1\n::2 #${"x".repeat(70_000)}\n`, {}, true);
  expect(seen).toMatchObject(["::1/128", { line: 2 }]);
});
