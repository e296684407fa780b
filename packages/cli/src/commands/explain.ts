import { type Cidr, classifyIP } from "@inet/cidr";
import { type Endpoint, formatIP } from "@inet/presentation";
import type { Command } from "commander";
import { readEndpoint } from "../entry/endpoint.js";
import {
  decimalOption,
  isRefusal,
  legacyOption,
  type Refusal,
  type Spelling,
} from "../entry/grammar.js";
import { readPrefix } from "../entry/prefix.js";
import { endpointRows, prefixRows, type Row } from "../entry/rows.js";
import { cleanEntry } from "../input/clean.js";
import { escapeControls, excerpt, toJson } from "../terminal/escape.js";
import { complain, print, printToStderr } from "../terminal/output.js";

function pointAt(text: string, refusal: Refusal): void {
  complain(refusal.reason);
  const shown = excerpt(text);
  const indent = " ".repeat(escapeControls(shown.slice(0, refusal.index)).length);
  printToStderr(`  ${escapeControls(shown)}\n  ${indent}^\n`);
}

/** The rows as one object, with numbers as numbers and the class as separate fields. */
function toObject(rows: Row[], result: Cidr | Endpoint): object {
  const { address } = result;
  const { class: _, ...fields } = Object.fromEntries(
    rows.map(([label, value]) => [label.trim().toLowerCase(), value]),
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
  const text = cleanEntry(argument);
  const result = (text.includes("/") ? readPrefix : readEndpoint)(text, options);
  if (isRefusal(result)) {
    if (options.json)
      print(toJson({ input: text, error: { message: result.reason, index: result.index } }));
    pointAt(text, result);
    return;
  }
  const rows = "prefix" in result ? prefixRows(result) : endpointRows(result);
  if (options.json) print(toJson({ input: text, ...toObject(rows, result) }));
  for (const [label, value] of options.json ? [] : rows) {
    if (value !== undefined) print(`${label.padEnd(12)}${value}`);
  }
}

export function addExplain(program: Command): void {
  program
    .command("explain")
    .description("show the forms of one address or prefix, or where it is wrong")
    .argument("<text>", "an address, endpoint or prefix")
    .addOption(legacyOption())
    .addOption(decimalOption())
    .option("--json", "print JSON")
    .action(run);
}
