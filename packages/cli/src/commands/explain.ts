import { type Cidr, classifyIP } from "@inet/cidr";
import { type ExplainedRow, explainIP } from "@inet/inspect";
import { readListEntry } from "@inet/lists";
import { type Endpoint, formatIP } from "@inet/presentation";
import type { Command } from "commander";
import { decimalOption, entryOptions, legacyOption, type Spelling } from "../list/options.js";
import { escapeControls, excerpt, toJson } from "../terminal/escape.js";
import { complain, print, printToStderr } from "../terminal/output.js";

function pointAt(text: string, refusal: { message: string; index: number }): void {
  complain(refusal.message);
  const shown = excerpt(text);
  const indent = " ".repeat(escapeControls(shown.slice(0, refusal.index)).length);
  printToStderr(`  ${escapeControls(shown)}\n  ${indent}^\n`);
}

/** `first host` becomes `firstHost`. */
function toKey(label: string): string {
  return label.toLowerCase().replace(/ (\w)/g, (_, letter) => letter.toUpperCase());
}

/** The rows as one object, with numbers as numbers and the class as separate fields. */
function toObject(rows: ExplainedRow[], result: Cidr | Endpoint): object {
  const { address } = result;
  const { class: _, ...fields } = Object.fromEntries(
    rows.map(({ label, value }) => [toKey(label), value]),
  );
  const prefix = "prefix" in result ? result.prefix : undefined;
  return {
    ...fields,
    address: formatIP(address),
    prefix,
    family: address.length === 4 ? 4 : 6,
    ...classifyIP(address),
  };
}

function run(argument: string, options: Spelling & { json?: boolean }): void {
  const asEndpoint = readListEntry("addresses", argument, entryOptions(options));
  const { text } = asEndpoint;
  const read = text.includes("/")
    ? readListEntry("prefixes", argument, entryOptions(options))
    : asEndpoint;
  if ("message" in read) {
    if (options.json)
      print(toJson({ input: text, error: { message: read.message, index: read.index } }));
    pointAt(text, read);
    return;
  }
  const result = Array.isArray(read.value) ? read.value[0] : read.value;
  const rows = explainIP(result);
  if (options.json) print(toJson({ input: text, ...toObject(rows, result) }));
  for (const { label, value, nested } of options.json ? [] : rows)
    print(`${(nested ? `  ${label}` : label).padEnd(12)}${value}`);
}

export function addExplain(program: Command): void {
  program
    .command("explain")
    .description("show an address or prefix in each notation, or point to the error in it")
    .argument("<text>", "an address, endpoint or prefix")
    .addOption(legacyOption())
    .addOption(decimalOption())
    .option("--json", "print JSON")
    .action(run);
}
