import type { Grammar } from "../entry/grammar.js";
import { contentOf, fieldsOf } from "../input/clean.js";
import { UsageError } from "../terminal/status.js";
import { cellsOf, SEPARATORS } from "./cells.js";
import { holdsAddress, looksMistyped } from "./lookalike.js";
import { type Picked, type Picker, readText } from "./pickers.js";

/** The indexes, from 0, that `2` or `1-2` stands for; nothing for a column's name. */
function readIndexes(column: string, grammar: Grammar<object>): number[] | undefined {
  if (!/^\d+(?:-\d+)?$/.test(column)) return undefined;
  const indexes = column.split("-").map((number) => Number(number) - 1);
  if (indexes.includes(-1)) throw new UsageError("columns are counted from 1");
  if (indexes.length > 1 && !grammar.join) {
    throw new UsageError(`two columns make a range, and this list has one ${grammar.noun} a line`);
  }
  return indexes;
}

function isComment(line: string, separator?: string): boolean {
  // With semicolons for separators, `;192.0.2.1` is a row whose first cell is empty.
  return (
    /^\s*"?#/.test(line) ||
    (separator === undefined || separator === ";" ? /^\s*;(?:\s|$)/ : /^\s*;/).test(line)
  );
}

/** Picks a column by its number or its name, and finds the table's separator on the way. */
export function column<Value extends object>(
  grammar: Grammar<Value>,
  wanted: string,
): Picker<Value> {
  let indexes = readIndexes(wanted, grammar);
  let separator: string | undefined;

  function readRow(line: string, mark: string, at: number[]): Picked<Value> | undefined {
    const cells = cellsOf(mark === " " ? contentOf(line) : line, mark);
    const last = Math.max(...at) + 1;
    if (cells.length < last) return { text: line, reason: `the line has no field ${last}` };
    const texts = at.map((index) => contentOf(cells[index]));
    return texts.some(Boolean) ? readText(grammar, texts.join("-"), true) : undefined;
  }

  /** The header may be written as a comment. */
  function findHeader(line: string): boolean {
    for (const mark of SEPARATORS) {
      const names = cellsOf(line.replace(/^\s*#+ */, ""), mark).map(
        (name) => contentOf(name).toLowerCase() || name.toLowerCase(),
      );
      const index = names.indexOf(wanted.trim().toLowerCase());
      // Prose in a comment has the word by chance.
      if (index < 0 || (mark === " " && /^\s*#/.test(line) && /[.,:;]/.test(line))) continue;
      [indexes, separator] = [[index], names.length > 1 ? mark : undefined];
      return true;
    }
    return false;
  }

  /** The separator is the first one with which the column holds an entry. */
  function findSeparator(line: string, at: number[]): Picked<Value> | undefined {
    const tried = SEPARATORS.map((mark) => ({
      mark,
      picked: readRow(line, mark, at),
      width: cellsOf(line, mark).length,
    }));
    const fitting = tried.find(({ picked }) => picked && "value" in picked);
    if (fitting && fitting.width > 1) separator = fitting.mark;
    return (fitting ?? tried.find(({ width }) => width > Math.max(1, ...at)) ?? tried[0]).picked;
  }

  function pick(line: string): ReturnType<Picker<Value>> {
    if (!indexes && findHeader(line))
      return isComment(line) ? undefined : { text: line, isHeader: true };
    if (isComment(line, separator) || fieldsOf(line).length === 0) return undefined;
    if (!indexes)
      return { text: line, reason: `no line above this one names a column "${wanted}"` };
    return separator ? readRow(line, separator, indexes) : findSeparator(line, indexes);
  }

  return (line) => {
    const picked = pick(line.replace(/^\ufeff/, ""));
    if (!picked || !("reason" in picked)) return picked;
    return { ...picked, isProse: !holdsAddress(line) && !looksMistyped(fieldsOf(picked.text)) };
  };
}
