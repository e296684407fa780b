// The cells of a table's row, with a spreadsheet's quoting (RFC 4180).

/** The separators, in the order in which they are tried. A space stands for any white space. */
export const SEPARATORS: string[] = ["\t", ";", ",", "|", " "];

const QUOTED = '"((?:[^"]|"")*)"';
const PATTERNS: Record<string, RegExp> = {};

export function cellsOf(row: string, mark: string): string[] {
  if (mark !== " " && !row.includes('"')) return row.split(mark).map((cell) => cell.trim());
  const cell = `(?:^|[${mark}])(?: *${QUOTED} *(?=[${mark}]|$)|([^${mark}]*))`;
  PATTERNS[mark] ??= new RegExp(mark === " " ? `${QUOTED}(?!\\S)|(\\S+)` : cell, "g");
  // A space before the row keeps an empty first cell from being a match of no length.
  const matches = ` ${row}`.matchAll(PATTERNS[mark]);
  return Array.from(matches, ([, quoted, bare]) => (quoted?.replaceAll('""', '"') ?? bare).trim());
}

/** Whether the row ends inside a quoted cell, which then goes on in the next line. */
export function endsInQuotes(row: string): boolean {
  const rest = row.replace(/(?<=^|[,;|\t])"(?:[^"]|"")*"(?!")/g, "");
  return /(?:^|[,;|\t])"/.test(rest);
}
