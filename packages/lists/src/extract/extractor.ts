// Takes the entries out of any text, whatever the length of its lines.
import type { Cidr } from "@inet/cidr";
import { parseIP } from "@inet/presentation";
import { ADDRESSES, advise, MASK_COLUMNS } from "../advice.js";
import { refang, unpad } from "../entry/grammar.js";
import { hasHostBits, isImplausible, isMask, isPlainlyMask } from "../entry/masks.js";
import type { Job, Picked } from "../job.js";
import { type Choice, Tally } from "../tally.js";
import { isComment } from "../text/fields.js";
import { findSpans, type Span } from "../text/find.js";
import {
  areEnds,
  fitsBetter,
  hasLengthBeside,
  hasShortEnd,
  isLengthLine,
  isRangeHeader,
} from "./beside.js";
import { type Widened, widen } from "./widen.js";

/** This is longer than any entry together with the text that decides where it ends. */
const CONTEXT = 256;
/** Text is searched in pieces of this size, so that no string grows with the input. */
const PIECE = 1 << 18;

const AFTER_MASK_WORD = /(?:mask|wildcard(?: bits)?)\W{1,6}$/i;
const AFTER_PRODUCT = /[a-z]\/$/i;

export class Extractor<Value extends object> {
  /** The input, with one byte in each character. Up to `done` it is searched, and kept as context. */
  private text = "";
  private done = 0;
  private readonly latin1 = new TextDecoder("latin1");
  private line = 1;
  /** The first characters of the current line, and how many entries it has had. */
  private lineStart = "";
  private entriesOnLine = 0;
  private isLineBinary = false;
  private hasText = false;
  private hasRangeHeader = false;
  private entries = 0;
  /** The last entry, if it was a bare address in a list of prefixes. */
  private previous?: { address: Uint8Array; line: number };
  private readonly tally = new Tally();

  constructor(private readonly job: Job<Value>) {}

  write(chunk: Uint8Array): void {
    for (let at = 0; at < chunk.length; at += PIECE) {
      const fresh = this.text.slice(this.done) + this.latin1.decode(chunk.subarray(at, at + PIECE));
      this.text = this.text.slice(0, this.done) + refang(fresh);
      // No entry spans lines, so a whole line need not wait for more text.
      this.extractUpTo(Math.max(this.text.length - CONTEXT, this.text.lastIndexOf("\n") + 1));
      const kept = Math.min(this.done, CONTEXT);
      this.text = this.text.slice(this.done - kept);
      this.done = kept;
    }
  }

  /** Reads one line of a list whose other lines are read in another way. */
  takeLine(text: string, line: number): void {
    this.line = line;
    this.write(new TextEncoder().encode(`${text}\n`));
  }

  end(): boolean {
    const { job } = this;
    this.extractUpTo(this.text.length);
    this.endLine();
    this.report();
    if (this.entries === 0 && this.hasText)
      job.refuse(0, "", `the list has text, but no ${job.grammar.noun}`);
    return true;
  }

  report(): void {
    this.tally.report(this.job);
  }

  private extractUpTo(limit: number): void {
    if (limit <= this.done) return;
    const spans = findSpans(this.text);
    for (let i = 0; i < spans.length && spans[i].start < limit; i++) {
      if (spans[i].start < this.done) continue;
      this.advance(spans[i].start);
      this.advance(
        this.takeSpan(spans[i], spans[i + 1]?.kind === "near" ? undefined : spans[i + 1]),
      );
    }
    this.advance(limit);
  }

  private note(choice: Choice): void {
    // The keys of JSON or YAML show that a line is no table's row.
    this.tally.add(choice, this.line, !/["']\s*:|^[\w-]+:\s|^[{[]/.test(this.lineStart));
  }

  /** Reads what starts at a span, and returns where that ends. */
  private takeSpan(span: Span, next?: Span): number {
    const { grammar } = this.job;
    const own = this.text.slice(span.start, span.end);
    const before = this.text.slice(Math.max(0, span.start - 32), span.start);
    const widened = widen(this.text, span, next);
    const passedOver = this.reasonToPassOver(span, own, before, widened);
    if (passedOver) {
      if (passedOver !== "silently") this.note(passedOver);
      return span.end;
    }
    this.entries++;
    this.entriesOnLine++;
    if (isComment(this.lineStart, true)) this.note("comment");
    if (grammar.noun === "prefix") {
      this.job.deliver(this.checkNetwork(this.job.read(widened.text), widened, before), this.line);
      return widened.end;
    }
    this.job.deliver(this.job.read(own), this.line);
    const mask = widened.text.slice(own.length + 1);
    const isOwnMask =
      widened.link !== "-" &&
      (widened.link === "/" || isPlainlyMask(mask) || /[a-z]/i.test(widened.gap ?? ""));
    return isOwnMask ? widened.end : span.end;
  }

  /** Why a span is no entry: a choice to note, or `silently` if it is plainly something else. */
  private reasonToPassOver(
    { kind, end }: Span,
    text: string,
    before: string,
    { link }: Widened,
  ): Choice | "silently" | undefined {
    const { grammar, options } = this.job;
    const isPrefix = grammar.noun === "prefix";
    if (text === "::" && !isPrefix) return "silently";
    if (kind === "near") return "near";
    if (kind === "quad") {
      const plain = unpad(text);
      // Unless padding is expected, `1.02.3.4` is a version; three digits in each part are not.
      const isPadded = plain !== text && parseIP(plain) !== null;
      const isWanted = text.includes("*")
        ? isPrefix
        : plain !== text && (options.decimal || options.legacy || text.length === 15);
      const isInName =
        AFTER_PRODUCT.test(before) || /^\.[a-z]/i.test(this.text.slice(end, end + 2));
      if (!isWanted) return isInName ? "silently" : isPadded ? "padded" : "near";
    }
    if (link && isPrefix) return undefined;
    const mask = unpad(text);
    const followsAddress =
      mask === "255.255.255.255" && isPrefix && this.previous?.line === this.line;
    return isPlainlyMask(mask) || followsAddress || (AFTER_MASK_WORD.test(before) && isMask(mask))
      ? "mask"
      : undefined;
  }

  /** Notes what was chosen in making a network, and refuses one that cannot have been meant. */
  private checkNetwork(
    picked: Picked<Value>,
    { text, end, link, gap = "" }: Widened,
    before: string,
  ): Picked<Value> {
    const { previous } = this;
    this.previous = undefined;
    if (!("value" in picked)) return picked;
    const [cidr] = picked.value as Cidr[];
    const [after] = this.text.slice(end, end + 64).split(/[\r\n]/, 1);
    if (link === "-") {
      if (/\s/.test(gap)) this.note("spacedRange");
    } else if (isImplausible(cidr)) {
      const offer = advise(this.job.options, ADDRESSES);
      return {
        text,
        index: 0,
        reason: `so wide a prefix with host bits is more likely an address and a port${offer}`,
      };
    } else if (link === " " && previous?.line === this.line && fitsBetter(previous.address, cidr)) {
      const reason = "the mask fits the address before this one, as in a table of routes";
      return { text, index: 0, reason: reason + advise(this.job.options, MASK_COLUMNS) };
    } else if (link) {
      if (/^ ?- ?[\da-f]+[.:][\da-f.:]+\/\d/i.test(after)) this.note("shortRange");
      if (hasHostBits(cidr)) this.note("hostBits");
      if (text.endsWith("/0.0.0.0")) this.note("everything");
    } else if (!text.includes("*")) {
      this.checkNeighbours(cidr.address, previous, before, after);
    }
    return picked;
  }

  private checkNeighbours(
    address: Uint8Array,
    previous: typeof this.previous,
    before: string,
    after: string,
  ): void {
    const { line, hasRangeHeader } = this;
    const count = previous?.line === line ? this.entriesOnLine : 0;
    const place = { before, after, count, hasRangeHeader };
    if (previous && areEnds(previous.address, address, place)) this.note("firstAndLast");
    else this.previous = { address, line };
    if (hasLengthBeside(address, before, after)) this.note("length");
    if (hasShortEnd(address, after)) this.note("shortRange");
  }

  private endLine(): void {
    const { previous, lineStart } = this;
    this.hasText ||= lineStart !== "" && !isComment(lineStart, true);
    this.hasRangeHeader ||= this.entries === 0 && isRangeHeader(lineStart);
    const isNear = previous && this.line > previous.line && this.line - previous.line <= 3;
    if (isNear && isLengthLine(previous.address, lineStart)) this.note("length");
    if (this.isLineBinary) this.note("binary");
    [this.lineStart, this.entriesOnLine, this.isLineBinary] = ["", 0, false];
    this.line++;
  }

  /** Counts the lines up to `to`. */
  private advance(to: number): void {
    for (const [i, part] of this.text
      .slice(this.done, Math.max(to, this.done))
      .split("\n")
      .entries()) {
      if (i > 0) this.endLine();
      this.isLineBinary ||= part.includes("\0");
      if (this.lineStart.length < 64)
        this.lineStart = (this.lineStart + part).replace(/^(?:\xef\xbb\xbf|\s)+/, "").slice(0, 64);
    }
    this.done = Math.max(to, this.done);
  }
}
