// Judges the text that follows the entries of a plain list. It may be a label or a count, or it may be
// the rest of a damaged entry, as in `10.0.2.1 5`. What the other rows have in its place tells which.
import type { Cidr } from "@inet/cidr";
import { fitsAsLength } from "../entry/masks.js";
import { type Entry, isEntry, type Job } from "../job.js";
import { DATE, DOTTED } from "../text/find.js";
import { type Advice, advise, counted, FIRST_COLUMN, quote } from "../wording.js";

/** A doubtful row waits for at most this many others. */
const MAX_WAITING = 1000;
const NUMERIC = /^[\da-f.:/*[\]-]+$/i;
/** The start of a mask, or of the end of a range. */
const CUT_OFF = /^(?:\d{1,3}(?:\.\d{0,3}){0,2}|f+|[-–—](?:[\d:/][\da-f.:]*)?)$/i;
const OFFERS: Advice[] = [["column", "to read each address with its length", "1/2"], FIRST_COLUMN];

type Shape = { rows: number; likely: number; innocent: number };
/** A `possible` doubt ends with any other row of the same shape. A `likely` one needs innocent rows. */
type Doubt = "possible" | "likely" | false;
/** `isSent` says that the entry could not wait, so that only its refusal is still open. */
type Row = Required<Entry> & { line: number; shape: Shape; doubt: Doubt; isSent: boolean };

function shapeOf(rest: string[]): string {
  const [next = ""] = rest;
  if (DOTTED.test(next) || /^[-–—]/.test(next)) return next.slice(0, 20).replace(/\d+/g, "");
  const isWord = (field: string): boolean => !NUMERIC.test(field) || /^[a-f]\w*$/i.test(field);
  const numbers = [...rest, ""].findIndex((field) => isWord(field) || DATE.test(field));
  return numbers === 0 ? `${rest.length} words` : `${numbers} numbers`;
}

/** Whether the field after a bare address is a length that fits it, or a damaged mask. */
function isLikelyPart(address: Uint8Array, next: string): boolean {
  if (/^\d{1,3}$/.test(next)) return fitsAsLength(address, Number(next));
  return address.length === 4
    ? next.includes("255") && DOTTED.test(next)
    : /fff.*:|:.*fff/i.test(next);
}

function couldBePart(job: Job, text: string, rest: string[], isBare: boolean): boolean {
  const isRange = isBare && /^[-–—]$/.test(rest[0]);
  const [next = "", end = ""] = rest;
  if (job.grammar.noun === "name" || DATE.test(rest.slice(Number(isRange), 4).join(" ")))
    return false;
  const whole = isRange ? next + end : next;
  if (DOTTED.test(whole) || (isBare && CUT_OFF.test(whole))) return true;
  // One character in place of the gap, or none, would make a single entry of the two.
  const marks = text.includes(":") ? ["", "/", "1", ":"] : ["", "/", "1"];
  return NUMERIC.test(next) && marks.some((mark) => isEntry(job.read(text + mark + next)));
}

export class Leftovers {
  /** How many entries the list has had. */
  rows = 0;
  readonly waiting: Row[] = [];
  private readonly shapes = new Map<string, Shape>();
  private labels = 0;
  private firstLabel: [line: number, text: string] = [0, ""];

  constructor(private readonly job: Job) {}

  deliver({ text, value, rest = [] }: Entry, line: number): void {
    const { job, waiting, shapes } = this;
    const [cidr] = job.hasNetworks && !/[/* –—-]/.test(text) ? (value as Cidr[]) : [];
    const shape = shapes.get(shapeOf(rest)) ?? { rows: 0, likely: 0, innocent: 0 };
    if (shape.rows === 0) shapes.set(shapeOf(rest), shape);
    const isLikely = cidr && isLikelyPart(cidr.address, rest[0] ?? "");
    const isPossible = shape.rows === 0 && couldBePart(job, text, rest, cidr !== undefined);
    const doubt = isLikely ? "likely" : isPossible && "possible";
    this.rows++;
    shape.rows++;
    // A host among networks has the full length, which says nothing either way.
    if (rest[0] !== `${cidr?.prefix}`) shape[doubt === "likely" ? "likely" : "innocent"]++;
    if (cidr && rest[0]) job.hints.observe(cidr.address, line, "", ` ${rest.join(" ")}`);
    const isSent = !job.sink.collects && doubt !== "likely" && waiting.at(-1)?.isSent !== false;
    if (isSent) job.deliver({ text, value }, line);
    this.settle(waiting.push({ text, value, rest, line, shape, doubt, isSent }) === MAX_WAITING);
  }

  end(): void {
    this.settle(true);
    const [line, text] = this.firstLabel;
    const message = `ignored ${quote(text)} on line ${line} (${counted(this.labels, "line")} with extra text)`;
    const isStray = line > 0 && this.job.hasNetworks && 2 * this.labels <= this.rows;
    if (isStray) this.job.options.onNote?.({ line, message });
  }

  /** Passes on the rows that are no longer in doubt. If `isFinal`, the others are refused. */
  private settle(isFinal: boolean): void {
    const { job, waiting } = this;
    for (; waiting.length > 0; waiting.shift()) {
      const { text, value, rest, line, shape, doubt, isSent } = waiting[0];
      const hasCompany = !doubt || shape.rows > 1 || (isFinal && this.rows === 1);
      if (doubt === "likely" ? shape.innocent > shape.likely : hasCompany) {
        if (!isSent) job.deliver({ text, value }, line);
        if (rest.length > 0 && this.labels++ === 0) this.firstLabel = [line, rest.join(" ")];
      } else if (isFinal) {
        const isLength = doubt === "likely" && /^\d+$/.test(rest[0]);
        const cause = `${quote(rest[0])} looks like ${isLength ? "a prefix length" : "part of a typo"}`;
        const reason = cause + advise(job.options, ...OFFERS.slice(isLength ? 0 : 1));
        job.deliver({ text: [text, ...rest].join(" "), reason, index: text.length + 1 }, line);
      } else return;
    }
  }
}
