import { AF_INET, AF_INET6, errno, inet_ntop, inet_pton, parseIP } from "@inet/presentation";
import { expect, test } from "vitest";

const quad = parseIP("1.2.3.4");

test.each([
  ["an unknown family", (dst) => inet_pton(3, "1.2.3.4", dst), -1, 97],
  ["a short destination", (dst) => inet_pton(AF_INET6, "::1", dst), -1, 28],
  ["no destination", () => inet_pton(AF_INET, "1.2.3.4", null), -1, 22],
  ["an unknown family", (dst) => inet_ntop(3, quad, dst), null, 97],
  ["a short source", (dst) => inet_ntop(AF_INET6, quad, dst), null, 22],
  ["no room for the NUL", (dst) => inet_ntop(AF_INET, quad, dst, 7), null, 28],
  ["a size beyond the view", (dst) => inet_ntop(AF_INET, quad, dst, 16), null, 22],
  ["a small size alone", () => inet_ntop(AF_INET, quad, null, 7), null, 28],
  ["a fractional size", (dst) => inet_ntop(AF_INET, quad, dst, 8.5), null, 22],
])("%s fails with errno and writes nothing", (_, call, result, code) => {
  const dst = Buffer.alloc(9, "x");
  expect(call(dst)).toEqual(result);
  expect(errno()).toEqual(code);
  expect(dst.toString()).toBe("xxxxxxxxx");
});

test("inet_ntop writes the text and a NUL", () => {
  const dst = Buffer.alloc(9, "x");
  expect(inet_ntop(AF_INET, quad, dst, 8)).toBe("1.2.3.4");
  expect(dst.toString()).toBe("1.2.3.4\0x");
});

test.each(["::1.2.3.4", "::0.1.0.0", "::ffff", "::2", "::ffff:0.0.0.0", "64:ff9b::102:304"])(
  "inet_ntop prints %s as glibc does",
  (text) => expect(inet_ntop(AF_INET6, parseIP(text))).toBe(text),
);
