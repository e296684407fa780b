import { describeValue } from "@inet/presentation";

/** Quotes part of a dump for a message, with every control character escaped. */
export function quote(text: string): string {
  return describeValue(text).replace(
    /[\p{Cc}\u2028-\u202e]/gu,
    (char) => `\\u${char.charCodeAt(0).toString(16).padStart(4, "0")}`,
  );
}
