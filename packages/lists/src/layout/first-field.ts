import { type Advice, advise, EXTRACT } from "../advice.js";
import { joinFields } from "../entry/join.js";
import type { Job, Picked } from "../job.js";
import { SEPARATORS } from "../text/cells.js";
import { cleanEntry, contentOf, fieldsOf } from "../text/fields.js";
import { holdsAddress, looksMistyped } from "../text/find.js";
import { rowCells } from "./table.js";

export function pickWholeLine<Value extends object>(
  job: Job<Value>,
  row: string,
): Picked<Value> | undefined {
  const text = cleanEntry(row);
  return text ? job.read(text, "strict") : undefined;
}

/** The option that reads the first cell of `row` which is an entry, if there is such a cell. */
function suggestColumn(job: Job<object>, row: string): Advice[] {
  for (const separator of SEPARATORS) {
    const cells = rowCells(row, separator).slice(0, 100);
    const field = 1 + cells.findIndex((cell) => "value" in job.read(cell));
    if (field > 0)
      return [["column", `reads the ${job.grammar.noun} in field ${field}`, `${field}`]];
  }
  return [];
}

function secondAddress({ grammar, options }: Job<object>): string {
  const range: Advice[] =
    grammar.noun === "prefix" ? [["column", "reads two fields as first and last", "1-2"]] : [];
  return `a second address follows${advise(options, ["column", "reads the first field alone", "1"], ...range, EXTRACT)}`;
}

/** In the old notation an address is a number, and a range two of them. */
function isNumberedRange({ grammar, options }: Job<object>, [first, second]: string[]): boolean {
  if (!options.legacy || grammar.noun !== "prefix" || !/^\d+ \d+$/.test(`${first} ${second}`))
    return false;
  return Number(second) > 255 && Number(second) >= Number(first);
}

/** `isAboveEntries` says that the row could still be a title. */
export function pickFirstField<Value extends object>(
  job: Job<Value>,
  row: string,
  isAboveEntries: boolean,
): Picked<Value> | undefined {
  const { grammar, options } = job;
  const content = contentOf(row);
  const fields = fieldsOf(content);
  // A row of a table may have nothing in its first cell.
  const startsEmpty = /^[,;|]/.test(content);
  if (fields.length === 0 || (startsEmpty && !holdsAddress(content))) return undefined;
  const [text, count] = grammar.noun === "prefix" ? joinFields(fields) : [fields[0], 1];
  if (isAboveEntries && grammar.isTitle?.(fields) && !holdsAddress(content))
    return { text, reason: "", index: 0, isProse: true };
  const picked = startsEmpty ? undefined : job.read(text);
  if (picked && "value" in picked) {
    const hasSecond =
      fields.length > count &&
      (holdsAddress(fields.slice(count).join(" ")) || isNumberedRange(job, fields));
    return hasSecond
      ? { text: content, reason: secondAddress(job), index: 0, wantsExtract: true }
      : picked;
  }
  // Whatever a strict reading takes is taken here too, however odd its quotes are.
  const whole = row.includes("#") ? pickWholeLine(job, row) : undefined;
  if (whole && "value" in whole) return whole;
  if (picked && looksMistyped(fields)) return picked;
  if (picked && !holdsAddress(content)) return { ...picked, isProse: true };
  const cause = startsEmpty
    ? "the first field is empty"
    : `the first field is no ${grammar.noun}: the line's address stands among other text`;
  const reason = `${cause}${advise(options, ...suggestColumn(job, content), EXTRACT)}`;
  return { text: content, reason, index: 0, wantsExtract: true };
}

/** Whether what follows a semicolon is as likely a field as a comment, since it starts with an address. */
export function hidesField(row: string): boolean {
  const [, next] = /^[^#;]*\S\s+;\s*([^\s;]+)/.exec(row.slice(0, 200)) ?? [];
  return next !== undefined && holdsAddress(next);
}
