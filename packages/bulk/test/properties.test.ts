import { formatIP } from "@inet/presentation";
import { describe, expect, test } from "vitest";
import { nearlyIP, seeded, withZeroGroups } from "../../../test/support/random";
import { asBytes, PATHS, randomText, slowFind, slowLines } from "./slow";

/** The kernel's window, in assembly/memory.ts. */
const WINDOW = 32768;
const SAMPLES = [
  "1.2.3.4",
  "255.255.255.255",
  "::1",
  "1:2:3:4:5:6:7:8",
  "ffff:ffff:ffff:ffff:ffff:ffff:255.255.255.255",
];

describe.each(Object.entries(PATHS))("the %s path", (_, { lines, find }) => {
  const expectSame = (text) => {
    expect(lines(text)).toEqual(slowLines(text));
    expect(find(text)).toEqual(slowFind(text));
  };

  test("parses nearly valid lines as parseIP does", () => {
    const random = seeded(791);
    const text = asBytes(
      Array.from({ length: 15_000 }, () => nearlyIP(random) + random.pick(["\n", "\r\n"])).join(""),
    );
    const rows = lines(text);
    expect(rows).toEqual(slowLines(text));
    expect(new Set(rows.map((row) => row.split(" ")[1])).size).toBe(3);
  });

  test("finds what the slow finder finds", () => {
    const text = randomText(seeded(8200), 15_000);
    expect(find(text)).toEqual(slowFind(text));
    expect(find(text).length).toBeGreaterThan(1000);
  });

  test("reads every pattern of zero groups, and every length of the four numbers", () => {
    const random = seeded(4291);
    const ipv6 = Array.from({ length: 256 }, (_, pattern) =>
      formatIP(withZeroGroups(random, pattern)),
    );
    const numbers = ["0", "9", "00", "10", "099", "100", "255", "256", ""];
    const ipv4 = numbers.flatMap((a) =>
      numbers.flatMap((b) => [`${a}.${b}.${a}.1`, `7.${a}.${b}.${b}`, `${a}.${a}.20.${b}`]),
    );
    expectSame([...ipv6, ...ipv4].join("\n"));
  });

  test("refuses every foreign byte at every place", () => {
    for (const sample of ["10.2.3.44", "a:b::9:1.2.3.4"]) {
      const damaged = (byte) =>
        [...sample].map(
          (_, i) => sample.slice(0, i) + String.fromCharCode(byte) + sample.slice(i + 1),
        );
      expectSame(Array.from({ length: 256 }, (_, byte) => damaged(byte).join("\n")).join("\n"));
    }
  });

  test("reads an address at every alignment, and at the very end", () => {
    for (const sample of SAMPLES) {
      for (let at = 0; at < 100; at++)
        expectSame(`${"\n".padStart(at)}${sample}${["", "\r", "\r\n"][at % 3]}`);
    }
  });

  test("reads an address, and what spoils it, across the end of a window", () => {
    for (const text of [
      `${SAMPLES[4]}\r\n1.2.3.4`,
      "v1.2.3.4 1.2.3.4.5\nIPv6:1::2:a:1 ::1:a ::2:54321:1:2 1:::",
      `${"1:".repeat(30)}:1.2.3.4`,
    ]) {
      for (let at = WINDOW - text.length - 1; at <= WINDOW + 1; at++)
        expectSame("\n".padStart(at) + text);
    }
  });

  test("finds an address only in a run of up to 64 hex digits and colons, wherever it stands there", () => {
    const runs = Array.from({ length: 100 }, (_, length) => "a".repeat(length)).flatMap(
      (digits) => [`${digits}:1::2`, `1::2:${digits}`, `${digits}:1::2:${digits}`],
    );
    expectSame(runs.join(" "));
    expect([59, 60].map((length) => find(`1::2:${"a".repeat(length)}`).length)).toEqual([1, 0]);
  });

  test("copes with long lines, and with windows that are all entries", () => {
    for (const unit of ["\n", "::1 ", ":", "1.", "a:"])
      expectSame(`::1\n${unit.repeat((1.1 * WINDOW) / unit.length)}\r\n::2\n`);
  });
});
