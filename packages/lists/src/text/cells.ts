// The cells of a table's row, with CSV quoting (RFC 4180).

/** The separators, in the order in which they are tried. A space means any whitespace. */
export const SEPARATORS: string[] = ["\t", ";", ",", "|", " "];

const QUOTED = '"((?:[^"]|"")*)"';
const PATTERNS: Record<string, RegExp> = {};

export function cellsOf(row: string, mark: string): string[] {
  if (mark !== " " && !row.includes('"')) return row.split(mark).map((cell) => cell.trim());
  const cell = `(?:^|[${mark}])(?: *${QUOTED} *(?=[${mark}]|$)|([^${mark}]*))`;
  PATTERNS[mark] ??= new RegExp(mark === " " ? `${QUOTED}(?!\\S)|(\\S+)` : cell, "g");
  // A space before the row keeps an empty first cell from being a zero-length match.
  const matches = ` ${row}`.matchAll(PATTERNS[mark]);
  return Array.from(matches, ([, quoted, bare]) => (quoted?.replaceAll('""', '"') ?? bare).trim());
}

/** Whether the row ends inside a quoted cell, which then continues on the next line. */
export function endsInQuotes(row: string): boolean {
  const rest = row.replace(/(?<=^|[,;|\t])"(?:[^"]|"")*"(?!")/g, "");
  return /(?:^|[,;|\t])"/.test(rest);
}
