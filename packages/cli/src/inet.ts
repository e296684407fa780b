#!/usr/bin/env node
import { Command, CommanderError } from "commander";
import { version } from "../package.json";
import { addAddr } from "./commands/addr.js";
import { addCidr } from "./commands/cidr.js";
import { addExplain } from "./commands/explain.js";
import { addHeaderBuild } from "./commands/header-build.js";
import { addHeaderDecode } from "./commands/header-decode.js";
import { addName } from "./commands/name.js";
import { escapeControls } from "./escape.js";
import { BadInput, complain, Status, stopOnWriteError, UsageError } from "./output.js";

stopOnWriteError();

const program: Command = new Command("inet")
  .description("Read, name and explain IP addresses, prefixes and IPv6 extension headers.")
  .version(version)
  .exitOverride()
  .configureOutput({
    outputError: (text, write) => write(text.split("\n").map(escapeControls).join("\n")),
  })
  .addHelpText("after", "\nExit status: 0 for success, 1 for bad input, 2 for a wrong call.");

addAddr(program);
addExplain(program);
addName(program);
addCidr(program);

const header: Command = program
  .command("header")
  .description("decode or build an extension header");
addHeaderDecode(header);
addHeaderBuild(header);

try {
  await program.parseAsync();
} catch (error) {
  if (error instanceof UsageError) complain(error.message, Status.WrongCall);
  else if (error instanceof BadInput) complain(error.message);
  else if (error instanceof CommanderError) process.exitCode = error.exitCode && Status.WrongCall;
  else throw error;
}
