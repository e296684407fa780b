import { diagnoseEndpoint, parseEndpoint } from "@inet/presentation";
import { expect, test } from "vitest";
import { nearlyIP, seeded } from "../../../test/support/random";

test.each([
  [7, "NOT_A_STRING", 0],
  ["", "EMPTY", 0],
  ["%eth0", "BAD_CHARACTER", 0],
  ["1.2.3.256:80", "PART_TOO_LARGE", 6],
  ["1.2.3.4:65536", "BAD_PORT", 8],
  ["1.2.3.4:", "BAD_PORT", 8],
  ["1.2.3.4:80:80", "PORT", 7],
  ["1:2", "TOO_FEW_GROUPS", 3],
  ["[1::2::3]:80", "SECOND_GAP", 5],
  ["[::1", "UNCLOSED_BRACKET", 4],
  ["[::1]80", "BAD_PORT", 5],
  ["[::1]:x", "BAD_PORT", 6],
  ["[::1%lo]:x", "BAD_PORT", 9],
  ["[1.2.3.4]", "BRACKETED_IPV4", 0],
  ["1.2.3.4%lo", "ZONE_ON_IPV4", 7],
  ["fe80::1%", "BAD_ZONE", 8],
  ["[fe80::1%a@b]", "BAD_ZONE", 10],
  [`::%${"a".repeat(65)}`, "BAD_ZONE", 67],
])("%s: %s at %i", (text, code, index) => {
  expect(diagnoseEndpoint(text)).toEqual({ code, index, message: expect.stringMatching(/\w \w/) });
});

test("it refuses just what parseEndpoint refuses, and points into the text", () => {
  const random = seeded(4007);
  for (let i = 0; i < 5000; i++) {
    const text = random
      .pick(["@", "@:80", "[@]:65535", "@%lo", "[@%1]", "[@"])
      .replace("@", nearlyIP(random));
    const diagnosis = diagnoseEndpoint(text);
    expect(diagnosis === null, text).toBe(parseEndpoint(text) !== null);
    expect(diagnosis?.index ?? 0, text).toBeLessThanOrEqual(text.length);
  }
});
