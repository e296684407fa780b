#!/usr/bin/env node
import { Command, CommanderError } from "commander";
import { version } from "../package.json";
import { addAddr } from "./commands/addr.js";
import { addCidrArithmetic } from "./commands/cidr-arithmetic.js";
import { addCidrGrep } from "./commands/cidr-grep.js";
import { addCidrMatch } from "./commands/cidr-match.js";
import { addExplain } from "./commands/explain.js";
import { addHeaderBuild } from "./commands/header-build.js";
import { addHeaderDecode } from "./commands/header-decode.js";
import { addHeaderRead } from "./commands/header-read.js";
import { addName } from "./commands/name.js";
import { addResolve } from "./commands/resolve.js";
import { reportHiddenRefusals } from "./list/entry.js";
import { reportUnusedOptions } from "./list/unused.js";
import { escapeControls } from "./terminal/escape.js";
import { complain, flush, print, stopOnWriteError } from "./terminal/output.js";
import { BadInput, Status, UsageError } from "./terminal/status.js";

stopOnWriteError();

const program: Command = new Command("inet")
  .description("Parse, look up and explain IP addresses, prefixes and IPv6 extension headers.")
  .version(version)
  .exitOverride()
  .configureOutput({
    writeOut: (text) => print(text.replace(/\n$/, "")),
    outputError: (text, write) => write(text.split("\n").map(escapeControls).join("\n")),
  })
  .addHelpText("after", "\nExit status: 0 for success, 1 for invalid input, 2 for a usage error.");

function addCidr(): void {
  const cidr = program.command("cidr").description("combine prefixes, or filter by them");
  addCidrArithmetic(cidr);
  addCidrMatch(cidr);
  addCidrGrep(cidr);
}

function addHeader(): void {
  const header = program
    .command("header")
    .description("decode or build extension headers, or read them from a capture");
  addHeaderDecode(header);
  addHeaderBuild(header);
  addHeaderRead(header);
}

const commands: Map<string, (program: Command) => void> = new Map([
  ["addr", addAddr],
  ["explain", addExplain],
  ["name", addName],
  ["resolve", addResolve],
  ["cidr", addCidr],
  ["header", addHeader],
]);

// Declaring every command takes a tenth of a short run, so do that only for help and errors.
const called: ((program: Command) => void) | undefined = commands.get(process.argv[2]);
for (const add of called ? [called] : commands.values()) add(program);

async function main(): Promise<void> {
  try {
    await program.parseAsync();
    reportUnusedOptions();
  } catch (error) {
    if (error instanceof UsageError) complain(error.message, Status.Usage);
    else if (error instanceof BadInput) complain(error.message);
    else if (error instanceof CommanderError) process.exitCode = error.exitCode && Status.Usage;
    else throw error;
  }
  reportHiddenRefusals();
  await flush();
}

main();
