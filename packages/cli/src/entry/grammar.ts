import { Option } from "commander";

/** Why text was refused, and the place in it. */
export type Refusal = { reason: string; index: number };

/** How to read numbers that the strict grammar refuses. */
export type Spelling = { legacy?: boolean; decimal?: boolean };

/** What the entries of one kind of list look like. */
export type Grammar<Value extends object> = {
  /** What an entry is, for messages. */
  noun: "address" | "prefix" | "name";
  /** Reads an entry. `isLenient` allows the forms that files have and arguments do not. */
  read(text: string, isLenient: boolean): Value | Refusal;
  /** Whether a line above the first entry is a title, although its first field would do as an entry. */
  isTitle?(fields: string[]): boolean;
  /** The entry that a line's first fields make, and how many they are, where that can be several. */
  join?(fields: string[]): [text: string, count: number];
};

export function isRefusal(result: object): result is Refusal {
  return "reason" in result;
}

export function legacyOption(): Option {
  return new Option("--legacy", "also read the inet_aton forms: 127.1, 0x7f000001, 010.0.0.1");
}

export function decimalOption(): Option {
  return new Option("--decimal", "read zero-padded numbers as decimal: 192.168.001.010").conflicts(
    "legacy",
  );
}

/** Undoes the brackets with which reports keep an address from becoming a link. */
export function refang(text: string): string {
  return text.includes("[") ? text.replace(/\[([.:])\]/g, "$1") : text;
}

/** Drops the leading zeros of each number in a dotted quad, and of a prefix length. */
export function unpad(text: string): string {
  return text.replace(/(?<![\w.])\d+(?:\.(?:\d+|\*)){1,3}|\/\d+$/g, (numbers) =>
    numbers.replace(/\b0+(?=\d)/g, ""),
  );
}

/**
 * Reads text as the spelling allows. A refusal also says what the other spellings would make of the
 * text, since `010.0.0.1` is 10.0.0.1 to a person and 8.0.0.1 to libc.
 */
export function readSpelled<Value extends object>(
  text: string,
  spelling: Spelling,
  read: (text: string, legacy: boolean) => Value | Refusal,
  show: (value: Value) => string,
): Value | Refusal {
  const result = read(spelling.decimal ? unpad(text) : text, Boolean(spelling.legacy));
  if (!isRefusal(result) || spelling.decimal) return result;
  const others = { decimal: read(unpad(text), false), legacy: read(text, true) };
  for (const [option, other] of Object.entries(others)) {
    if (!isRefusal(other)) result.reason += `; --${option} reads it as ${show(other)}`;
  }
  return result;
}
