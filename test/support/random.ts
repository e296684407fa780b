/** A seeded xorshift generator: `random(n)` is a whole number below n. */
export function seeded(seed) {
  let state = seed;
  const random = (limit) => {
    state ^= state << 13;
    state ^= state >>> 17;
    state ^= state << 5;
    return Math.floor(((state >>> 0) / 2 ** 32) * limit);
  };
  random.pick = (items) => items[random(items.length)];
  random.bytes = (length) => Uint8Array.from({ length }, () => random(256));
  return random;
}

/** An IPv6 address whose zero groups are exactly the set bits of `pattern`. */
export function withZeroGroups(random, pattern) {
  const address = Buffer.alloc(16);
  for (let i = 0; i < 8; i++) {
    const group = random(8) ? 1 + random(2 ** (4 + 4 * random(4)) - 1) : 0xffff;
    if (!(pattern & (1 << i))) address.writeUInt16BE(group, 2 * i);
  }
  return Uint8Array.from(address);
}

const EDGES = [0, 1, 9, 10, 99, 100, 199, 200, 249, 255, 256];
const quad = (random) =>
  Array.from({ length: 4 }, () => (random(3) ? random(256) : random.pick(EDGES))).join(".");

function groups(random) {
  const parts = Array.from({ length: random.pick([8, 8, 8, 8, 7, 9]) }, () =>
    random(2 ** (4 + 4 * random(4)))
      .toString(16)
      .padStart(random(5), "0"),
  );
  if (!random(4)) parts.splice(-2, 2, quad(random));
  const at = random(parts.length + 1);
  const short = `${parts.slice(0, at).join(":")}::${parts.slice(at + random(8)).join(":")}`;
  const text = random(3) ? short : parts.join(":");
  return random(4) ? text : text.toUpperCase();
}

function legacy(random) {
  const part = () => {
    const value = random(3) ? random(256) : 2 ** (8 + 8 * random(4)) - 2 + random(4);
    return random.pick([`${value}`, `0${value.toString(8)}`, `0x${value.toString(16)}`]);
  };
  return Array.from({ length: 1 + random(4) }, part).join(".");
}

const NOISE = [
  ..."0000123456789aAfFgGxX....::::%/@`-+ \t\n\v",
  "\u00a0",
  "\uff11",
  "\u0130",
  "\u013a",
];

function damage(random, text) {
  for (let edits = random.pick([0, 0, 1, 1, 2]); edits > 0; edits--) {
    const at = random(text.length + 1);
    text = text.slice(0, at) + (random(3) ? random.pick(NOISE) : "") + text.slice(at + random(2));
  }
  return text;
}

export const nearlyIP = (random) => damage(random, random(3) ? groups(random) : quad(random));
export const nearlyLegacy = (random) => damage(random, legacy(random));
