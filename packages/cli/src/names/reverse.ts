import type { NameInfo, Resolver } from "@inet/nameinfo";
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

function flagsOf(options: Options, nameinfo: typeof import("@inet/nameinfo")): number {
  return (
    (options.numericHost ? nameinfo.NI_NUMERICHOST : 0) |
    (options.numericService ? nameinfo.NI_NUMERICSERV : 0) |
    (options.numericScope ? nameinfo.NI_NUMERICSCOPE : 0) |
    (options.fqdn ? 0 : nameinfo.NI_NOFQDN) |
    (options.nameRequired ? nameinfo.NI_NAMEREQD : 0) |
    (options.dgram ? nameinfo.NI_DGRAM : 0)
  );
}

function format(entry: Entry, info: NameInfo, json?: boolean): string {
  if (json) return toJson({ line: entry.number, input: entry.text, ...info });
  return `${escapeControls(info.host)}\t${escapeControls(info.service)}`;
}

let failed = 0;

function jobOf(resolver: Resolver, entry: Picked<Endpoint>, flags: number, options: Options): Job {
  if ("reason" in entry) return { key: "", run: async () => () => refuse(entry, entry.reason) };
  const { value: endpoint } = entry;
  const settings = { verify: options.verify, servlen: endpoint.port === undefined ? 0 : undefined };
  return {
    key: formatIP(endpoint.address),
    run: () =>
      resolver.getnameinfo(endpoint, flags, settings).then(
        (info) => {
          if (info.failure) failed++;
          // Only the line is kept while it waits for its turn.
          return print.bind(undefined, format(entry, info, options.json));
        },
        (error) => () => reportFailure(entry, error),
      ),
  };
}

export async function printNames(texts: string[], options: Options): Promise<void> {
  const nameinfo = await import("@inet/nameinfo");
  const flags = flagsOf(options, nameinfo);
  const resolver = openResolver(options, (settings) =>
    nameinfo.createResolver({ ...settings, domain: options.domain }),
  );
  const batches = readBatches(texts, "addresses", options);
  await runInOrder(batches, options.concurrency, (entry) =>
    jobOf(resolver, entry, flags, options),
  ).finally(resolver.close);
  if (failed > 0)
    note(
      `${counted(failed, "lookup")} failed, so the address is shown even though it may have a name`,
    );
}
