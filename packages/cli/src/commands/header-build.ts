import { isInetError, toHex } from "@inet/bytes";
import { buildOptions } from "@inet/ip6-opt";
import { buildRouting, type RoutingInput } from "@inet/ip6-rth";
import { type Command, InvalidArgumentError } from "commander";
import { OPTION_FORMS, readIPv6, readOption, readTlv } from "../header/arguments.js";
import { collect, readNumber } from "../input/option-values.js";
import { print } from "../terminal/output.js";
import { BadInput } from "../terminal/status.js";

type RoutingOptions = RoutingInput & { tlv?: string[]; travelOrder?: boolean };

function printBuilt(build: () => Uint8Array): void {
  try {
    print(toHex(build()));
  } catch (error) {
    const isRefusal = isInetError(error) || error instanceof InvalidArgumentError;
    throw isRefusal ? new BadInput(error.message) : error;
  }
}

function routingInput(texts: string[], options: RoutingOptions): RoutingInput {
  const list = options.travelOrder && options.type === 4 ? "path" : "addresses";
  return { ...options, [list]: texts.map(readIPv6), tlvs: options.tlv?.map(readTlv) };
}

export function addHeaderBuild(header: Command): void {
  const build = header.command("build").description("build a header and print it as hex");
  const subcommand = (name: string): Command =>
    build
      .command(name)
      .option("--next-header <n>", "the protocol number of the next header", readNumber, 0);

  subcommand("options")
    .description("a Hop-by-Hop or Destination Options header")
    .argument("[option...]", "options, in order; padding is added")
    .addHelpText("after", OPTION_FORMS)
    .action((texts: string[], settings: { nextHeader: number }) =>
      printBuilt(() => buildOptions(texts.map(readOption), settings)),
    );

  subcommand("routing")
    .description("a Routing header")
    .argument("[address...]", "IPv6 addresses, in wire order")
    .requiredOption("--type <n>", "0, 2, 3 (RPL) or 4 (SRH)", readNumber)
    .option(
      "--segments-left <n>",
      "the Segments Left field (default: the value a sender would set)",
      readNumber,
    )
    .option("--destination <address>", "type 3: compress against this address", readIPv6)
    .option("--travel-order", "type 4: the addresses are in travel order, first hop first")
    .option("--flags <n>", "type 4: the flags", readNumber)
    .option("--tag <n>", "type 4: the tag", readNumber)
    .option("--tlv <type=hex>", "type 4: a TLV; may be repeated", collect)
    .action((texts: string[], options: RoutingOptions) =>
      printBuilt(() => buildRouting(routingInput(texts, options))),
    );
}
