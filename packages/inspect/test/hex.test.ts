import { parseHexDump } from "@inet/inspect";
import { expect, test } from "vitest";

const readHex = (lines) => parseHexDump(lines.join("\n"));

test.each([
  [["3a:00:05:02"]],
  [["0x3A000502"]],
  [["0x3a, 0x0,", "0X05, 0x02"]],
  [['\ufeff"3a00" # one', "“0502”"]],
  [["3a0", "00502"]],
  [["3a-00-05-02"]],
  [[String.raw`\x3a\x00\x05\x02`]],
  [["0x0028:  3a00", "0x002a:  0502"]],
  [["0000   3a 00", "0002   05 02"]],
])("%j is hex", (lines) => expect([...readHex(lines)]).toEqual([0x3a, 0, 5, 2]));

test.each([
  [["0000 3a 00 05 02 00 00 01 00"], '"0000" could be an offset or data'],
  [["0000: 3a00 0502", "0008: 0000 0100"], "offsets do not fit its bytes"],
  [["0000: 3a00", "0000: 3a00"], "several packets"],
  [["0000: 3a00", "oops", "0002: 0502"], '"oops" is no row'],
])("%j is not guessed at", (lines, cause) => expect(() => readHex(lines)).toThrow(cause));
