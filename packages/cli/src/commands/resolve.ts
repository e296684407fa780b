import { type Command, Option } from "commander";
import { collect } from "../input/option-values.js";
import { addTableOptions, fileOption } from "../list/options.js";
import { printAddressesOfNames } from "../names/forward.js";
import { addSourceOptions } from "../names/sources.js";

export function addResolve(program: Command): void {
  const resolve = program
    .command("resolve")
    .description("print the addresses of each name, in order of preference")
    .argument("[name...]", "host names (default: read standard input)")
    .addOption(fileOption());
  addSourceOptions(addTableOptions(resolve))
    .option(
      "--search <domain>",
      "a search domain to use instead of the system's; may be repeated",
      collect,
    )
    .option("--service <name|port>", "add this service's port to each address")
    .option("--dgram", "look up the service for UDP instead of TCP")
    .addOption(new Option("-4, --ipv4", "IPv4 only").conflicts("ipv6"))
    .option("-6, --ipv6", "IPv6 only")
    .option("--json", "print JSON Lines")
    .action(printAddressesOfNames);
}
