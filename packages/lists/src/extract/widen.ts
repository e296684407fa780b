// Finds what belongs to an address in free text: a length, a mask or the end of a range.
import { unpad } from "../entry/grammar.js";
import { linkOf } from "../entry/join.js";
import { isMask } from "../entry/masks.js";
import type { Span } from "../text/find.js";

/** A slash, perhaps after a zone, as it is or as JSON, a URL or HTML escapes it. */
const SLASH = /^(?:%(?!2f)[\w.~-]{1,64})?(?:\\{0,2}\/|\\u002f|\\x2f|%2f|&#(?:47|x2f);)/i;
/** A further part of a path shows that a number is no length. */
const LENGTH = /^\d{1,3}(?!\w|(?:\.|\\?\/)\w)/;
/** In `http://192.0.2.1/8` the slash starts a path. */
const IN_URL = /(?::(?:\\?\/){2}|%3a%2f%2f)(?:[^\s/]*@)?$/i;
const HEX_MASK = /^([^\d\n]{1,30})(0xf[\da-f]{7})\b/i;
/** An en or em dash in UTF-8 or a Windows code page, and the no-break space, with a character for each byte. */
const DASH = /\xe2[\x80€][\x93\x94“”]|[\x96\x97]/;
const MAX_GAP = 48;

/** An entry as entry/join.ts reads it, where it ends in the text, and what joined its parts. */
export type Widened = { text: string; end: number; link?: string; gap?: string };

/** `next` is the span after `span`, if it may be the second part of an entry. */
export function widen(text: string, { start, end }: Span, next?: Span): Widened {
  const alone = { text: text.slice(start, end), end };
  const after = text.slice(end, end + 120);
  const joined = (
    link: string | undefined,
    gap: string,
    second: string,
    length = gap.length,
  ): Widened =>
    link
      ? { text: alone.text + link + second, end: end + length + second.length, link, gap }
      : alone;
  const [slash] = SLASH.exec(after) ?? [];
  const second =
    next && next.start - end <= (slash?.length ?? MAX_GAP)
      ? text.slice(next.start, next.end)
      : undefined;
  if (slash) {
    if (IN_URL.test(text.slice(Math.max(0, start - 64), start))) return alone;
    const rest = after.slice(slash.length);
    if (second === undefined)
      return joined(LENGTH.test(rest) ? "/" : undefined, slash, LENGTH.exec(rest)?.[0] ?? "");
    // Java writes a host's name, a slash, its address and its port, and the name may be the address.
    const isHost =
      /^:\d/.test(rest.slice(second.length)) ||
      !(isMask(unpad(second)) || second.startsWith("255."));
    return joined(isHost ? undefined : "/", slash, second);
  }
  const [, hexGap, hexMask] = HEX_MASK.exec(after) ?? [];
  if (hexMask) return joined(linkOf(hexGap, hexMask), hexGap, hexMask);
  const gap = after.slice(0, (next?.start ?? 0) - end);
  if (second === undefined || /[\r\n]/.test(gap)) return alone;
  const plainGap = gap.replace(DASH, "-").replace(/\\t|\xc2(?=\xa0)/g, " ");
  return joined(linkOf(plainGap, second), plainGap, second, gap.length);
}
