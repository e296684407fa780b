// Classifies the text that follows an entry in a plain list. It may be a label or a count, or the rest
// of a mistyped entry, as in `10.0.2.1 5`. Comparing it with the other rows shows which.
import type { Cidr } from "@inet/cidr";
import { fitsAsLength } from "../entry/masks.js";
import { type Entry, isEntry, type Job } from "../job.js";
import { DATE, DOTTED } from "../text/find.js";
import { type Advice, advise, counted, FIRST_COLUMN, quote } from "../wording.js";

/** A suspicious row is held back for at most this many rows. */
const MAX_WAITING = 1000;
const NUMERIC = /^[\da-f.:/*[\]-]+$/i;
/** The start of a mask, or of the end of a range. */
const CUT_OFF = /^(?:\d{1,3}(?:\.\d{0,3}){0,2}|f+|[-–—](?:[\d:/][\da-f.:]*)?)$/i;
const OFFERS: Advice[] = [["column", "to read each address with its length", "1/2"], FIRST_COLUMN];

type Shape = { rows: number; likely: number; clean: number };
/** Any other row of the same shape clears a `possible` suspicion. A `likely` one needs clean rows. */
type Suspicion = "possible" | "likely" | false;
/** `isSent` means that the entry has already been delivered, but may still be reported as a problem. */
type Row = Required<Entry> & { line: number; shape: Shape; suspicion: Suspicion; isSent: boolean };

function shapeOf(rest: string[]): string {
  const [next = ""] = rest;
  if (DOTTED.test(next) || /^[-–—]/.test(next)) return next.slice(0, 20).replace(/\d+/g, "");
  const isWord = (field: string): boolean => !NUMERIC.test(field) || /^[a-f]\w*$/i.test(field);
  const numbers = [...rest, ""].findIndex((field) => isWord(field) || DATE.test(field));
  return numbers === 0 ? `${rest.length} words` : `${numbers} numbers`;
}

/** Whether the field after a bare address is a length that fits it, or a mistyped mask. */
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
  // Check whether removing the gap, or replacing it with one character, would give a single valid
  // entry.
  const marks = text.includes(":") ? ["", "/", "1", ":"] : ["", "/", "1"];
  return NUMERIC.test(next) && marks.some((mark) => isEntry(job.read(text + mark + next)));
}

export class Leftovers {
  /** How many entries have been read so far. */
  rows = 0;
  readonly waiting: Row[] = [];
  private readonly shapes = new Map<string, Shape>();
  private labels = 0;
  private firstLabel: [line: number, text: string] = [0, ""];

  constructor(private readonly job: Job) {}

  deliver({ text, value, rest = [] }: Entry, line: number): void {
    const { job, waiting, shapes } = this;
    const [cidr] = job.hasNetworks && !/[/* –—-]/.test(text) ? (value as Cidr[]) : [];
    const shape = shapes.get(shapeOf(rest)) ?? { rows: 0, likely: 0, clean: 0 };
    if (shape.rows === 0) shapes.set(shapeOf(rest), shape);
    const isLikely = cidr && isLikelyPart(cidr.address, rest[0] ?? "");
    const isPossible = shape.rows === 0 && couldBePart(job, text, rest, cidr !== undefined);
    const suspicion = isLikely ? "likely" : isPossible && "possible";
    this.rows++;
    shape.rows++;
    // A host among networks has the full length, which says nothing either way.
    if (rest[0] !== `${cidr?.prefix}`) shape[suspicion === "likely" ? "likely" : "clean"]++;
    if (cidr && rest[0]) job.hints.observe(cidr.address, line, "", ` ${rest.join(" ")}`);
    const isSent = !job.sink.collects && suspicion !== "likely" && waiting.at(-1)?.isSent !== false;
    if (isSent) job.deliver({ text, value }, line);
    this.settle(
      waiting.push({ text, value, rest, line, shape, suspicion, isSent }) === MAX_WAITING,
    );
  }

  end(): void {
    this.settle(true);
    const [line, text] = this.firstLabel;
    const message = `ignored ${quote(text)} on line ${line} (${counted(this.labels, "line")} with extra text)`;
    const isStray = line > 0 && this.job.hasNetworks && 2 * this.labels <= this.rows;
    if (isStray) this.job.options.onNote?.({ line, message });
  }

  /** Delivers the rows that are no longer suspicious. If `isFinal`, rejects the others. */
  private settle(isFinal: boolean): void {
    const { job, waiting } = this;
    for (; waiting.length > 0; waiting.shift()) {
      const { text, value, rest, line, shape, suspicion, isSent } = waiting[0];
      const hasPeers = !suspicion || shape.rows > 1 || (isFinal && this.rows === 1);
      if (suspicion === "likely" ? shape.clean > shape.likely : hasPeers) {
        if (!isSent) job.deliver({ text, value }, line);
        if (rest.length > 0 && this.labels++ === 0) this.firstLabel = [line, rest.join(" ")];
      } else if (isFinal) {
        const isLength = suspicion === "likely" && /^\d+$/.test(rest[0]);
        const cause = `${quote(rest[0])} looks like ${isLength ? "a prefix length" : "the rest of a mistyped entry"}`;
        const reason = cause + advise(job.options, ...OFFERS.slice(isLength ? 0 : 1));
        job.deliver({ text: [text, ...rest].join(" "), reason, index: text.length + 1 }, line);
      } else return;
    }
  }
}
