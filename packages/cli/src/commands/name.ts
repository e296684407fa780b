import { type Command, Option } from "commander";
import { addListOptions, fileOption } from "../list/options.js";
import { printNames } from "../names/reverse.js";
import { addSourceOptions } from "../names/sources.js";

export function addName(program: Command): void {
  addSourceOptions(addListOptions(program.command("name").addOption(fileOption())))
    .description("print the host and service name of each endpoint, with a tab between")
    .argument("[endpoint...]", "addresses or endpoints; with none, standard input is read")
    .addOption(
      new Option("--numeric-host", "give the address, not a name").conflicts("nameRequired"),
    )
    .option("--numeric-service", "give the port, not a name")
    .option("--numeric-scope", "give a zone as a number")
    .option("--no-fqdn", "strip the local domain")
    .option("--name-required", "treat an address with no name as a bad line")
    .option("--dgram", "name the UDP service, not the TCP one")
    .option("--verify", "keep a name only if it resolves back to the address")
    .option("--domain <name>", "the local domain, for --no-fqdn")
    .option("--json", "print JSON Lines")
    .action(printNames);
}
