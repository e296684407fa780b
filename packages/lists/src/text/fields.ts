// The comments, quotes and fields of a line.

/**
 * Whitespace and invisible characters: zero-width characters, direction marks and the DOS end-of-file
 * marker.
 */
// biome-ignore lint/suspicious/noControlCharactersInRegex: Ctrl-Z ends a DOS file
const BLANK = /[\s\u200b-\u200f\u202a-\u202e\u2060\x1a]/;
const QUOTED = /^(?:"(.*)"|'(.*)'|[“„](.*)[”“]|‘(.*)’)$/s;
const EDGE_QUOTES = /^["'“„‘]+|["'”“’]{1,2}$/g;
/**
 * Matches everything before a comment. Outside quotes, a comment starts at any `#`, or at a `;` that
 * starts the line or follows whitespace.
 */
const BEFORE_COMMENT = /^(?:"[^"]*"|[^#;]|(?<=\S);)*/;

/** Uses loops, because a regular expression for trailing whitespace takes quadratic time. */
function trim(text: string): string {
  let [start, end] = [0, text.length];
  while (start < end && BLANK.test(text[start])) start++;
  while (end > start && BLANK.test(text[end - 1])) end--;
  return text.slice(start, end);
}

/** Strips the `#` comment, surrounding whitespace and quotes from a line. */
export function cleanEntry(line: string): string {
  const withoutComment = (text: string): string => trim(text.split("#", 1)[0]);
  const text = withoutComment(line);
  // A spreadsheet quotes the whole line, comment and all.
  const quoted = QUOTED.exec(text) ?? QUOTED.exec(trim(line));
  return quoted ? withoutComment(quoted.slice(1).join("")) : text;
}

/** Whether a whole line is a comment. In a semicolon-separated table, `;192.0.2.1` is a row whose first cell is empty. */
export function isComment(line: string, mayBeRow: boolean): boolean {
  return (mayBeRow ? /^\s*(?:"?#|;(?:\s|$))/ : /^\s*(?:"?#|;)/).test(line);
}

/** A line or cell without its comment and surrounding whitespace. */
export function contentOf(line: string): string {
  const text = trim((BEFORE_COMMENT.exec(trim(line)) as RegExpExecArray)[0]);
  // A spreadsheet quotes a whole line, comment and all.
  const quoted = /^"([^"]*)"$/.exec(text);
  return quoted ? contentOf(quoted[1]) : /^["'“„‘]\s*[#;]/.test(text) ? "" : text;
}

/** The fields of a line's content, without their quotes. They are split at whitespace, `,`, `;` and `|`. */
export function fieldsOf(content: string): string[] {
  const fields = content.split(/[\s,;|]+/);
  return fields.map((field) => trim(field.replace(EDGE_QUOTES, ""))).filter(Boolean);
}
