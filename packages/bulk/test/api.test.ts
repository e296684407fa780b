import { findAddresses, parseLines } from "@inet/bulk";
import { describe, expect, test } from "vitest";
import { bundleSource } from "../../../scripts/bundle.mjs";
import { disguises, expectInetError } from "../../../test/support/bytes";
import { succeed } from "../../../test/support/cli";
import { PATHS, rowsOf, slowFind } from "./slow";

const BUNDLE = await bundleSource("bulk", "index");
const encode = (text) => new TextEncoder().encode(text);

test.each([
  ...["from @.", "@:80", "ip=@,", "addr:@", "@/24", "a_@_b", "...@...", "\\@"].map((form) => [
    form,
    "192.0.2.1",
  ]),
  ...[
    "[@]:80",
    "@%eth0",
    "IPv6:@",
    "@: refused",
    "added:@",
    '"ip":@',
    "@.443",
    "@:54321",
    "@:failed",
    "@. Then",
  ].map((form) => [form, "2001:db8::1"]),
  ["@:80", "::ffff:192.0.2.1"],
  ["addr:@", "::1"],
  ["@/32", "2001:db8::"],
  ["@: refused", "2001:db8::"],
  ...[
    "1.2.3.4.5",
    "v1.2.3.4",
    "1.2.3.4a",
    "1.2.3.256",
    "010.0.0.1",
    "12:30:45",
    "00:11:22:33:44:55",
    "std::vector",
    "a :: b",
    "Foo::bad",
    "x2001:db8::1",
    "2001:db8::1g",
    "::ffff:1.2.3.256",
  ].map((text) => [text, null]),
])("in %s, the address is %s", (form, address) => {
  const text = form.replace("@", address);
  const places = address
    ? [
        `${form.indexOf("@")}-${form.indexOf("@") + address.length} ${address.includes(":") ? 6 : 4}`,
      ]
    : [];
  for (const find of [slowFind, PATHS.plain.find, PATHS.WebAssembly.find]) {
    expect(find(text).map((row) => row.slice(0, -33))).toEqual(places);
  }
});

test("each line has an entry, with IPv4 mapped and a bad line zeroed", () => {
  for (const input of disguises(encode("192.0.2.1\r\n\n::1 \n2001:DB8::1"))) {
    expect(rowsOf(parseLines(input))).toEqual([
      "0-9 4 00000000000000000000ffffc0000201",
      "11-11 0 00000000000000000000000000000000",
      "12-16 0 00000000000000000000000000000000",
      "17-28 6 20010db8000000000000000000000001",
    ]);
  }
});

test.each(Object.entries({ parseLines, findAddresses }))(
  "a result of %s changes only when it is passed back",
  (_, read) => {
    const first = read(encode("::1\n::2\n"));
    const before = rowsOf(first);
    read(encode("::3\n::4\n"));
    expect(rowsOf(first)).toEqual(before);
    const again = read(encode("::3\n"), first);
    expect(again.count).toBe(1);
    expect(again.bytes).toBe(first.bytes);
    expect(again.bytes[15]).toBe(3);
    const many = encode("::5\n".repeat(10_000));
    for (const field of ["family", "bytes", "start", "end"]) {
      const ample = read(many);
      expect(rowsOf(read(many, { ...ample, [field]: ample[field].slice(0, 16) })).at(-1)).toBe(
        `39996-39999 6 ${"5".padStart(32, "0")}`,
      );
    }
    expect([encode(""), encode("::1")].map(read).map(({ count }) => count)).toEqual([0, 1]);
  },
);

test.each(Object.entries({ parseLines, findAddresses }))("%s rejects bad arguments", (_, read) => {
  expectInetError(() => read("::1"), "BAD_ARGUMENT");
  for (const field of ["family", "bytes", "start", "end"]) {
    expectInetError(
      () => read(encode("::1"), { ...read(encode("::1")), [field]: [] }),
      "BAD_ARGUMENT",
    );
  }
  expectInetError(() => read({ [Symbol.toStringTag]: "Uint8Array", length: 2 ** 32 }), "TOO_LONG");
});

test.each([
  [[], 1],
  [["--jitless"], 0],
])(
  "with the flags %j, importing compiles nothing and calls compile %i times",
  async (flags, times) => {
    const script = `let compiled = 0;
    if (globalThis.WebAssembly) WebAssembly.Module = new Proxy(WebAssembly.Module, { construct: (...args) => (compiled++, Reflect.construct(...args)) });
    const { parseLines, findAddresses } = require(${JSON.stringify(BUNDLE)});
    const input = Buffer.from("::1\\nat 1.2.3.4");
    JSON.stringify([compiled, parseLines(input).family[0], findAddresses(input).start[1], compiled])`;
    expect(JSON.parse(await succeed(process.execPath, [...flags, "-p", script]))).toEqual([
      0,
      6,
      7,
      times,
    ]);
  },
);

describe.each(Object.entries(PATHS))("%s: escapes and ports", (_, { find }) => {
  const found = (text) =>
    find(text).map((row) => text.slice(...row.split(" ")[0].split("-").map(Number)));
  const ESCAPES = [
    ...String.raw`\t \n \r \u003e \x22 %2F %20 %0a %5B #011 #033[0m \x1b[1;31m`.split(" "),
    "\x1b[32m",
    "\x1b[K",
  ];

  test.each(["192.0.2.1", "10.0.0.1", "1.2.3.4", "fd00:1::1", "2001:db8::1", "::1", "1::"])(
    "%s is whole after every escape",
    (address) => {
      for (const sequence of ESCAPES)
        expect(found(`a${sequence}${address}${sequence}z`), sequence).toEqual([address]);
    },
  );

  test.each([
    [
      "LIKE '%192.0.2.1%' '%2001:db8::1' 5%20.1.2.3 #10.0.0.1",
      ["192.0.2.1", "2001:db8::1", "20.1.2.3", "10.0.0.1"],
    ],
    [
      "192.0.2.1.443 > 255.255.255.255.65535: ::ffff:192.0.2.1.10",
      ["192.0.2.1", "255.255.255.255", "::ffff:192.0.2.1"],
    ],
    ["/2001:db8:0:0:0:0:0:1:8080 /0:0:0:0:0:0:0:1:1", ["2001:db8:0:0:0:0:0:1", "0:0:0:0:0:0:0:1"]],
    [
      "1.2.3.4.9 1.2.3.4.65536 1.2.3.4.080 1.2.3.4.80a 1.2.3.4.80.1 1:2:3:4:5:6:7:8:ab 1:2:3:4:5:6:7:8:0",
      [],
    ],
    [String.raw`\q1.2.3.4 \ta1.2.3.4 team1.2.3.4`, []],
  ])("%s holds %j", (text, expected) => expect(found(text)).toEqual(expected));
});
