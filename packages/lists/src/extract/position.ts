// Tracks line numbers and comments in free text, which arrives in overlapping windows.

/**
 * A comment marker counts only at the start of a word, so not in a URL. `#3` is a number, and `//x` is
 * a path.
 */
const OPENS_COMMENT =
  /(?<![^\s;,\xbf])(?:#(?!\d+\b(?![.:]))|\/[/*](?:(?![a-z])|(?<=^\s*..))|;(?<=^;))/gm;
/** The first character of a line that is not blank or a comment. */
const TEXT = /^(?:\xef\xbb\xbf|[ \t])*(?!"?#|;\s|\xef\xbb\xbf)\S/gm;

function search(pattern: RegExp, text: string, from: number): number {
  pattern.lastIndex = from;
  return pattern.exec(text)?.index ?? text.length;
}

export class Position {
  line = 1;
  /** Whether there was anything but comments. */
  hasText = false;
  /** Matches the end of the current comment. Undefined outside a comment. */
  closer?: RegExp;
  private text = "";
  private nextLine = 0;
  private nextMark = 0;

  /** Moves to a new window, where `from` is the current position. Text up to `to` is final. */
  load(text: string, from: number, to: number): void {
    this.text = text;
    this.hasText ||= search(TEXT, text, from) < to;
    this.nextLine = text.indexOf("\n", from);
    this.nextMark = search(this.closer ?? OPENS_COMMENT, text, from);
  }

  advance(to: number): number {
    const { text } = this;
    for (; this.nextLine >= 0 && this.nextLine < to; this.line++)
      this.nextLine = text.indexOf("\n", this.nextLine + 1);
    while (this.nextMark < to) {
      const end = text.startsWith("/*", this.nextMark) ? /\*\//g : /\n/g;
      this.closer = this.closer ? undefined : end;
      this.nextMark = search(this.closer ?? OPENS_COMMENT, text, this.nextMark + 1);
    }
    return this.line;
  }
}
