// The cells of a table's row, with a spreadsheet's quoting (RFC 4180).

/** The separators, in the order in which they are tried. A space stands for any white space. */
export const SEPARATORS: string[] = ["\t", ";", ",", "|", " "];

const QUOTED = '"((?:[^"]|"")*)"';
const CELLS: Map<string, RegExp> = /* @__PURE__ */ new Map(
  /* @__PURE__ */ SEPARATORS.map((mark) => [
    mark,
    new RegExp(
      mark === " "
        ? `${QUOTED}(?!\\S)|(\\S+)`
        : `(?:^|[${mark}])(?: *${QUOTED} *(?=[${mark}]|$)|([^${mark}]*))`,
      "g",
    ),
  ]),
);

export function cellsOf(row: string, separator: string): string[] {
  if (separator !== " " && !row.includes('"'))
    return row.split(separator).map((cell) => cell.trim());
  // A space before the row keeps an empty first cell from being a match of no length.
  return Array.from(` ${row}`.matchAll(CELLS.get(separator) as RegExp), ([, quoted, bare]) =>
    (quoted?.replaceAll('""', '"') ?? bare).trim(),
  );
}

/** Whether the row ends inside a quoted cell, which then goes on in the next line. */
export function endsInQuotes(row: string): boolean {
  if (!row.includes('"')) return false;
  const rest = row.replace(/(?<=^|[,;|\t])"(?:[^"]|"")*"(?!")/g, "");
  return /(?:^|[,;|\t])"/.test(rest);
}
