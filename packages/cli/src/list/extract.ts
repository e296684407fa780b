// Takes the entries out of any text, whatever the length of its lines.
import { findAddresses } from "@inet/bulk";
import { type Grammar, refang, unpad } from "../entry/grammar.js";
import { isMask } from "../entry/masks.js";
import { counted } from "../terminal/counted.js";
import { note } from "../terminal/output.js";
import type { Consumer } from "./entry.js";
import { readText } from "./pickers.js";

/** More than any entry with the text that decides where it ends. */
const CONTEXT = 256;

/** What `findAddresses` rightly refuses, and a list may mean: a quad with zero-padding, or with stars. */
const NEAR_ADDRESS = /(?<![a-z\d]|\d\.)\d{1,3}(?:\.(?:\d{1,3}|\*)){3}(?![a-z\d*]|\.[\d*])/gi;

/** A length or a mask after a slash. A further part of a path shows that it is neither. */
const SLASHED =
  /^(?:%[\w.~-]+)?(\/(?:\d{1,3}(?:\.\d{1,3}){3}|[\da-f]{4}:[\da-f:]*:|\d{1,3}))(?![\w]|[./]\w)/i;
/** The dash may be an en or em dash, in UTF-8 or a Windows code page. */
const DASH = /^[ \t]{0,8}(?:-|\xe2\x80[\x93\x94]|[\x96\x97])[ \t]{0,8}$/;
const BEFORE_MASK = /^[ \t]{1,20}(?:(?:net)?mask[ \t:]{1,20})?$/i;

type Span = { start: number; end: number };

/** Undoes what hides an address or its slash: `[.]`, and the escapes of JSON. */
function uncover(text: string): string {
  return refang(text)
    .replace(/\\\/|\\u002f/gi, "/")
    .replace(/\\[nrt]/g, " ");
}

export class Extractor<Value extends object> {
  /** The text that is not yet done with, one byte in each character, after some that is. */
  private text = "";
  private done = 0;
  private number = 1;
  private isInComment = false;
  private isAtLineStart = true;
  private hasText = false;
  private entries = 0;
  private inComments = 0;

  constructor(
    private readonly name: string,
    private readonly origin: string,
    private readonly grammar: Grammar<Value>,
    private readonly consumer: Consumer<Value>,
    private readonly readsPadding: boolean,
  ) {}

  read(chunk: Buffer): void {
    this.text =
      this.text.slice(0, this.done) +
      uncover(this.text.slice(this.done) + chunk.toString("latin1"));
    // No entry spans lines, so a whole line need not wait for more text.
    this.extractUpTo(Math.max(this.text.length - CONTEXT, this.text.lastIndexOf("\n") + 1));
    const kept = Math.min(this.done, CONTEXT);
    this.text = this.text.slice(this.done - kept);
    this.done = kept;
  }

  /** Returns whether there was text, but no entry in it. */
  end(): boolean {
    this.extractUpTo(this.text.length);
    if (this.inComments > 0)
      note(
        `${this.name}: took ${counted(this.inComments, "entry", "entries")} from lines that start with #`,
      );
    return this.entries === 0 && this.hasText;
  }

  private findSpans(): Span[] {
    const { count, start, end } = findAddresses(Buffer.from(this.text, "latin1"));
    const spans = Array.from({ length: count }, (_, i) => ({ start: start[i], end: end[i] }));
    for (const { 0: text, index } of this.text.matchAll(NEAR_ADDRESS)) {
      // Unless padding is expected, `1.02.3.4` is a version; three digits in each part are not.
      const isPadded = unpad(text) !== text && (this.readsPadding || text.length === 15);
      const isWanted = text.includes("*") ? this.grammar.join : isPadded;
      if (isWanted) spans.push({ start: index, end: index + text.length });
    }
    // A bare `::` is no address in free text, but `::/0` is a prefix.
    for (const { index } of this.grammar.join ? this.text.matchAll(/(?<![\w:.])::(?=\/\d)/g) : []) {
      spans.push({ start: index, end: index + 2 });
    }
    return spans.sort((a, b) => a.start - b.start);
  }

  /** The entry that starts with an address, and where it ends. */
  private widen({ start, end }: Span, next?: Span): [text: string, end: number] {
    const { text } = this;
    const address = text.slice(start, end);
    if (!this.grammar.join) return [address, end];
    // In `http://192.0.2.1/8` the slash starts a path.
    const isHost = /:\/\/(?:[^\s/]*@)?$/.test(text.slice(Math.max(0, start - 64), start));
    const slashed =
      text[end] === "/" || text[end] === "%" ? SLASHED.exec(text.slice(end, end + 120)) : null;
    if (slashed && !isHost) return [address + slashed[1], end + slashed[0].length];
    if (!next || next.start - end > 48) return [address, end];
    const [between, second] = [text.slice(end, next.start), text.slice(next.start, next.end)];
    if (DASH.test(between)) return [`${address}-${second}`, next.end];
    return BEFORE_MASK.test(between) && isMask(unpad(second))
      ? [`${address} ${second}`, next.end]
      : [address, end];
  }

  private extractUpTo(limit: number): void {
    const spans = this.findSpans();
    for (let i = 0; i < spans.length && spans[i].start < limit; i++) {
      if (spans[i].start < this.done) continue;
      const [text, end] = this.widen(spans[i], spans[i + 1]);
      this.advance(end);
      this.entries++;
      if (this.isInComment) this.inComments++;
      const picked = readText(this.grammar, text, true);
      const entry = { origin: this.origin, number: this.number, text };
      if ("value" in picked) this.consumer.take(picked.value, entry);
      else this.consumer.refuse(entry, picked.reason);
    }
    this.advance(limit);
  }

  /** Counts the lines up to `to`, and notes whether the last of them is a comment. */
  private advance(to: number): void {
    if (to <= this.done) return;
    const lines = this.text.slice(this.done, to).split("\n");
    this.done = to;
    this.number += lines.length - 1;
    this.hasText ||= lines.some((line) => /^(?:\xef\xbb\xbf)?\s*[^\s#\xef]/.test(line));
    const last = lines[lines.length - 1].trimStart();
    if (lines.length > 1) this.isAtLineStart = true;
    if (!this.isAtLineStart || !last) return;
    this.isInComment = last.startsWith("#");
    this.isAtLineStart = false;
  }
}
