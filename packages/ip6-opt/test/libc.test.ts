import * as opt from "@inet/ip6-opt";
import { expect, test } from "vitest";
import { bytes, guarded, hex } from "../../../test/support/bytes";
import { walkOptions } from "../../../test/support/headers";

// Options X and Y of RFC 8200, Appendix A, with the values of RFC 3542, Appendix C.
const X = { type: 0x1e, align: 8, fields: ["12345678", "0102030405060708"] };
const Y = { type: 0x3e, align: 4, fields: ["01", "1331", "01020304"] };
const IOAM = { type: 0x31, align: 4, fields: ["aa".repeat(14)] };
const dataOf = (option) => bytes(option.fields.join(""));

function build(extbuf, options) {
  const extlen = extbuf?.length ?? 0;
  const results = [opt.inet6_opt_init(extbuf, extlen)];
  for (const option of options) {
    const out = {};
    const { type, align, fields } = option;
    const len = dataOf(option).length;
    results.push(opt.inet6_opt_append(extbuf, extlen, results.at(-1), type, len, align, out));
    if (extbuf)
      fields.reduce((at, field) => opt.inet6_opt_set_val(out.databuf, at, bytes(field)), 0);
  }
  return [...results, opt.inet6_opt_finish(extbuf, extlen, results.at(-1))];
}

test.each([
  [[X], [2, 16, 16], "011e0c123456780102030405060708"],
  [[Y], [2, 12, 16], "01003e070113310102030401020000"],
  [[X, Y], [2, 16, 28, 32], "031e0c1234567801020304050607080101003e070113310102030401020000"],
  [[Y, X], [2, 12, 32, 32], "03003e07011331010203040104000000001e0c123456780102030405060708"],
  [[IOAM], [2, 20, 24], `020100310e${"aa".repeat(14)}01020000`],
  [[], [2, 8], "00010400000000"],
])("layout %# is the RFC's, byte for byte", (options, results, expected) => {
  expect(build(null, options)).toEqual(results);
  const { view, intact } = guarded(new Uint8Array(results.at(-1)).fill(0xee));
  expect(build(view, options)).toEqual(results);
  expect(hex(view)).toEqual(`ee${expected}`);
  expect(intact()).toBe(true);
  const inputs = options.map((option) => ({ ...option, data: dataOf(option) }));
  expect(hex(opt.buildOptions(inputs, { nextHeader: 0xee }))).toBe(`ee${expected}`);
  expect(walkOptions(view).map((found) => found.data)).toEqual(inputs.map(({ data }) => hex(data)));
});

test("the receiver of RFC 3542, Appendix C, reads field by field", () => {
  const header = bytes("00031e0c1234567801020304050607080101003e070113310102030401020000");
  const out = {};
  expect(opt.inet6_opt_find(header, 32, 0, Y.type, out)).toBe(28);
  const values = [1, 2, 4].map((size) => new Uint8Array(size));
  expect(values.reduce((at, value) => opt.inet6_opt_get_val(out.databuf, at, value), 0)).toBe(7);
  expect(values.map(hex)).toEqual(Y.fields);
  expect(opt.inet6_opt_get_val(out.databuf, 4, new Uint8Array(4))).toBe(-1);
});

test.each([
  ...[0, 12, 24, -8, 8.5].map((extlen) => (buf) => opt.inet6_opt_init(buf, extlen)),
  () => opt.inet6_opt_init(new Uint8Array(2056), 2056),
  ...[-1, 0, 1, 2.5, 11].map((at) => (buf) => opt.inet6_opt_append(buf, 16, at, 30, 4, 1, {})),
  ...[0, 1, 256].map((type) => (buf) => opt.inet6_opt_append(buf, 16, 2, type, 4, 1, {})),
  ...[0, 3, 8, 16].map((align) => (buf) => opt.inet6_opt_append(buf, 16, 2, 30, 4, align, {})),
  () => opt.inet6_opt_append(null, 0, 2, 30, 256, 1),
  () => opt.inet6_opt_append(null, 0, 2040, 30, 7, 1),
  (buf) => opt.inet6_opt_append(buf, 17, 2, 30, 4, 1),
  ...[-1, 0, 1, 2049].map((at) => () => opt.inet6_opt_finish(null, 0, at)),
  (buf) => opt.inet6_opt_finish(buf, 12, 10),
  (buf) => opt.inet6_opt_set_val(buf, 15, bytes("0102")),
  (buf) => opt.inet6_opt_set_val(buf, 0, bytes("0102"), 3),
  (buf) => opt.inet6_opt_set_val(buf, 0, null),
  (buf) => opt.inet6_opt_next(buf, 24, 0, {}),
  ...[0, 1].map((type) => () => opt.inet6_opt_find(bytes("1100001e01aa0100"), 8, 0, type, {})),
  () => opt.inet6_opt_next(bytes("11001e02aaaa0100"), 8, 1, {}),
])("bad call %# gives -1 and writes nothing", (call) => {
  const buf = new Uint8Array(16).fill(0xee);
  expect(call(buf)).toEqual(-1);
  expect(hex(buf)).toEqual("ee".repeat(16));
});

test("an empty option, type 194 and 2048 bytes are accepted", () => {
  expect(opt.inet6_opt_append(null, 0, 2, 30, 0, 1)).toBe(4);
  expect(opt.inet6_opt_append(null, 0, 2, 194, 4, 4)).toBe(8);
  expect(opt.inet6_opt_append(null, 0, 2040, 30, 6, 1)).toBe(2048);
});

test("finish corrects the length byte of a larger buffer", () => {
  const header = new Uint8Array(16);
  build(header, [{ type: 5, align: 2, fields: ["0000"] }]);
  expect(hex(header.subarray(0, 8))).toBe("0000050200000100");
});

test("values may overlap the option", () => {
  const data = bytes("0102030405");
  opt.inet6_opt_set_val(data, 1, data, 4);
  expect(hex(data)).toBe("0101020304");
  opt.inet6_opt_get_val(data, 2, data, 3);
  expect(hex(data)).toBe("0203040304");
});

test.each([
  ["11001e05aaaaaaaa", []],
  ["11001e02aaaa3e05", [6]],
  ["11001e03aaaaaa3e", [7]],
  ["110001091e02aaaa", []],
  ["1100010200001e00", [8]],
  ["11001e04aaaaaaaa3e06bbbbbbbbbbbb", [8]],
  ["11011e04aaaaaaaa", [8]],
  ["11001e02aaaa", [6]],
  ["11000102ffff1e00", [8]],
])("walking %s ends options at %j", (header, ends) => {
  expect(walkOptions(bytes(header)).map((found) => found.end)).toEqual(ends);
});
