// Reads a list as `inet cidr merge` does, or address by address as `inet addr` does.
import { InetError } from "@inet/bytes";
import { createCidrList, formatCidr } from "@inet/cidr";
import {
  createListReader,
  type ListOptions,
  type ListProblem,
  type ReaderOptions,
} from "@inet/lists";
import { formatEndpoint } from "@inet/presentation";
import { counted } from "../words.js";
import { importOf, literal, program, shows } from "./code.js";
import type { Pause } from "./pause.js";
import type { Answer, Offer, Settings } from "./types.js";

/** What `@inet/lists` made of the input. Of the problems, only the first few are kept. */
export type Reading = {
  entryCount: number;
  firstEntry?: string;
  lines: string[];
  problemCount: number;
  problems: ListProblem[];
  notes: string[];
  offers: Offer[];
};

type Spell = NonNullable<ReaderOptions["spell"]>;

const MAX_PROBLEMS = 10;
/** After so many problems and no entry, the list needs an option, which the user should not wait for. */
const HOPELESS = 1000;
const MAX_RESULTS = 1_000_000;
/** How much is read, and how many prefixes are printed, between two pauses. */
const PIECE_BYTES = 1 << 14;
const PIECE_LINES = 1 << 12;
/** A longer list is left out of the code. */
const MAX_IN_CODE = 2000;

function optionsOf({ column, extract, numbers }: Settings): ListOptions {
  return {
    ...(column.trim() && { column: column.trim() }),
    ...(extract && { extract }),
    ...(numbers && { [numbers]: true }),
  };
}

export function hasListOptions(settings: Settings): boolean {
  return Object.keys(optionsOf(settings)).length > 0;
}

function offerOf(...[option, value]: Parameters<Spell>): Offer {
  if (option === "column")
    return { label: `Column ${value}`, change: { column: value, extract: false } };
  if (option === "extract") return { label: "Extract", change: { column: "", extract: true } };
  if (option === "addresses")
    return { label: "Each address", change: { kind: "each", column: "", extract: true } };
  return { label: option === "decimal" ? "Decimal" : "Legacy", change: { numbers: option } };
}

/** `rejected` has the lines that an earlier pass accepted, and rejected only after it had seen more rows. */
export async function readList(
  bytes: Uint8Array,
  settings: Settings,
  pause: Pause,
  rejected?: Set<number>,
): Promise<Reading> {
  const reading: Reading = {
    entryCount: 0,
    lines: [],
    problemCount: 0,
    problems: [],
    notes: [],
    offers: [],
  };
  const { lines, problems, notes, offers } = reading;
  const list = createCidrList();
  const late = new Set<number>();
  let lastTaken = 0;
  const count = (line: number, text: string): void => {
    lastTaken = line;
    reading.entryCount++;
    reading.firstEntry ??= text;
    if (list.size + lines.length > MAX_RESULTS)
      throw new InetError(
        "TOO_LONG",
        "the playground reads up to a million entries; use the inet command for more",
      );
  };
  const options: ReaderOptions = {
    ...optionsOf(settings),
    spell(option, value): string {
      const { label, change } = offerOf(option, value);
      const quoted = `“${label}”`;
      if (!offers.some((one) => one.label === quoted)) offers.push({ label: quoted, change });
      return quoted;
    },
    onProblem(problem): void {
      if (!settings.extract && problem.line > 0 && problem.line <= lastTaken)
        late.add(problem.line);
      if (reading.problemCount++ < MAX_PROBLEMS) problems.push(problem);
    },
    onNote: ({ message }) => notes.push(message),
  };
  const reader =
    settings.kind === "each"
      ? createListReader(
          "addresses",
          {
            take(endpoint, line, text): void {
              if (rejected?.has(line)) return;
              lines.push(formatEndpoint(endpoint));
              count(line, text);
            },
          },
          options,
        )
      : createListReader(
          "prefixes",
          {
            take(cidrs, line, text): void {
              if (rejected?.has(line)) return;
              for (const cidr of cidrs) list.add(cidr);
              count(line, text);
            },
          },
          options,
        );
  for (let at = 0; at < bytes.length; at += PIECE_BYTES) {
    if (reading.problemCount >= HOPELESS && reading.entryCount === 0) {
      notes.push("the rest of the input was not read, because no valid entry had been found");
      return reading;
    }
    reader.write(bytes.subarray(at, at + PIECE_BYTES));
    await pause();
  }
  reader.end();
  if (late.size > 0 && !rejected) return readList(bytes, settings, pause, late);
  for (const cidr of list.merged())
    if (lines.push(formatCidr(cidr)) % PIECE_LINES === 0) await pause();
  return reading;
}

function codeOf(text: string | undefined, settings: Settings, lines: string[]): string {
  const pairs = Object.entries(optionsOf(settings)).map(
    ([name, value]) => `${name}: ${literal(value)}`,
  );
  const options = pairs.length > 0 ? `, { ${pairs.join(", ")} }` : "";
  const isShown = text !== undefined && text.length <= MAX_IN_CODE && lines.length <= 100;
  const input = isShown
    ? `const text = ${literal(text)};`
    : "declare const text: string; // Your list.";
  const result = (expression: string): string =>
    isShown ? shows(expression, lines) : `console.log(${expression});`;
  if (settings.kind !== "each")
    return program(
      ["formatCidr", "parseCidrList"],
      [
        input,
        `const list = parseCidrList(text${options});`,
        result("[...list.merged()].map(formatCidr)"),
      ],
    );
  return [
    importOf(["createListReader"], "@inet/lists"),
    importOf(["type Endpoint", "formatEndpoint"], "@inet/presentation"),
    "",
    input,
    "const found: Endpoint[] = [];",
    `const reader = createListReader("addresses", { take: (one) => found.push(one) }${options});`,
    "reader.write(new TextEncoder().encode(text));",
    "reader.end();",
    result("found.map(formatEndpoint)"),
  ].join("\n");
}

function summaryOf({ entryCount, lines, problemCount }: Reading, { kind }: Settings): string {
  if (problemCount > 0) return `A list with ${counted(problemCount, "mistake")}`;
  if (entryCount === 0) return "A list with no entries";
  if (kind === "each") return `A list of ${counted(entryCount, "address", "addresses")}`;
  return `${counted(entryCount, "entry", "entries")}, merged into ${counted(lines.length, "prefix", "prefixes")}`;
}

/** The command reads these without a note, as documented. Someone who types a line may not expect it. */
function reminders({ entryCount, firstEntry }: Reading, settings: Settings, text = ""): string[] {
  if (settings.extract && settings.kind === "each")
    return ["each address is listed on its own, without the prefix length or range it belongs to"];
  const line = text.trim();
  const isPart = entryCount === 1 && firstEntry !== line && !/[\r\n]/.test(line);
  return line && isPart ? [`only ${firstEntry} was read from this line`] : [];
}

/** `text` is the list itself, unless that is too long to be decoded as a whole. */
export function answerList(reading: Reading, settings: Settings, text?: string): Answer {
  const { lines, problems, problemCount, notes, offers } = reading;
  return {
    summary: summaryOf(reading, settings),
    mistakes: problems.map(({ line, index, text, message }) => ({
      reason: line > 0 ? `line ${line}: ${message}` : message,
      text: text || undefined,
      index,
    })),
    moreMistakes: problemCount - problems.length,
    notes: [...notes, ...reminders(reading, settings, text)],
    offers,
    lines,
    code: problemCount > 0 ? undefined : codeOf(text, settings, lines),
  };
}
