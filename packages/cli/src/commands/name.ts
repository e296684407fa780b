import {
  createResolver,
  type NameInfo,
  type NameInfoError,
  NI_DGRAM,
  NI_NAMEREQD,
  NI_NOFQDN,
  NI_NUMERICHOST,
  NI_NUMERICSCOPE,
  NI_NUMERICSERV,
  type Resolver,
} from "@inet/nameinfo";
import type { Endpoint } from "@inet/presentation";
import { type Command, Option } from "commander";
import { endpoints } from "../entry/endpoint.js";
import { runInOrder } from "../in-order.js";
import { readNumber } from "../input/number.js";
import { collect } from "../input/options.js";
import { type Entry, refuse } from "../list/entry.js";
import { addListOptions, fileOption, type ListOptions } from "../list/options.js";
import type { Picked } from "../list/pickers.js";
import { readBatches } from "../list/read.js";
import { escapeControls, toJson } from "../terminal/escape.js";
import { complain, flush, print } from "../terminal/output.js";
import { showProgress } from "../terminal/progress.js";
import { Status, UsageError } from "../terminal/status.js";

type Switch = "numericHost" | "numericService" | "numericScope" | "fqdn" | "nameRequired" | "dgram";
type Options = ListOptions &
  Partial<Record<Switch | "verify" | "system" | "json", boolean>> & {
    server?: string[];
    hosts?: string;
    services?: string;
    domain?: string;
    timeout?: number;
    concurrency: number;
  };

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

function openResolver(options: Options): Resolver {
  try {
    return createResolver({
      hostsFile: options.hosts,
      servicesFile: options.services,
      servers: options.server,
      useSystemResolver: options.system,
      domain: options.domain,
      timeout: options.timeout,
      concurrency: options.concurrency,
      // Logs name the same peers again and again.
      cache: true,
    });
  } catch (error) {
    throw new UsageError((error as Error).message);
  }
}

function format(entry: Entry, info: NameInfo, json?: boolean): string {
  if (json) return toJson({ line: entry.number, input: entry.text, ...info });
  return `${escapeControls(info.host)}\t${escapeControls(info.service)}`;
}

function reportFailure(entry: Entry, error: NameInfoError): void {
  if (error.code === "EAI_SYSTEM") {
    // Every later line would fail alike, and the input may be a pipe that never ends.
    complain(error.message, Status.WrongCall);
    flush().then(() => process.exit());
    return;
  }
  refuse(entry, `${error.message} (${error.code})`);
}

async function lookUp(
  resolver: Resolver,
  entry: Entry & Picked<Endpoint>,
  options: Options,
): Promise<() => void> {
  if ("reason" in entry) return () => refuse(entry, entry.reason);
  const endpoint = entry.value;
  const settings = { verify: options.verify, servlen: endpoint.port === undefined ? 0 : undefined };
  try {
    const info = await resolver.getnameinfo(endpoint, flagsOf(options), settings);
    return () => print(format(entry, info, options.json));
  } catch (error) {
    return () => reportFailure(entry, error as NameInfoError);
  }
}

async function run(texts: string[], options: Options): Promise<void> {
  const resolver = openResolver(options);
  let started = 0;
  let done = 0;
  // With nothing in flight, a person may be typing on that line.
  const stopProgress = showProgress(() =>
    started > done ? `${done} done, ${started - done} in flight` : "",
  );
  try {
    await runInOrder(
      readBatches(texts, endpoints(options), options),
      options.concurrency,
      (entry) => {
        started++;
        return lookUp(resolver, entry, options).finally(() => done++);
      },
    );
  } finally {
    stopProgress();
    resolver.close();
  }
}

export function addName(program: Command): void {
  addListOptions(program.command("name").addOption(fileOption()))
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
    .option("--server <address>", "a DNS server, such as 127.0.0.1:5353; may be repeated", collect)
    .addOption(new Option("--system", "ask the operating system's resolver").conflicts("server"))
    .option("--hosts <path>", "the hosts file")
    .option("--services <path>", "the services file")
    .option("--domain <name>", "the local domain, for --no-fqdn")
    .option("--timeout <ms>", "the deadline of each look-up (default: 5000)", readNumber)
    .option("--concurrency <n>", "look-ups at once", readNumber, 64)
    .option("--json", "print JSON Lines")
    .action(run);
}
