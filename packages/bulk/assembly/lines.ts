import { parseIPv4 } from "./ipv4";
import { parseIPv6 } from "./ipv6";
import { BYTES, END, FAMILY, INPUT, START } from "./memory";
import { all, Char, wideMaskOf } from "./vectors";

/** Lists the window's line feeds in `END`, and counts them. Zeros follow the window. */
function findLineEnds(length: u32): u32 {
  let count: u32 = 0;
  for (let at: u32 = 0; at < length; at += 64) {
    let feeds = wideMaskOf(INPUT + at, Char.LineFeed);
    let slot = END + 4 * count;
    count += <u32>popcnt(feeds);
    // Always six at a time, even if there are fewer: a variable count causes branch mispredictions.
    do {
      for (let i = 0; i < 6; i++, slot += 4) {
        store<u32>(slot, at + <u32>ctz(feeds));
        feeds &= feeds - 1;
      }
    } while (feeds);
  }
  return count;
}

/**
 * Parses the window, which is whole lines with their line feeds and starts at `base` in the input.
 * The line ends are found first, so that no address waits for the one before it.
 */
export function parseLines(length: u32, base: u32): u32 {
  const count = findLineEnds(length);
  for (let i: u32 = 0, start: u32 = 0; i < count; i++) {
    const feed = load<u32>(4 * i, END);
    const end = feed - <u32>(load<u8>(feed, INPUT - 1) === Char.CarriageReturn);
    const out = BYTES + 16 * i;
    let family = 4;
    if (!parseIPv4(INPUT + start, end - start, out)) {
      family = parseIPv6(INPUT + start, end - start, out) ? 6 : 0;
      if (!family) v128.store(out, all(0));
    }
    store<u8>(i, family, FAMILY);
    store<u32>(4 * i, base + start, START);
    store<u32>(4 * i, base + end, END);
    start = feed + 1;
  }
  return count;
}
