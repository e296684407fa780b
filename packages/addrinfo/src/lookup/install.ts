import { type Database, installLookups, nameKey, systemLookups, WITHOUT_DNS } from "@inet/netdb";
import { createResolve } from "../resolver.js";
import type { AddrResolverOptions } from "../types.js";
import { createLookup, toPromiseForm } from "./lookup.js";

/** A resolver's `install`, and a way to undo every call of it. */
export function installer(
  database: Database,
  { servers = [], roundRobin = false }: AddrResolverOptions,
): { install(): () => void; uninstall(): void } {
  // `fetch` calls `dns.lookup` to find an HTTPS server, which cannot resolve its own name.
  const ownServers = servers.flatMap((text) =>
    /^https?:/i.test(text) ? nameKey(new URL(text.replace(/\{.*/s, "")).hostname) : [],
  );
  const resolve = createResolve(database, roundRobin, (name) =>
    ownServers.includes(nameKey(name)) ? WITHOUT_DNS : database.sourcesFor(name, "lookup"),
  );
  const undos = new Set<() => void>();

  function install(): () => void {
    database.queue.throwIfCanceled();
    const lookup = createLookup(resolve, database.interfaces);
    // Node has a special result for an empty name, which some programs rely on.
    const standIn =
      (form: "callback" | "promise", own: (...args: never[]) => unknown) =>
      (...args: never[]): unknown =>
        (args[0] ? own : systemLookups()[form])(...args);
    const undo = installLookups({
      callback: standIn("callback", lookup),
      promise: standIn("promise", toPromiseForm(lookup)),
    });
    undos.add(undo);
    return () => {
      undos.delete(undo);
      undo();
    };
  }

  function uninstall(): void {
    for (const undo of undos) undo();
  }

  return { install, uninstall };
}
