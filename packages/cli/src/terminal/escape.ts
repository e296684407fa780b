/** Control characters, invisible formatting such as direction overrides, and line separators. */
const UNPRINTABLE = /[\p{Cc}\p{Cf}\p{Zl}\p{Zp}]/gu;

/** How much of a rejected line is echoed. */
const EXCERPT = 120;

/** Writes unprintable characters as `\uXXXX`, so that input cannot control the terminal. */
export function escapeControls(text: string): string {
  return text.replace(UNPRINTABLE, (char) =>
    char
      .split("")
      .map((unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, "0")}`)
      .join(""),
  );
}

/** Returns one line of JSON, also escaping the control characters that `JSON.stringify` lets through. */
export function toJson(value: unknown): string {
  return escapeControls(JSON.stringify(value));
}

export function excerpt(text: string): string {
  return text.length > EXCERPT ? `${text.slice(0, EXCERPT)}...` : text;
}
