// The name commands import the resolver only when they run, so that the others start without it.
import type { NameInfoError, ResolverOptions } from "@inet/nameinfo";
import { type Command, Option } from "commander";
import { collect, readNumber } from "../input/option-values.js";
import { type Entry, refuse } from "../list/entry.js";
import { complain, flush } from "../terminal/output.js";
import { Status, UsageError } from "../terminal/status.js";

/** The options that select the name sources. */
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
    .addOption(new Option("--system", "use the operating system's resolver").conflicts("server"))
    .option("--hosts <path>", "the hosts file")
    .option("--services <path>", "the services file")
    .option("--timeout <ms>", "the time limit for each lookup (default: 5 s per query)", readNumber)
    .option("--concurrency <n>", "the maximum number of concurrent lookups", readNumber, 64);
}

/** Creates a resolver from the options. An invalid option becomes a usage error. */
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
    // The same peers appear in a log many times, so cache the answers.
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
    // Every later line would fail the same way, and the input may be a pipe that never ends.
    isEnding = true;
    complain(error.message, Status.Usage);
    flush().then(() => process.exit(Status.Usage));
  }
}
