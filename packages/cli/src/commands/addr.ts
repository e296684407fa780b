import { classifyIP } from "@inet/cidr";
import { type Endpoint, formatEndpoint, formatIP } from "@inet/presentation";
import type { Command } from "commander";
import { type Consumer, type Entry, refuse } from "../list/entry.js";
import { addListOptions, fileOption, type ListOptions } from "../list/options.js";
import { printAddresses } from "../list/print-addresses.js";
import { consumeList } from "../list/read.js";
import { toJson } from "../terminal/escape.js";
import { print } from "../terminal/output.js";

type Options = ListOptions & { json?: boolean; classify?: boolean };

function format(entry: Entry, endpoint: Endpoint, { json, classify }: Options): string {
  const canonical = formatEndpoint(endpoint);
  const { kind, global } = classify ? classifyIP(endpoint.address) : {};
  if (!json) return kind ? `${canonical}\t${kind}\t${global ? "global" : "not-global"}` : canonical;
  return toJson({
    line: entry.number,
    input: entry.text,
    canonical,
    family: endpoint.address.length === 4 ? 4 : 6,
    address: formatIP(endpoint.address),
    zone: endpoint.zone,
    port: endpoint.port,
    kind,
    global,
  });
}

function run(texts: string[], options: Options): Promise<void> {
  const consumer: Consumer<Endpoint> = {
    take: (endpoint, entry) => print(format(entry, endpoint, options)),
    refuse,
  };
  if (!options.json && !options.classify)
    consumer.takeAddresses = (...lines) => printAddresses(...lines, () => true);
  return consumeList(texts, { kind: "addresses", options, consumer });
}

export function addAddr(program: Command): void {
  const addr = program
    .command("addr")
    .description("print each address or endpoint in its canonical form")
    .argument("[text...]", "addresses or endpoints (default: read standard input)")
    .addOption(fileOption());
  addListOptions(addr)
    .option("--classify", "also print each address's kind and whether it is global")
    .option("--json", "print JSON Lines")
    .action(run);
}
