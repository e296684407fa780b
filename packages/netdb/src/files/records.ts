/** The words of each line of a system file that has two or more, without `#` comments. */
export function* records(text: string): Generator<string[]> {
  for (const [, line] of text.matchAll(/([^#\r\n]+)|#[^\r\n]*/g)) {
    const words = line?.trim().split(/\s+/);
    if (words?.length > 1) yield words;
  }
}
