import { httpsServer } from "./dns/https.js";
import { machineDns, plainServer, systemSource } from "./machine/node.js";
import type { Files } from "./machine/types.js";
import type { ResolverOptions } from "./options.js";
import { functionSource } from "./search/function-source.js";
import type { Source } from "./search/server.js";

/** The DNS source, or its replacement, for each lookup direction that it supports. */
export type Dns = { forward?: Source; reverse?: Source };

function baseSource(
  files: Files,
  { servers: texts, useSystemResolver }: ResolverOptions,
): Source | undefined {
  if (useSystemResolver) return systemSource();
  if (!texts) return machineDns(files);
  const servers = texts.map((text) =>
    /^https?:\/\//i.test(text) ? httpsServer(text) : plainServer(text),
  );
  const close = (): void => {
    for (const server of servers) server.close();
  };
  return { name: "dns", config: files.config, servers: () => servers, close };
}

/** Picks the sources that the options name. Throws `BAD_ARGUMENT` for an invalid server. */
export function chooseDns(files: Files, options: ResolverOptions): Dns {
  const { reverseLookup, forwardLookup } = options;
  // Names from the caller's own source are not checked against the machine's DNS.
  const base = reverseLookup ? undefined : baseSource(files, options);
  return {
    forward: forwardLookup
      ? functionSource("function", (name, family, signal) =>
          forwardLookup(name, family as 4 | 6, signal),
        )
      : base,
    reverse: reverseLookup
      ? functionSource("function", (address, _, signal) => reverseLookup(address, signal))
      : base,
  };
}
