// Extracts entries from free text, however long its lines are.
import { type Addresses, findAddresses } from "@inet/bulk";
import { concatBytes } from "@inet/bytes";
import type { Cidr } from "@inet/cidr";
import { parseIP } from "@inet/presentation";
import { refang, unpad } from "../entry/grammar.js";
import { fitsAsLength, hasHostBits, isMask, isPlainlyMask } from "../entry/masks.js";
import { isEntry, type Job, type Picked } from "../job.js";
import { SAMPLE } from "../notes/hints.js";
import type { Choice } from "../notes/tally.js";
import { bytesOf, findSpans, type Span } from "../text/find.js";
import { ADDRESSES, advise, MASK_COLUMNS } from "../wording.js";
import { Position } from "./position.js";
import { type Widened, widen } from "./widen.js";

/** Longer than any entry plus the text that determines where it ends. */
const CONTEXT = 256;
/** Text is searched in pieces of this size, so that no string grows with the input. */
const PIECE = 1 << 16;
const WITH_PORT =
  "host bits are set and the prefix length is very short, so this may be an address and a port";
const ROUTE = "the mask seems to belong to the previous address, as in a routing table";
const AFTER_MASK_WORD = /(?:mask|wildcard(?: bits)?)\W{1,6}$/i;
/** The end of a range in an unsupported notation: `192.0.2.1-50`, `::1-ff`, `10.0.0.0/8-11.0.0.0/8`. */
const SHORT_END = /-(?:[\da-f]{1,4}(?![\w.:-])|[\da-f]+[.:][\da-f.:]+\/\d)|:?\*/iy;

export class Extractor {
  /** A window into the input. The part before `done` has been searched, and is kept as context. */
  private bytes: Uint8Array = new Uint8Array(0);
  private done = 0;
  /** The same window, as a string with one character per byte. */
  private text = "";
  private found?: Addresses;
  private readonly latin1 = new TextDecoder("latin1");
  private readonly position = new Position();
  private entries = 0;
  private zeroLine = 0;
  /** The last entry and its line, if it was a bare address. */
  private previous = "";
  private previousLine = 0;

  constructor(private readonly job: Job) {}

  write(chunk: Uint8Array): void {
    for (let at = 0; at < chunk.length; at += PIECE) {
      const kept = Math.min(this.done, CONTEXT);
      const piece = chunk.subarray(at, at + PIECE);
      this.bytes = concatBytes([this.bytes.subarray(this.done - kept), piece]);
      this.done = kept;
      this.text = refang(this.latin1.decode(this.bytes));
      if (this.text.length < this.bytes.length) this.bytes = bytesOf(this.text);
      // No entry spans lines, so a complete line can be searched right away.
      this.extractUpTo(Math.max(this.text.length - CONTEXT, this.text.lastIndexOf("\n") + 1));
    }
  }

  /** Extracts from one line of a list whose other lines are parsed differently. */
  takeLine(text: string, line: number): void {
    this.position.line = line;
    this.write(new TextEncoder().encode(`${text}\n`));
  }

  end(): boolean {
    const { job } = this;
    this.extractUpTo(this.text.length);
    if (this.zeroLine > 0 && this.entries > 1) job.tally.add("everything", this.zeroLine);
    if (this.entries === 0 && this.position.hasText)
      job.deliver(
        { text: "", reason: `the list contains text but no valid ${job.grammar.noun}` },
        0,
      );
    return true;
  }

  private extractUpTo(limit: number): void {
    const { text, position } = this;
    position.load(text, this.done, limit);
    this.found = findAddresses(this.bytes, this.found);
    const spans = findSpans(text, this.found);
    for (let i = 0; i < spans.length && spans[i].start < limit; i++) {
      if (spans[i].start < this.done) continue;
      this.advance(spans[i].start);
      this.done = this.takeSpan(spans[i], spans[i + 1]?.kind === "near" ? undefined : spans[i + 1]);
    }
    if (limit > this.done) this.advance(limit);
  }

  private advance(to: number): void {
    const skipped = this.text.slice(this.done, to);
    const nul = skipped.indexOf("\0");
    if (nul >= 0) this.job.tally.add("binary", this.position.advance(this.done + nul));
    this.job.hints.skip(skipped);
    this.position.advance(to);
    this.done = to;
  }

  private note(choice: Choice): void {
    this.job.tally.add(choice, this.position.line);
  }

  private before({ start }: Span): string {
    return this.text.slice(Math.max(0, start - 32), start);
  }

  /** Reads the entry that starts at a span, and returns its end offset. */
  private takeSpan(span: Span, next?: Span): number {
    const { job, position } = this;
    const own = this.text.slice(span.start, span.end);
    const widened = widen(this.text, span, next);
    const skipped = this.reasonToSkip(span, own, widened);
    if (skipped && skipped !== "silently") this.note(skipped);
    if (skipped) return span.end;
    this.entries++;
    if (position.closer) this.note("comment");
    const network = job.hasNetworks ? widened : undefined;
    SHORT_END.lastIndex = (network ?? span).end;
    if (job.hasNetworks && SHORT_END.test(this.text)) this.note("rest");
    const isSampled = job.hasNetworks && !network && job.hints.seen.length < SAMPLE;
    job.hints.observe((isSampled && parseIP(own)) || undefined, position.line, this.before(span));
    if (network) job.deliver(this.readNetwork(network), position.line);
    else if (span.index < 0 || !job.isFast) job.deliver(job.read(own), position.line);
    else job.takeFound(this.found as Addresses, span.index, this.bytes);
    this.previous = own;
    this.previousLine = network ? 0 : position.line;
    if (!widened || network) return (network ?? span).end;
    const hasMask = isPlainlyMask(widened.text.slice(own.length + 1)) || /[a-z]/i.test(widened.gap);
    return widened.link === "/" || (widened.link === " " && hasMask) ? widened.end : span.end;
  }

  /**
   * Returns why a span is not an entry: a choice to report, or `silently` if it is clearly something
   * else.
   */
  private reasonToSkip(span: Span, text: string, wide?: Widened): Choice | "silently" | undefined {
    const { hasNetworks, options } = this.job;
    if (text === "::" && !hasNetworks) return "silently";
    if (span.kind === "near") return "near";
    const plain = span.kind === "quad" ? unpad(text) : text;
    // Unless padding is expected, `1.02.3.4` is a version; three digits in each part are not.
    const isPadded = plain !== text && (options.decimal || options.legacy || text.length === 15);
    if (span.kind === "quad" && !(text.includes("*") ? hasNetworks : isPadded)) {
      const after = this.text.slice(span.end, span.end + 2);
      if (/[a-z]\/$/i.test(this.before(span)) || /^\.[a-z]/i.test(after)) return "silently";
      return parseIP(plain) ? "padded" : "near";
    }
    if ((wide && hasNetworks) || !/^(?:255\.|0\.|ffff:)|(?:\.0|255|::)$/i.test(plain)) return;
    const followsAddress = hasNetworks && this.previousLine === this.position.line;
    const isNamed = AFTER_MASK_WORD.test(this.before(span)) && isMask(plain);
    const isFull = followsAddress && plain === "255.255.255.255";
    return isPlainlyMask(plain) || isFull || isNamed ? "mask" : undefined;
  }

  /** Parses a network, records any assumptions made, and rejects one that is clearly unintended. */
  private readNetwork({ text, link, gap }: Widened): Picked {
    const { job, position } = this;
    const picked = job.read(text);
    if (!isEntry(picked) && !picked.isImplausible) return picked;
    if (!isEntry(picked)) return { text, reason: WITH_PORT + advise(job.options, ADDRESSES) };
    const [cidr] = picked.value as Cidr[];
    const other = link === " " && this.previousLine === position.line && parseIP(this.previous);
    const fitsOther = other && other.length === 4 && fitsAsLength(other, cidr.prefix);
    if (fitsOther && hasHostBits(cidr))
      return { text, reason: ROUTE + advise(job.options, MASK_COLUMNS) };
    if (link === "-" && /\s/.test(gap)) this.note("spacedRange");
    if (hasHostBits(cidr)) this.note("hostBits");
    if (cidr.prefix === 0) this.zeroLine ||= position.line;
    return picked;
  }
}
