import { type Command, Option } from "commander";
import { addListOptions, fileOption } from "../list/options.js";
import { printNames } from "../names/reverse.js";
import { addSourceOptions } from "../names/sources.js";

export function addName(program: Command): void {
  addSourceOptions(addListOptions(program.command("name").addOption(fileOption())))
    .description("print the host and service name of each endpoint, separated by a tab")
    .argument("[endpoint...]", "addresses or endpoints (default: read standard input)")
    .addOption(
      new Option("--numeric-host", "print the address instead of a host name").conflicts(
        "nameRequired",
      ),
    )
    .option("--numeric-service", "print the port instead of a service name")
    .option("--numeric-scope", "print the zone as a number")
    .option("--no-fqdn", "strip the local domain")
    .option("--name-required", "treat an address with no name as an error")
    .option("--dgram", "look up the service for UDP instead of TCP")
    .option("--verify", "keep a name only if it resolves back to the address")
    .option("--domain <name>", "the local domain, for --no-fqdn")
    .option("--json", "print JSON Lines")
    .action(printNames);
}
