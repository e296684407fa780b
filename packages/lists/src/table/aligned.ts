// Tables whose columns are lined up with spaces, as kubectl, gcloud and netstat print them.
import type { Table } from "./pick.js";

/** A word, or the title of a column. `isPadded` means that it starts the line or follows several spaces. */
export type Word = { text: string; start: number; end: number; isPadded: boolean };

/** Matches text that could be an address or a host name, and so must not end up in the wrong cell. */
const DATA = /\w\.\w|:.*:/;

/** Positions are terminal columns, where East Asian characters are twice as wide. */
export function wordsOf(line: string): Word[] {
  const row = line.replace(/[\u2e80-\ud7a3\uff00-\uff60]/g, "$&\u200b");
  return Array.from(row.matchAll(/"[^"]*"(?!\S)|\S+/g), ({ 0: text, index: start }) => {
    const isPadded = start < 2 || row.startsWith("  ", start - 2);
    return { text: text.replaceAll("\u200b", ""), start, end: start + text.length, isPadded };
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
    const [isLeft, isRight] = [word?.start === title.start, word?.end === title.end];
    // As in netstat, a right-aligned number may come one space before an address.
    const followsNumber = isLeft && DATA.test(word.text) && before?.start !== previous;
    const isCell = before?.end > previous && (word?.isPadded ? isLeft || isRight : followsNumber);
    const isCrossed = word && word.start < title.start - 1;
    const isApart = !isCrossed && (isCell || named.includes(i) || named.includes(i - 1));
    if (i === 0 || title.isPadded || isApart) columns.push({ ...title });
    else columns[columns.length - 1].end = title.end;
  }
  return columns;
}

/**
 * Returns the candidate tables. Reading by position comes first if `row` lines up with the titles, or
 * if later rows might.
 */
export function alignedTables(table: Table, titles: Word[], row: string, named: number[]): Table[] {
  const isPadded = titles.slice(1).some((title) => title.isPadded);
  const loose = { ...table, columns: isPadded ? titles : undefined };
  const columns = columnsOf(titles, wordsOf(row), named);
  const moved = named.map((i) => columns.findLastIndex(({ start }) => start <= titles[i]?.start));
  const indexes = named.length > 0 ? moved : table.indexes;
  const isEvident = isPadded || (columns.length === titles.length && row.includes("  "));
  if (!isEvident || cellsUnder(columns, row).length < columns.length) return [loose];
  const aligned = { ...table, indexes, columns, width: undefined, hasShape: true, isAligned: true };
  // If every title has a word under it, a column number counts the words in the header.
  const isMoved = indexes !== moved && indexes.some((i) => columns[i]?.start !== titles[i]?.start);
  const isFull = cellsUnder(titles, row).filter(Boolean).length === titles.length;
  return isMoved && isFull ? [loose, aligned] : [aligned, loose];
}

/** Finds the columns of a table with no header, from the gaps that all its rows share. */
export function sharedColumns(rows: string[]): Word[] {
  const length = Math.max(...rows.map((row) => row.length));
  const marks = Array.from({ length }, (_, at) => (rows.some((row) => row[at] > " ") ? "x" : " "));
  return wordsOf(marks.join("").replace(/(?<=x) (?=x)/g, "x"));
}

/** The text under each column, up to where the row stops lining up with them. */
export function cellsUnder(columns: Word[], row: string): string[] {
  const cells = columns.map(() => "");
  const upTo = (end: number): string[] => cells.slice(0, Math.min(end, [...cells, ""].indexOf("")));
  // Tools disagree on the width of non-ASCII characters.
  const isInexact = /[^ -~]/.test(row);
  let at = -1;
  for (const { text, start, end, isPadded } of wordsOf(row)) {
    let under = at;
    while (columns[under + 1]?.start < end && columns[under]?.start !== start) under++;
    // A right-aligned cell may have whole words before its title.
    const isBetween = isPadded && !(start < columns[under]?.end);
    if (isBetween && columns[under + 1]?.start < `${row}  `.indexOf("  ", start)) under++;
    const column = columns[under];
    const isLinedUp = start === column?.start || end === column?.end;
    const isStray = DATA.test(text) && isPadded && (under === at || (isInexact && !isLinedUp));
    if (!column || isStray || (!isPadded && under > at && !isLinedUp)) return upTo(Math.max(at, 0));
    if (start < columns[under - 1]?.end || (isPadded && start >= column.end)) return upTo(at + 1);
    cells[under] = `${cells[under]} ${text}`.trimStart();
    if (end > columns[under + 1]?.start) return upTo(under + 1);
    at = under;
  }
  // A line without padding may have been added by hand, with each word meant for its own column.
  return !row.includes("  ") && !cells.at(-1) && DATA.test(row.replace(/\S+/, "")) ? [] : cells;
}
