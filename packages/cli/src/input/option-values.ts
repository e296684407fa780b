import { InvalidArgumentError } from "commander";

/** Parses a whole number in decimal, or in hex with `0x`. Also used as an option parser. */
export function readNumber(text: string): number {
  if (/^(?:\d{1,10}|0x[\da-f]{1,8})$/i.test(text)) return Number(text);
  throw new InvalidArgumentError(`"${text}" is not a whole number`);
}

/** The parser for a repeatable option. */
export function collect(value: string, earlier: string[] = []): string[] {
  return [...earlier, value];
}
