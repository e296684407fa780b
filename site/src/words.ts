/** A count with its noun: "1 line", "1,200 lines". */
export function counted(count: number, noun: string, plural = `${noun}s`): string {
  return `${count.toLocaleString("en")} ${count === 1 ? noun : plural}`;
}

/** Writes characters that are invisible, or that reorder the text around them, as `\uXXXX`. */
export function escapeControls(text: string): string {
  const escaped = (unit: string): string =>
    `\\u${unit.charCodeAt(0).toString(16).padStart(4, "0")}`;
  return text.replace(/[\p{Cc}\p{Cf}\p{Zl}\p{Zp}]/gu, (char) => char.replace(/./gs, escaped));
}

/** A library's message as a sentence. */
export function sentenceOf(text: string): string {
  return escapeControls(
    `${text.charAt(0).toUpperCase()}${text.slice(1)}${text.endsWith("?") ? "" : "."}`,
  );
}
