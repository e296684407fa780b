import * as inet from "@inet/all";
import fc from "fast-check";
import { expect } from "vitest";
import { asBytes, PATHS, randomText, slowFind, slowLines } from "../../packages/bulk/test/slow";
import { readList } from "../../packages/lists/test/read";
import { SAVED_AS } from "../support/files";
import { generated, mutatedBytes, mutatedText } from "./mutate";
import { shaped } from "./text";

const list = shaped(
  "Title\n@ ; note\n@/24,x\r\n",
  'Site,Net\n"a\nb",@\nc,"@/8"\n',
  "@ - @\n@ 255.255.0.0\n10.7.*.*\n",
  '{"a":"@\\/16","b":"@"}',
);
const options = fc.constantFrom(
  {},
  { strict: true },
  { decimal: true },
  { legacy: true },
  { extract: true, notes: true },
  { column: "1/2" },
  { column: "2" },
  { column: "Net" },
);

/** The verdict on a file that is refused as a whole. */
const orRefusal = (reading) =>
  reading.catch((error) => {
    if (!/binary|another encoding/.test(error.message)) throw error;
    return null;
  });

async function expectSameInPieces(kind, content, settings, pieces) {
  fc.pre(kind === "prefixes" || settings.column !== "1/2");
  const whole = await orRefusal(readList(kind, content, settings));
  const cut = await orRefusal(readList(kind, content, { ...settings, pieces }));
  if (whole && cut) expect(cut).toEqual(whole);
}

export const LIST_TARGETS = {
  "bulk text": fc.property(
    mutatedText(generated((random) => randomText(random, 4))),
    fc.nat(70),
    (text, indent) => {
      const input = "\n".padStart(indent) + asBytes(text);
      const expected = { lines: slowLines(input), found: slowFind(input) };
      for (const { lines, find } of Object.values(PATHS)) {
        expect(lines(input)).toEqual(expected.lines);
        expect(find(input)).toEqual(expected.found);
      }
    },
  ),

  "lists, in any pieces": fc.asyncProperty(
    fc.constantFrom("addresses", "prefixes"),
    list,
    options,
    fc.integer({ min: 4, max: 40 }),
    expectSameInPieces,
  ),

  "saved lists, in any pieces": fc.asyncProperty(
    mutatedBytes(
      fc.constantFrom(
        ...Object.values(SAVED_AS).map((save) => Buffer.from(save("::1\n192.0.2.1\n"))),
      ),
    ),
    fc.integer({ min: 1, max: 40 }),
    fc.oneof({ weight: 200, arbitrary: fc.constant(0) }, fc.constant(70_000)),
    (saved, pieces, tail) =>
      expectSameInPieces(
        "addresses",
        Buffer.concat([saved, Buffer.alloc(tail, "x")]),
        {},
        tail ? 1000 * pieces : pieces,
      ),
  ),

  "a line with two addresses": fc.asyncProperty(shaped("@", "@ x", "@,y"), async (line) => {
    fc.pre(!/[#;"\r\n\0]/.test(line));
    const read = await orRefusal(readList("addresses", `${line} 192.0.2.99`));
    // The last address is read, or the line is refused: it never goes missing.
    if (read) expect(read).toEqual([expect.stringMatching(/^!1 |^192.0.2.99$/)]);
  }),

  "what --strict reads, the default reads alike": fc.asyncProperty(
    shaped("@/24 # x", "'@'", "“ @ ”", '"@/255.0.0.0"'),
    async (line) => {
      const strict = await orRefusal(readList("prefixes", line, { strict: true }));
      if (strict?.every((entry) => inet.parseCidr(entry)))
        expect(await readList("prefixes", line)).toEqual(strict);
    },
  ),
};
