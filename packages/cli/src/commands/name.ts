import {
  createResolver,
  type NameInfo,
  NI_DGRAM,
  NI_NAMEREQD,
  NI_NOFQDN,
  NI_NUMERICHOST,
  NI_NUMERICSCOPE,
  NI_NUMERICSERV,
  type Resolver,
} from "@inet/nameinfo";
import { type Endpoint, formatIP } from "@inet/presentation";
import { type Command, Option } from "commander";
import { endpoints } from "../entry/endpoint.js";
import { type Entry, refuse } from "../list/entry.js";
import { addListOptions, fileOption, type ListOptions } from "../list/options.js";
import type { Picked } from "../list/pickers.js";
import { readBatches } from "../list/read.js";
import { type Job, runInOrder } from "../names/in-order.js";
import {
  addSourceOptions,
  openResolver,
  reportFailure,
  type SourceOptions,
} from "../names/sources.js";
import { escapeControls, toJson } from "../terminal/escape.js";
import { counted, note, print } from "../terminal/output.js";

type Switch = "numericHost" | "numericService" | "numericScope" | "fqdn" | "nameRequired" | "dgram";
type Options = ListOptions &
  SourceOptions &
  Partial<Record<Switch | "verify" | "json", boolean>> & { domain?: string };

function flagsOf(options: Options): number {
  return (
    (options.numericHost ? NI_NUMERICHOST : 0) |
    (options.numericService ? NI_NUMERICSERV : 0) |
    (options.numericScope ? NI_NUMERICSCOPE : 0) |
    (options.fqdn ? 0 : NI_NOFQDN) |
    (options.nameRequired ? NI_NAMEREQD : 0) |
    (options.dgram ? NI_DGRAM : 0)
  );
}

function format(entry: Entry, info: NameInfo, json?: boolean): string {
  if (json) return toJson({ line: entry.number, input: entry.text, ...info });
  return `${escapeControls(info.host)}\t${escapeControls(info.service)}`;
}

let failed = 0;

function jobOf(resolver: Resolver, entry: Entry & Picked<Endpoint>, options: Options): Job {
  if ("reason" in entry) return { key: "", run: async () => () => refuse(entry, entry.reason) };
  const { value: endpoint } = entry;
  const settings = { verify: options.verify, servlen: endpoint.port === undefined ? 0 : undefined };
  return {
    key: formatIP(endpoint.address),
    run: () =>
      resolver.getnameinfo(endpoint, flagsOf(options), settings).then(
        (info) => {
          if (info.failure) failed++;
          // Only the line is kept while it waits for its turn.
          return print.bind(undefined, format(entry, info, options.json));
        },
        (error) => () => reportFailure(entry, error),
      ),
  };
}

async function run(texts: string[], options: Options): Promise<void> {
  const resolver = openResolver(options, (settings) =>
    createResolver({ ...settings, domain: options.domain }),
  );
  const batches = readBatches(texts, endpoints(options), options);
  await runInOrder(batches, options.concurrency, (entry) =>
    jobOf(resolver, entry, options),
  ).finally(resolver.close);
  if (failed > 0)
    note(`${counted(failed, "look-up")} failed, so the address stands where there may be a name`);
}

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
    .action(run);
}
