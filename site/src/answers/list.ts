import { isInetError } from "@inet/bytes";
import { createCidrList, formatCidr } from "@inet/cidr";
import { createListReader, type ListProblem } from "@inet/lists";
import { counted } from "../words.js";
import { literal, program, shows } from "./code.js";
import type { Answer } from "./types.js";

/** What `@inet/lists` made of the input. */
export type Reading = {
  entries: string[];
  prefixes: string[];
  problems: ListProblem[];
  notes: string[];
  extract: boolean;
};

/** A longer list is left out of the code. */
const MAX_IN_CODE = 50;

/** Reads the input as `inet cidr merge` does; or, where that would advise `--extract` for every bad line, with it. */
export function readList(input: string, extract = false): Reading {
  const reading: Reading = { entries: [], prefixes: [], problems: [], notes: [], extract };
  const list = createCidrList();
  const reader = createListReader(
    "prefixes",
    {
      take(cidrs, _, text): void {
        reading.entries.push(text);
        for (const cidr of cidrs) list.add(cidr);
      },
    },
    {
      extract,
      spell: (option, value = "") =>
        option === "addresses"
          ? "inet addr --extract"
          : `inet cidr merge --${option} ${value}`.trim(),
      onProblem: (problem) => reading.problems.push(problem),
      onNote: ({ message }) => reading.notes.push(message),
    },
  );
  try {
    reader.write(new TextEncoder().encode(input));
    reader.end();
  } catch (error) {
    if (!isInetError(error)) throw error;
    reading.problems.push({ line: 0, index: 0, text: "", message: error.message });
  }
  const { problems } = reading;
  if (
    !extract &&
    problems.length > 0 &&
    problems.every(({ message }) => message.includes("merge --extract"))
  )
    return readList(input, true);
  return { ...reading, prefixes: [...list.merged()].map(formatCidr) };
}

function codeOf(input: string, { entries, prefixes, extract }: Reading): string {
  const call = `[...parseCidrList(text${extract ? ", { extract: true }" : ""}).merged()].map(formatCidr)`;
  const isShown = entries.length <= MAX_IN_CODE && input.length < 100 * MAX_IN_CODE;
  return program(
    ["formatCidr", "parseCidrList"],
    isShown
      ? [`const text = ${literal(input)};`, shows(call, prefixes)]
      : ["// `text` is your list.", `${call};`],
  );
}

/** Merges a list. One with a mistake has no answer, since that would have a hole in it. */
export function answerList(input: string, reading: Reading): Answer {
  const { entries, prefixes, problems, notes, extract } = reading;
  if (problems.length > 0) {
    const mistakes = problems.map(({ line, index, text, message }) => ({
      reason: line > 0 ? `line ${line}: ${message}` : message,
      text: text || undefined,
      index,
    }));
    return { summary: `A list with ${counted(mistakes.length, "mistake")}`, mistakes };
  }
  return {
    summary: `${counted(entries.length, "entry", "entries")}, merged into ${counted(prefixes.length, "prefix", "prefixes")}`,
    notes: extract ? ["read as free text, as inet cidr merge --extract does", ...notes] : notes,
    prefixes,
    code: codeOf(input, reading),
  };
}
