import dns from "dns-packet";
import { expect, test } from "vitest";
import { bytes, hex } from "../../../test/support/bytes";
import { seeded } from "../../../test/support/random";
import { decodeReply } from "../src/dns/decode";
import { encodeQuery, isAskable } from "../src/dns/encode";
import { randomReply, slowRecords } from "./replies";

const PTR = { name: "a.b", type: 12 };
const head = (counts, flags = "8180") => `0000 ${flags} 0001 ${counts} 0161016200 000c 0001`;
const withPtr = (data, ttl = "0000003c") =>
  decodeReply(
    bytes(
      `${head("0001 0000 0000")} c00c 000c 0001 ${ttl} ${bytes(data).length.toString(16).padStart(4, "0")} ${data}`,
    ),
    PTR,
  );

test.each([true, false])("a query is what dns-packet writes (EDNS: %s)", (edns) => {
  const additionals = edns ? [{ type: "OPT", name: ".", udpPayloadSize: 1232 }] : [];
  const expected = dns.encode({
    flags: dns.RECURSION_DESIRED,
    questions: [{ type: "AAAA", name: "Www.x-1.test" }],
    additionals,
  });
  expect(hex(encodeQuery({ name: "Www.x-1.test", type: 28 }, edns))).toBe(hex(expected));
});

test("names that DNS cannot carry are not asked", () => {
  const label = "a".repeat(63);
  const longest = `${label}.${label}.${label}.${label.slice(2)}`;
  expect([label, longest, "_a.-b"].map(isAskable)).toEqual([true, true, true]);
  expect(
    [`${label}a`, `a.${label}a`, `${longest}a`, "", "a..b", "a.", "-a", "a b", "é"].filter(
      isAskable,
    ),
  ).toEqual([]);
});

test("replies read as dns-packet reads them, and never as an answer when cut", () => {
  const random = seeded(1035);
  for (let round = 0; round < 300; round++) {
    const { question, bytes: reply } = randomReply(random);
    expect(decodeReply(reply, question)).toMatchObject({
      rcode: 0,
      records: slowRecords(reply, question),
    });
    for (let length = 0; round < 40 && length < reply.length; length++) {
      if (decodeReply(reply.subarray(0, length), question)?.records)
        throw new Error(`cut at ${length}`);
    }
  }
});

test.each([
  ["a pointer into the question", "0178 c00e", "x.b"],
  ["a dot in a label", "03612e62 00", "a\\.b"],
  [
    "a name of 255 bytes",
    `${`3f${"61".repeat(63)}`.repeat(3)}3d${"61".repeat(61)}00`,
    expect.stringMatching(/^.{253}$/),
  ],
  ["a name of 256 bytes", `${`3f${"61".repeat(63)}`.repeat(3)}3e${"61".repeat(62)}00`],
  ["a pointer to itself", "c021"],
  ["a loop through a label", "0178 c021"],
  ["a pointer forwards", "c023 00"],
  ["half a pointer", "c0"],
  ["a reserved label type", `40${"61".repeat(64)}00`],
  ["data after the name", "00 00"],
])("%s", (_, data, name) => {
  expect(withPtr(data).records?.values).toEqual(name && [name]);
});

test("false counts, a wrong size and a loop of CNAMEs", () => {
  for (const counts of ["ffff 0000 0000", "0000 0001 0000", "0000 0000 0001"]) {
    expect(decodeReply(bytes(head(counts)), PTR)).toMatchObject({
      hasQuestion: true,
      records: undefined,
    });
  }
  const one = (record) =>
    decodeReply(bytes(`${head("0001 0000 0000")} c00c ${record}`), PTR).records;
  expect(one("0001 0001 0000003c 0003 010203")).toBe(undefined);
  expect(one("0005 0001 0000003c 0002 c00c")).toMatchObject({
    values: [],
    ttl: 0,
    isReferral: false,
  });
  expect(withPtr("00", "80000000").records.ttl).toBe(0);
});

test("a message is a reply only if it is marked as one and has our question", () => {
  const sound = head("0000 0000 0000");
  expect(decodeReply(bytes(sound), { name: "A.B", type: 12 }).records.values).toEqual([]);
  const others = [
    sound.replace("8180", "0180"),
    sound.replace("8180", "8980"),
    sound.replace("8180 0001", "8180 0002"),
    sound.replace("0162", "0163"),
    sound.replace("000c", "0001"),
    sound.replace(/0001$/, "0003"),
    sound.slice(0, -2),
  ];
  expect(others.map((text) => decodeReply(bytes(text), PTR))).toEqual(others.map(() => undefined));
});

test("an OPT record extends the rcode", () => {
  expect(
    decodeReply(bytes(`${head("0000 0000 0001")} 00 0029 04d0 01000000 0000`), PTR).rcode,
  ).toBe(16);
});
