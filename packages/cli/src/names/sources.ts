// The name commands import the resolver only when they run, so that the others start without it.
import type { NameInfoError, ResolverOptions } from "@inet/nameinfo";
import { type Command, Option } from "commander";
import { collect, readNumber } from "../input/option-values.js";
import { type Entry, refuse } from "../list/entry.js";
import { complain, flush } from "../terminal/output.js";
import { Status, UsageError } from "../terminal/status.js";

/** The options that say where names come from. */
export type SourceOptions = {
  server?: string[];
  system?: boolean;
  hosts?: string;
  services?: string;
  timeout?: number;
  concurrency: number;
};

export function addSourceOptions(command: Command): Command {
  return command
    .option(
      "--server <address>",
      "a DNS server, such as 127.0.0.1:5353 or an https:// URL; may be repeated",
      collect,
    )
    .addOption(new Option("--system", "ask the operating system's resolver").conflicts("server"))
    .option("--hosts <path>", "the hosts file")
    .option("--services <path>", "the services file")
    .option("--timeout <ms>", "the deadline of each look-up (default: 5 s a query)", readNumber)
    .option("--concurrency <n>", "look-ups at once", readNumber, 64);
}

/** Makes a resolver from the options, and turns its refusal of one into a wrong call. */
export function openResolver<Resolver>(
  options: SourceOptions,
  create: (settings: ResolverOptions) => Resolver,
): Resolver {
  const {
    hosts: hostsFile,
    services: servicesFile,
    server: servers,
    system: useSystemResolver,
    timeout,
    concurrency,
  } = options;
  try {
    // Logs name the same peers again and again.
    return create({
      hostsFile,
      servicesFile,
      servers,
      useSystemResolver,
      timeout,
      concurrency,
      cache: { size: 10_000 },
    });
  } catch (error) {
    throw new UsageError((error as Error).message);
  }
}

let isEnding = false;

export function reportFailure(entry: Entry, error: NameInfoError): void {
  if (error.code !== "EAI_SYSTEM") {
    refuse(entry, `${error.message} (${error.code})`);
  } else if (!isEnding) {
    // Every later line would fail alike, and the input may be a pipe that never ends.
    isEnding = true;
    complain(error.message, Status.WrongCall);
    flush().then(() => process.exit(Status.WrongCall));
  }
}
