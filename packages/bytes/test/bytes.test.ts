import * as inet from "@inet/bytes";
import { expect, test } from "vitest";
import { bytes, disguises, expectInetError, hex } from "../../../test/support/bytes";
import { seeded } from "../../../test/support/random";

test("isBytes takes every kind of Uint8Array and nothing else", () => {
  expect(disguises(bytes("01")).map(inet.isBytes)).toEqual([true, true, true]);
  const fake = Object.create(Uint8Array.prototype);
  const others = [null, [1], "a", new Int8Array(1), new DataView(new ArrayBuffer(1)), fake];
  expect(others.filter(inet.isBytes)).toEqual([]);
});

test.each([
  [0, 4, true],
  [4, 0, true],
  [1, 4, false],
  [-1, 2, false],
  [2, -1, false],
  [0.5, 1, false],
  [0, Number.NaN, false],
  [2 ** 32, 0, false],
  ["1", 1, false],
  [1n, 1, false],
])("fits(4 bytes, %s, %s) is %s", (offset, length, expected) => {
  expect(inet.fits(new Uint8Array(4), offset, length)).toBe(expected);
});

test("integers and hex agree with Buffer", () => {
  const random = seeded(1);
  for (let i = 0; i < 200; i++) {
    const source = Buffer.from(random.bytes(6));
    const copy = new Uint8Array(6);
    expect(inet.readUint16(source, 0)).toBe(source.readUInt16BE(0));
    expect(inet.readUint32(source, 2)).toBe(source.readUInt32BE(2));
    inet.writeUint16(copy, 0, source.readUInt16BE(0));
    inet.writeUint32(copy, 2, source.readUInt32BE(2));
    expect(inet.toHex(copy)).toBe(hex(source));
    expect(inet.fromHex(hex(source).toUpperCase())).toEqual(copy);
  }
});

test("a write past the end throws and writes nothing", () => {
  const view = new Uint8Array(3);
  expect(() => inet.writeUint32(view, 0, -1)).toThrow(RangeError);
  expect(() => inet.writeUint16(view, 2, -1)).toThrow(RangeError);
  expect(() => inet.readUint32(view, 0)).toThrow(RangeError);
  expect(hex(view)).toBe("000000");
});

test("hex refuses what is not hex", () => {
  expect(["a", "0g", "0x00", "0 ", 12].map(inet.fromHex)).toEqual(Array(5).fill(null));
  expectInetError(() => inet.toHex([1]), "BAD_ARGUMENT");
});

test.each([
  ["", "utf-8"],
  ["31", "utf-8"],
  ["efbbbf31", "utf-8"],
  ["fffe3100", "utf-16le"],
  ["31002e00", "utf-16le"],
  ["feff0031", "utf-16be"],
  ["0031002e", "utf-16be"],
  ["fffe0000", null],
  ["0000feff", null],
  ["31000000", null],
])("a file that starts with %s is %s", (start, encoding) => {
  expect(inet.detectEncoding(bytes(start))).toBe(encoding);
});
