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
import { type Entry, type Picked, refuse } from "../list/entry.js";
import type { ListOptions } from "../list/options.js";
import { readBatches } from "../list/read.js";
import { counted } from "../terminal/counted.js";
import { escapeControls, toJson } from "../terminal/escape.js";
import { note, print } from "../terminal/output.js";
import { type Job, runInOrder } from "./in-order.js";
import { openResolver, reportFailure, type SourceOptions } from "./sources.js";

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

function jobOf(resolver: Resolver, entry: Picked<Endpoint>, options: Options): Job {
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

export async function run(texts: string[], options: Options): Promise<void> {
  const resolver = openResolver(options, (settings) =>
    createResolver({ ...settings, domain: options.domain }),
  );
  const batches = readBatches(texts, "addresses", options);
  await runInOrder(batches, options.concurrency, (entry) =>
    jobOf(resolver, entry, options),
  ).finally(resolver.close);
  if (failed > 0)
    note(`${counted(failed, "look-up")} failed, so the address stands where there may be a name`);
}
