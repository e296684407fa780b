import { AF_INET, AF_INET6 } from "@inet/bytes";
import {
  Cache,
  type Database,
  failure,
  type Hosts,
  machineNetwork,
  nameKey,
  noAnswer,
  type Patience,
  scopeIdOf,
  systemSource,
} from "@inet/netdb";
import { unmapIPv4 } from "@inet/presentation";
import { AF_UNSPEC, AI_ADDRCONFIG, AI_ALL, AI_V4MAPPED } from "./constants.js";
import { type Address, type Found, isIPv4, select, type Wanted, wantsMapped } from "./found.js";
import { loopback } from "./literal.js";
import { inOrder, isLoopback } from "./order.js";
import { type Asking, candidates, type Family, type Outcome, search } from "./search.js";
import type { AddrResolverOptions } from "./types.js";

/** With the cache on, a whole result is reused for this long at most, since its order can change. */
const REUSE_MS = 1000;

const NOTHING: Outcome = { addresses: [], canonical: "", keptUntil: Number.POSITIVE_INFINITY };

/** A call, after `AI_ADDRCONFIG`: the family to ask DNS for, and which addresses may stay. */
type Narrowed = Wanted & { isUsable(address: Address): boolean };

export function narrow({ family, flags }: Wanted): Narrowed {
  if (!(flags & AI_ADDRCONFIG)) return { family, flags, isUsable: () => true };
  const { hasIPv4, hasIPv6 } = machineNetwork.families();
  // As in glibc, a machine with nothing but loopback gets both families.
  const isUsable = (one: Address): boolean =>
    (isIPv4(one) ? hasIPv4 : hasIPv6) ||
    (family === AF_UNSPEC && !hasIPv4 && !hasIPv6) ||
    isLoopback(one.address);
  const only = hasIPv4 === hasIPv6 ? AF_UNSPEC : hasIPv4 ? AF_INET : AF_INET6;
  return { family: family || only, flags, isUsable };
}

/** Finds the addresses of names, in the sources' order. */
export class Finder {
  private readonly recent?: Cache<{ found: Found; hosts?: Hosts }>;
  /** The system's resolver is left alone once the caller has said where names come from. */
  private readonly mayAskSystem: boolean;

  constructor(
    private readonly database: Database,
    private readonly options: AddrResolverOptions,
  ) {
    this.recent = database.cache && new Cache(database.cache.size);
    const {
      hosts,
      hostsFile,
      servers,
      forwardLookup,
      reverseLookup,
      order,
      search,
      useSystemResolver,
    } = options;
    this.mayAskSystem =
      (hosts ??
        hostsFile ??
        servers ??
        forwardLookup ??
        reverseLookup ??
        order ??
        search ??
        useSystemResolver) === undefined;
  }

  /** What a like call found a moment ago, if the cache is on and the hosts file is still the same. */
  recall(name: string, wanted: Wanted): Found | undefined {
    const known = this.recent?.get(keyOf(name, wanted));
    return known && (!known.hosts || known.hosts === this.database.hosts())
      ? known.found
      : undefined;
  }

  /** Rejects with `EAI_NONAME`, or with the fault that kept a source from saying. */
  async find(name: string, wanted: Wanted, signal?: AbortSignal): Promise<Found> {
    if (/^[\d.]*$/.test(name))
      throw failure("EAI_NONAME", name && "digits and dots that are no address");
    const { database } = this;
    const [narrowed, patience, order] = [
      narrow(wanted),
      database.patience(signal),
      database.order(),
    ];
    const isLocal = /(?:^|\.)localhost$/.test(nameKey(name));
    let outcome = NOTHING;
    let hosts: Hosts | undefined;
    for (const source of order) {
      if (source === "files") {
        hosts = database.hosts();
        outcome = { ...outcome, ...this.fromHosts(hosts, name, wanted, narrowed) };
      } else if (!isLocal) {
        outcome = await this.fromDns(
          { database, source: database.dns, label: "", patience },
          name,
          narrowed,
        );
      }
      if (outcome.addresses.length > 0) break;
    }
    if (outcome.addresses.length === 0 && isLocal) {
      outcome = {
        ...NOTHING,
        addresses: select(loopback(), wanted),
        canonical: name.replace(/\.$/, ""),
      };
    } else if (outcome.addresses.length === 0 && !outcome.fault) {
      outcome = await this.fromSystem(name, narrowed, patience);
    }
    if (outcome.addresses.length === 0) throw noAnswer(outcome.fault);
    const found = {
      addresses: await inOrder(outcome.addresses, machineNetwork),
      canonical: outcome.canonical,
    };
    database.queries.requireWanted(signal);
    this.recent?.set(
      keyOf(name, wanted),
      { found, hosts },
      Math.min(outcome.keptUntil, performance.now() + REUSE_MS),
    );
    return found;
  }

  private fromHosts(hosts: Hosts, name: string, wanted: Wanted, narrowed: Narrowed): Found {
    const lines = new Map<string, Address & { canonical: string }>();
    for (const line of hosts.byName(name)) {
      const address = narrowed.family === AF_INET ? unmapIPv4(line.address) : line.address;
      const scopeId =
        line.zone === undefined
          ? undefined
          : (scopeIdOf(line.zone, this.database.interfaces) ?? -1);
      const key = `${address}%${scopeId}`;
      // A line for an interface that is not there cannot be used.
      if (scopeId !== -1 && !lines.has(key))
        lines.set(key, { address, scopeId, canonical: line.names[0] });
    }
    const all = [...lines.values()];
    const usable = select(all, narrowed).filter(narrowed.isUsable);
    // The family that `AI_ADDRCONFIG` left out keeps its loopback addresses.
    const spared =
      wanted.family === narrowed.family
        ? []
        : all.filter(
            (one) => isLoopback(one.address) && isIPv4(one) !== (narrowed.family === AF_INET),
          );
    const addresses = [...usable, ...spared];
    return { addresses, canonical: addresses[0]?.canonical.replace(/\.$/, "") };
  }

  private async fromDns(asking: Asking, name: string, wanted: Narrowed): Promise<Outcome> {
    const { database, options } = this;
    if (!asking.source.forward) return NOTHING;
    const config = asking.source.usesSearch ? database.config() : undefined;
    const domains =
      options.search ?? (config && (config.search ?? database.hostDomain()?.split(" "))) ?? [];
    const names = candidates(name, domains, options.ndots ?? config?.ndots ?? 1);
    // The system's resolver has search domains of its own, which a final dot must turn off.
    if (asking.source.forward === systemSource.forward && name.endsWith(".")) names[0] &&= name;
    const ask = async (...families: Family[]): Promise<Outcome> => {
      const asked = families.filter((family) => family === 4 || !config?.noAaaa);
      return asked.length > 0 ? search(asking, names, asked) : NOTHING;
    };
    let outcome: Outcome;
    if (!wantsMapped(wanted))
      outcome = await (wanted.family === AF_UNSPEC
        ? ask(4, 6)
        : ask(wanted.family === AF_INET ? 4 : 6));
    else if (wanted.flags & AI_ALL) outcome = await ask(6, 4);
    else outcome = await orElse(await ask(6), () => ask(4));
    return { ...outcome, addresses: select(outcome.addresses, wanted).filter(wanted.isUsable) };
  }

  private async fromSystem(name: string, wanted: Narrowed, patience: Patience): Promise<Outcome> {
    const { database } = this;
    if (!this.mayAskSystem || !database.nsswitch().hasOthers) return NOTHING;
    return this.fromDns(
      { database, source: systemSource, label: "system ", patience },
      name,
      wanted,
    );
  }
}

function keyOf(name: string, { family, flags }: Wanted): string {
  return String.fromCharCode(family, flags & (AI_V4MAPPED | AI_ALL | AI_ADDRCONFIG)) + name;
}

/** The first outcome if it has addresses, else the second; a fault of the first is not forgotten. */
async function orElse(first: Outcome, next: () => Promise<Outcome>): Promise<Outcome> {
  if (first.addresses.length > 0) return first;
  const second = await next();
  const fault = second.addresses.length > 0 ? undefined : (first.fault ?? second.fault);
  return { ...second, fault, keptUntil: Math.min(first.keptUntil, second.keptUntil) };
}
