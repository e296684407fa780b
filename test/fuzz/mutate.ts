import fc from "fast-check";
import { seeded } from "../support/random";

/** Up to three edits: each cuts some items out and puts others in, or cuts the tail off. */
function mutated(valid, item) {
  const edit = fc.record({
    at: fc.oneof(fc.nat(24), fc.noBias(fc.nat())),
    remove: fc.constantFrom(0, 1, 1, 1, 1, 2, 5, Number.MAX_SAFE_INTEGER),
    insert: fc.oneof({ weight: 3, arbitrary: fc.tuple(item) }, fc.array(item, { maxLength: 3 })),
  });
  return fc
    .tuple(valid, fc.array(edit, { maxLength: 3 }))
    .map(([items, edits]) =>
      edits.reduce(
        (list, { at, remove, insert }) => list.toSpliced(at % (list.length + 1), remove, ...insert),
        [...items],
      ),
    );
}

const character = fc.oneof(
  {
    weight: 6,
    arbitrary: fc.constantFrom(..."0001259afFxX..::%/[]-_=,# \t\r\n\"'!\0\u00a0\ufeff"),
  },
  fc.string({ unit: "binary", minLength: 1, maxLength: 1 }),
);

export const mutatedText = (valid) => mutated(valid, character).map((list) => list.join(""));
export const mutatedBytes = (valid) =>
  mutated(valid, fc.oneof(fc.nat(8), fc.nat(255))).map((list) => Uint8Array.from(list));

/** Values from one of the seeded generators that the other tests use. */
export const generated = (make) =>
  fc.noBias(fc.integer({ min: 1 })).map((seed) => make(seeded(seed)));
