import { joinFields } from "../entry/join.js";
import { isEntry, type Job, type Picked } from "../job.js";
import { rowCells } from "../table/pick.js";
import { SEPARATORS } from "../text/cells.js";
import { cleanEntry, contentOf, fieldsOf } from "../text/fields.js";
import { containsAddress, looksMistyped } from "../text/find.js";
import { type Advice, advise, EXTRACT, FIRST_COLUMN } from "../wording.js";

const THOUSANDS = /(,"\d{1,3}),(\d{3})(?:,\d{3})*"/g;
const RANGE_COLUMNS: Advice = ["column", "to read two fields as a range", "1-2"];

export function pickWholeLine(job: Job, row: string): Picked | undefined {
  const text = cleanEntry(row);
  return text ? job.read(text, "strict") : undefined;
}

/** Suggests the `column` option for the first cell of `row` that is a valid entry, if there is one. */
function suggestColumn(job: Job, row: string): Advice[] {
  for (const separator of SEPARATORS) {
    const cells = rowCells(row, separator).slice(0, 100);
    const field = 1 + cells.findIndex((cell) => isEntry(job.read(cell)));
    if (field > 0) return [["column", `to read field ${field}`, `${field}`]];
  }
  return [];
}

/** `mayBeTitle` is true until the first entry has been read. */
export function pickFirstField(job: Job, row: string, mayBeTitle: boolean): Picked | undefined {
  const { grammar, options, hasNetworks } = job;
  const content = contentOf(row);
  const fields = fieldsOf(content.includes('"') ? content.replace(THOUSANDS, "$1$2") : content);
  const amongText = (cause: string, offers = suggestColumn(job, content)): Picked => {
    return { text: content, reason: cause + advise(options, ...offers, EXTRACT), is: "among text" };
  };
  if (fields.length === 0 || /^[,;|]/.test(content))
    return containsAddress(content) ? amongText("the first field is empty") : undefined;
  const [text, count] = hasNetworks ? joinFields(fields) : [fields[0], 1];
  const rest = fields.slice(count);
  // Any word could be a host name, so in a list of names a title needs several words, with no dot in
  // the first.
  const isTitle = grammar.noun === "name" && rest[0] && !/[.:]|^localhost$/.test(text);
  if (mayBeTitle && isTitle && !containsAddress(content)) return { text, reason: "", is: "prose" };
  const picked = job.read(text);
  if (isEntry(picked)) {
    // In legacy notation an address can be a single number, so two numbers can be a range.
    const isRange = hasNetworks && /^\d+$/.test(text + rest[0]) && +rest[0] >= Math.max(256, +text);
    if (!isRange && !containsAddress(rest.join(" "))) return { text, value: picked.value, rest };
    const offers = hasNetworks ? [FIRST_COLUMN, RANGE_COLUMNS] : [FIRST_COLUMN];
    return amongText("the line has a second address", offers);
  }
  // Anything that strict mode accepts is also accepted here, however odd its quotes are.
  const whole = row.includes("#") ? pickWholeLine(job, row) : undefined;
  if (isEntry(whole)) return whole;
  if (!containsAddress(content)) return looksMistyped(fields) ? picked : { ...picked, is: "prose" };
  // A number before an address is an ID, not an address in legacy notation.
  if (!/^\d+$/.test(fields[0]) && looksMistyped(fields)) return picked;
  return amongText(
    `the first field is not a valid ${grammar.noun}, but one appears elsewhere in the line`,
  );
}
