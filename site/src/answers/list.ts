import type { InetError } from "@inet/bytes";
import { type Cidr, diagnoseCidr, formatCidr, mergeCidrs, rangeToCidrs } from "@inet/cidr";
import { diagnoseIP } from "@inet/presentation";
import { counted } from "../../../packages/cli/src/terminal/counted.js";
import { literal, program, shows } from "./code.js";
import type { Answer, Mistake } from "./types.js";

/** An entry, the line that it is on, and where it starts in that line. */
export type Entry = { text: string; line: string; number: number; start: number };

/** A longer list is left out of the code. */
const MAX_IN_CODE = 50;

/** White space, commas and semicolons part the entries, except around the dash of a range. */
const ENTRY = /[^\s,;"']+(?:(?<=-) [^\s,;"']+| - ?[^\s,;"']+)?/g;

export function entriesOf(input: string): Entry[] {
  return input.split(/\r\n?|\n/).flatMap((line, i) =>
    [...line.split(/#|(?:^|\s);/, 1)[0].matchAll(ENTRY)].map(({ 0: text, index }) => ({
      text,
      line,
      number: i + 1,
      start: index,
    })),
  );
}

/** The two ends of a range. A zone may hold a dash too. */
export function endsOf(text: string): string[] | undefined {
  return /^([\da-f.:]+) ?- ?(.*)$/i.exec(text)?.slice(1);
}

function read({ text, line, number, start }: Entry): (Cidr | string)[] | Mistake {
  const at = (index: number, reason: string): Mistake => ({
    reason: `line ${number}: ${reason}`,
    text: line,
    index: start + index,
  });
  const ends = endsOf(text);
  if (!ends) {
    const fault = diagnoseCidr(text);
    return fault ? at(fault.index, fault.message) : [text];
  }
  for (const [i, end] of ends.entries()) {
    const fault = diagnoseIP(end);
    if (fault) return at(i * (text.length - end.length) + fault.index, fault.message);
  }
  try {
    return rangeToCidrs(ends[0], ends[1]);
  } catch (error) {
    return at(0, (error as InetError).message);
  }
}

function codeOf(entries: Entry[], merged: string[]): string {
  const imports = ["formatCidr", "mergeCidrs"];
  if (entries.length > MAX_IN_CODE)
    return program(imports, [
      "// `list` is an array of your entries.",
      "mergeCidrs(list).map(formatCidr);",
    ]);
  const items = entries.map(({ text }) => {
    const ends = endsOf(text);
    return ends ? `  ...rangeToCidrs(${ends.map(literal).join(", ")}),` : `  ${literal(text)},`;
  });
  if (entries.some(({ text }) => endsOf(text))) imports.push("rangeToCidrs");
  return program(imports, [
    "const list = [",
    ...items,
    "];",
    shows("mergeCidrs(list).map(formatCidr)", merged),
  ]);
}

/** Merges a list. One with a mistake has no answer, since that would have a hole in it. */
export function answerList(entries: Entry[]): Answer {
  const results = entries.map(read);
  const mistakes = results.filter((result): result is Mistake => "reason" in result);
  if (mistakes.length > 0)
    return { summary: `A list with ${counted(mistakes.length, "mistake")}`, mistakes };
  const prefixes = mergeCidrs(results.flat() as (Cidr | string)[]).map(formatCidr);
  return {
    summary: `${counted(entries.length, "entry", "entries")}, merged into ${counted(prefixes.length, "prefix", "prefixes")}`,
    prefixes,
    code: codeOf(entries, prefixes),
  };
}
