import { InvalidArgumentError } from "commander";

/** A whole number in decimal, or in hex after `0x`. Serves as an option's parser too. */
export function readNumber(text: string): number {
  if (/^(?:\d{1,10}|0x[\da-f]{1,8})$/i.test(text)) return Number(text);
  throw new InvalidArgumentError(`"${text}" is not a whole number`);
}

/** The parser of an option that may be given more than once. */
export function collect(value: string, earlier: string[] = []): string[] {
  return [...earlier, value];
}
