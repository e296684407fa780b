import { fromRfc3542, rthdrFor, toRfc3542 } from "@inet/rthdr-2292-compat";
import { expect, test } from "vitest";
import { bytes, failure } from "../../../test/support/bytes";

const ADDRESS = "11".repeat(16);
const message = (header, { length = "28", type = "39" } = {}) =>
  bytes(`${length}00000000000000 29000000 ${type}000000 ${header} ${ADDRESS}`);
const LOOSE = "00020001 00000000";

test.each([
  ["a string", "text", "BAD_ARGUMENT: cmsg must be a Uint8Array"],
  [
    "a truncated cmsghdr",
    message(LOOSE).subarray(0, 9),
    "TRUNCATED at 9: the message needs 16 bytes, but has 9",
  ],
  [
    "a truncated address",
    message(LOOSE).subarray(0, 30),
    "TRUNCATED at 30: the message needs 40 bytes, but has 30",
  ],
  [
    "another cmsg_type",
    message(LOOSE, { type: "36" }),
    "level 41, type 54 is not a Routing header",
  ],
  ["a wrong cmsg_len", message(LOOSE, { length: "20" }), "cmsg_len 32 does not match the header"],
  [
    "routing type 4",
    message("00020401 00000000"),
    "BAD_TYPE at 18: RFC 2292 supports only routing type 0",
  ],
  [
    "an odd length byte",
    message("00010001 00000000", { length: "20" }),
    "the length byte must be even",
  ],
  [
    "too many segments left",
    message("00020002 00000000"),
    "BAD_SEGMENTS_LEFT at 19: Segments Left exceeds",
  ],
  ["a strict hop", message("00020001 00400000"), "STRICT_HOP at 21: hop 1 is strict"],
])("the error for %s names its cause", (_, cmsg, cause) =>
  expect(failure(() => toRfc3542(cmsg))).toMatch(cause),
);

test("a flag past the last hop means nothing, and a header may have no address", () => {
  expect(rthdrFor("linux").toRfc3542(message("00020001 00200000"))).toHaveLength(24);
  expect(toRfc3542(fromRfc3542(new Uint8Array(8)))).toEqual(new Uint8Array(8));
});
