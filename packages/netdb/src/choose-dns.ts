import { httpsServer } from "./dns/https.js";
import { createStub } from "./dns/stub.js";
import { machineDns, plainServer, systemSource } from "./machine/node.js";
import type { Files } from "./machine/types.js";
import type { ResolverOptions } from "./options.js";
import { runFunction } from "./queue/function-task.js";
import type { Source } from "./queue/task.js";

function baseSource(
  files: Files,
  { servers: texts, useSystemResolver, timeout }: ResolverOptions,
): Source {
  if (useSystemResolver) return systemSource;
  if (!texts) return machineDns(files, timeout);
  const servers = texts.map((text) =>
    /^https?:\/\//i.test(text) ? httpsServer(text) : plainServer(text),
  );
  const close = (): void => {
    for (const server of servers) server.close();
  };
  return createStub({ servers: () => servers, config: files.config, timeout, close });
}

/** What the options put in the place of DNS. Throws `BAD_ARGUMENT` for a server that will not do. */
export function chooseDns(files: Files, options: ResolverOptions): Source {
  const { reverseLookup, forwardLookup } = options;
  // Names from the caller's own source are not checked against the machine's DNS.
  const source: Source = reverseLookup
    ? {
        reverse: (address, listener) =>
          runFunction((signal) => reverseLookup(address, signal), listener),
      }
    : baseSource(files, options);
  if (!forwardLookup) return source;
  return {
    ...source,
    usesSearch: false,
    forward: (name, family, listener) =>
      runFunction((signal) => forwardLookup(name, family, signal), listener),
  };
}
