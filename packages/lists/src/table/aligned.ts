// Tables whose columns are lined up with spaces, as kubectl, gcloud and netstat print them.
import type { Table } from "./pick.js";

/** A word, or the title of a column. `isPadded` says that it starts the line or follows several spaces. */
export type Word = { text: string; start: number; end: number; isPadded: boolean };

/** What may be an address or a host name, and so must not end up in the wrong cell. */
const DATA = /\w\.\w|:.*:/;

export function wordsOf(row: string): Word[] {
  return Array.from(row.matchAll(/"[^"]*"(?!\S)|\S+/g), ({ 0: text, index: start }) => {
    const isPadded = start < 2 || row.startsWith("  ", start - 2);
    return { text, start, end: start + text.length, isPadded };
  });
}

/**
 * Joins the header's words into columns. Titles with one space between them are one name, such as
 * "Host Name", unless the row has a cell lined up with the second. The `named` titles stay apart
 * unless a word of the row runs across the space.
 */
function columnsOf(titles: Word[], words: Word[], named: number[]): Word[] {
  const columns: Word[] = [];
  for (const [i, title] of titles.entries()) {
    const at = words.findIndex(({ end }) => end > title.start);
    const [before, word, previous] = [words[at - 1], words[at], titles[i - 1]?.start];
    const isLeft = word?.start === title.start;
    const isRight = word?.end === title.end && before?.end > previous;
    // As in netstat, a number that is aligned to the right may come one space before an address.
    const followsNumber = isLeft && DATA.test(word.text) && before?.start !== previous;
    const isCell = word?.isPadded ? isLeft || isRight : followsNumber;
    const isCrossed = word && word.start < title.start - 1;
    const isApart = !isCrossed && (isCell || named.includes(i) || named.includes(i - 1));
    if (i === 0 || title.isPadded || isApart) columns.push({ ...title });
    else columns[columns.length - 1].end = title.end;
  }
  return columns;
}

/** A table of words is read by position first, if `row` lines up with its titles or later rows may. */
export function alignedTables(table: Table, titles: Word[], row: string, named: number[]): Table[] {
  const isPadded = titles.slice(1).some((title) => title.isPadded);
  const loose = { ...table, columns: isPadded ? titles : undefined };
  const columns = columnsOf(titles, wordsOf(row), named);
  const moved = named.map((i) => columns.findLastIndex(({ start }) => start <= titles[i]?.start));
  const indexes = named.length > 0 ? moved : table.indexes;
  const isEvident = isPadded || (columns.length === titles.length && row.includes("  "));
  if (!isEvident || !cellsUnder(columns, row)) return [loose];
  const aligned = { ...table, indexes, columns, hasShape: true, isAligned: true };
  // With a word under every title, a column's number counts the titles' words.
  const isMoved = indexes !== moved && indexes.some((i) => columns[i]?.start !== titles[i]?.start);
  return isMoved && cellsUnder(titles, row)?.every(Boolean) ? [loose, aligned] : [aligned, loose];
}

/** The columns of rows that have no header: what is left between the gaps that all of them share. */
export function sharedColumns(rows: string[]): Word[] {
  const length = Math.max(...rows.map((row) => row.length));
  const marks = Array.from({ length }, (_, at) => (rows.some((row) => row[at] > " ") ? "x" : " "));
  return wordsOf(marks.join("").replace(/(?<=x) (?=x)/g, "x"));
}

/** The text under each column, or nothing if the row does not line up with them. */
export function cellsUnder(columns: Word[], row: string): string[] | undefined {
  const cells = columns.map(() => "");
  let at = -1;
  for (const { text, start, end, isPadded } of wordsOf(row)) {
    let under = at;
    while (columns[under + 1]?.start < end) under++;
    // A cell that is aligned to the right may have whole words before its title.
    const isBetween = isPadded && !(start < columns[under]?.end);
    if (isBetween && columns[under + 1]?.start < `${row}  `.indexOf("  ", start)) under++;
    const column = columns[under];
    if (!column || start < columns[under - 1]?.end) return undefined;
    const startsCell = under > at && start < column.end;
    const isLinedUp = start === column.start || end === column.end;
    if (isPadded ? !startsCell && DATA.test(text) : under > at && !isLinedUp) return undefined;
    cells[under] = `${cells[under]} ${text}`.trimStart();
    at = under;
  }
  // A line without padding may have been added by hand, with each word meant for its own column.
  const isCrammed = !row.includes("  ") && !cells.at(-1) && DATA.test(row.replace(/\S+/, ""));
  return isCrammed ? undefined : cells;
}
