// Where a line's entry is: the whole line, its first field, or a column.
import { type Grammar, isRefusal } from "../entry/grammar.js";
import { cleanEntry, contentOf, fieldsOf } from "../input/clean.js";
import { cellsOf, SEPARATORS } from "./cells.js";
import { holdsAddress, looksMistyped } from "./lookalike.js";

/** A line's entry, or why it has none. `isProse` marks a refused line that could be a title. */
export type Picked<Value> =
  { text: string; value: Value } | { text: string; reason: string; isProse?: boolean };

/** Gives nothing for a line without content, such as a comment; and a header that was asked for as such. */
export type Picker<Value> = (
  line: string,
) => Picked<Value> | { text: string; isHeader: true } | undefined;

/** The names of the options that would read this list in another way. */
export type Advice = { column: string; extract?: string };

export function readText<Value extends object>(
  grammar: Grammar<Value>,
  text: string,
  isLenient: boolean,
): Picked<Value> {
  const value = grammar.read(text, isLenient);
  return isRefusal(value) ? { text, reason: value.reason } : { text, value };
}

export function wholeLine<Value extends object>(grammar: Grammar<Value>): Picker<Value> {
  return (line) => {
    const text = cleanEntry(line);
    return text ? readText(grammar, text, false) : undefined;
  };
}

/** The option that reads the first cell of `row` which is an entry, if there is such a cell. */
function suggestColumn<Value extends object>(
  grammar: Grammar<Value>,
  row: string,
  advice: Advice,
): string[] {
  for (const separator of SEPARATORS) {
    const index = cellsOf(row, separator)
      .slice(0, 100)
      .findIndex((cell) => !isRefusal(grammar.read(cell, true)));
    if (index >= 0)
      return [`${advice.column} ${index + 1} reads the ${grammar.noun} in field ${index + 1}`];
  }
  return [];
}

export function suggestExtract(advice: Advice): string[] {
  return advice.extract ? [`${advice.extract} reads every address in any text`] : [];
}

function secondAddress(grammar: Grammar<object>, advice: Advice): string {
  const range = grammar.join ? [`${advice.column} 1-2 reads two fields as first and last`] : [];
  const options = [
    `${advice.column} 1 reads the first field alone`,
    ...range,
    ...suggestExtract(advice),
  ];
  return `a second address follows; ${options.join(", ")}`;
}

export function firstField<Value extends object>(
  grammar: Grammar<Value>,
  advice: Advice,
): Picker<Value> {
  let hasEntry = false;
  return (line) => {
    const content = contentOf(line);
    const fields = fieldsOf(content);
    // A row of a table may have nothing in its first cell.
    if (fields.length === 0 || (/^[,;]/.test(content) && !holdsAddress(content))) return undefined;
    const [text, count] = grammar.join?.(fields) ?? [fields[0], 1];
    const picked = /^[,;]/.test(content)
      ? { text, reason: "the first field is empty" }
      : readText(grammar, text, true);
    if (!hasEntry && grammar.isTitle?.(fields) && !holdsAddress(content))
      return { text, reason: "", isProse: true };
    if ("value" in picked) {
      hasEntry = true;
      const isAlone = fields.length === count || !holdsAddress(fields.slice(count).join(" "));
      return isAlone ? picked : { text: content, reason: secondAddress(grammar, advice) };
    }
    // Whatever `--strict` reads is read here too, however odd its quotes are.
    const whole = line.includes("#") ? wholeLine(grammar)(line) : undefined;
    if (whole && "value" in whole) return whole;
    if (looksMistyped(fields) && !/^[,;]/.test(content)) return picked;
    if (!holdsAddress(content)) return { ...picked, isProse: true };
    const options = [...suggestColumn(grammar, content, advice), ...suggestExtract(advice)];
    return {
      text: content,
      reason: `the first field is no ${grammar.noun}; ${options.join(", ")}`,
    };
  };
}
