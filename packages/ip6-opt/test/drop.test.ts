import { diagnoseDrop } from "@inet/ip6-opt";
import { expect, test } from "vitest";
import { bytes, expectInetError } from "../../../test/support/bytes";

test.each([
  ["hopByHop", "0000050200000100", undefined],
  ["hopByHop", `0002${"1e00".repeat(7)}1e01aa0103000000`, undefined],
  ["hopByHop", `0002${"1e00".repeat(9)}01020000`, "TOO_MANY_OPTIONS", 18],
  ["destination", "00011e05aaaaaaaaaa00000000000000", undefined],
  ["destination", "00011e04aaaaaaaa0000010400000000", "TOO_MUCH_PADDING", 8],
  ["destination", "00000104000000ff", "NONZERO_PADDING", 2],
  ["destination", "00005e0001020000", "UNKNOWN_OPTION", 2],
  ["destination", "00001e05aaaaaaaa", "OVERRUN", 2],
  ["hopByHop", "0000050400000000", "BAD_OPTION", 2],
  ["hopByHop", "0000310400000000", "BAD_OPTION", 2],
  ["hopByHop", "0000c20400010000", "BAD_OPTION", 2],
])("%s %s: %s", (kind, header, code, offset) => {
  expect(diagnoseDrop(kind, bytes(header))).toEqual(
    code ? { code, offset, message: expect.any(String) } : null,
  );
});

test("only options headers are diagnosed", () => {
  for (const kind of ["routing", "nosuch"])
    expectInetError(() => diagnoseDrop(kind, new Uint8Array(8)), "BAD_ARGUMENT");
  expectInetError(() => diagnoseDrop("hopByHop", "00"), "BAD_ARGUMENT");
});

test("a CALIPSO option is dropped from Hop-by-Hop Options, and unknown elsewhere", () => {
  const header = bytes("0000070400000000");
  expect(diagnoseDrop("hopByHop", header)).toMatchObject({ code: "BAD_OPTION", offset: 2 });
  expect(diagnoseDrop("destination", header)).toBe(null);
});
