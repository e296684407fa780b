import { type Endpoint, formatEndpoint, formatIP } from "@inet/presentation";
import type { Command } from "commander";
import { toJson } from "../escape.js";
import { legacyOption, readEndpoint } from "../input/endpoint.js";
import {
  type Entry,
  fileOption,
  forEachAccepted,
  type ListOptions,
  readEntries,
} from "../input/entries.js";
import { print } from "../output.js";

type Options = ListOptions & { legacy?: boolean; json?: boolean };

function jsonLine(entry: Entry, endpoint: Endpoint): string {
  return toJson({
    line: entry.number,
    input: entry.text,
    canonical: formatEndpoint(endpoint),
    family: endpoint.address.length === 4 ? 4 : 6,
    address: formatIP(endpoint.address),
    zone: endpoint.zone,
    port: endpoint.port,
  });
}

function run(texts: string[], options: Options): Promise<void> {
  return forEachAccepted<Endpoint>(
    readEntries(texts, options.file),
    (text) => readEndpoint(text, options.legacy),
    (endpoint, entry) => print(options.json ? jsonLine(entry, endpoint) : formatEndpoint(endpoint)),
  );
}

export function addAddr(program: Command): void {
  program
    .command("addr")
    .description("print each address or endpoint in its canonical form")
    .argument("[text...]", "addresses or endpoints; with none, standard input is read")
    .addOption(fileOption())
    .addOption(legacyOption())
    .option("--json", "print JSON Lines")
    .action(run);
}
