// Finds the part that goes with an address in free text: a length, a mask or the end of a range.
import { unpad } from "../entry/grammar.js";
import { linkOf } from "../entry/join.js";
import { isMask } from "../entry/masks.js";
import type { Span } from "../text/find.js";

/** A slash, optionally after a zone. It may be literal, or escaped as in JSON, a URL or HTML. */
const SLASH = /^(?:%(?!2f)[\w.~-]{1,64})?(?:\\{0,2}\/|\\u002f|\\x2f|%2f|&#(?:47|x2f);)/i;
/** A number followed by another path segment is not a prefix length. */
const LENGTH = /^\d{1,3}(?!\w|(?:\.|\\?\/)\w)/;
/** In `http://192.0.2.1/8` the slash starts a path. */
const IN_URL = /(?::(?:\\?\/){2}|%3a%2f%2f)(?:[^\s/]*@)?$/i;
const HEX_MASK = /^([^\d\n]{1,30})(0xf[\da-f]{7})\b/i;
/** An en or em dash in UTF-8 or a Windows code page, decoded as one character per byte. */
const DASH = /\xe2[\x80€][\x93\x94“”]|[\x96\x97]/;
const MAX_GAP = 48;

/** An entry in the form that entry/networks.ts parses, its end offset, and the text that joined its parts. */
export type Widened = { text: string; end: number; link: string; gap: string };

/** Returns the entry that starts at a span, if it extends past the span. `next` may be its second part. */
export function widen(text: string, { start, end }: Span, next?: Span): Widened | undefined {
  const after = text.slice(end, end + 120);
  const [slash] = SLASH.exec(after) ?? [];
  let gap = slash ?? after.slice(0, (next?.start ?? 0) - end);
  const isNear = next && next.start - end <= (slash?.length ?? MAX_GAP);
  let second = isNear ? text.slice(next.start, next.end) : undefined;
  let link: string | undefined = "/";
  if (slash) {
    const rest = after.slice(slash.length);
    // Java prints `hostname/address:port`, and the host name may itself be the address.
    const isMaskLike = second && (isMask(unpad(second)) || second.startsWith("255."));
    const isHost = second && (!isMaskLike || /^:\d/.test(rest.slice(second.length)));
    if (isHost || IN_URL.test(text.slice(Math.max(0, start - 64), start))) return undefined;
    second ??= LENGTH.exec(rest)?.[0];
  } else {
    if (/0x/i.test(after)) [, gap, second] = HEX_MASK.exec(after) ?? ["", gap, second];
    if (!second || /[\r\n]/.test(gap)) return undefined;
    link = linkOf(gap.replace(DASH, "-").replace(/\\t|\xc2(?=\xa0)/g, " "), second);
  }
  if (!link || !second) return undefined;
  const whole = text.slice(start, end) + link + second;
  return { text: whole, end: end + gap.length + second.length, link, gap };
}
