import { AF_INET, AF_INET6 } from "@inet/bytes";
import {
  type Answer,
  type Database,
  Lookup,
  machineNetwork,
  NOTHING,
  nameKey,
  noAnswer,
  now,
  type Step,
  scopeIdOf,
} from "@inet/netdb";
import { formatEndpoint, parseEndpoint, unmapIPv4 } from "@inet/presentation";
import { AF_UNSPEC, AI_ADDRCONFIG, AI_ALL } from "./constants.js";
import { type Address, type Found, isIPv4, select, type Wanted, wantsMapped } from "./found.js";
import { LOOPBACK } from "./literal.js";
import { inOrder, isLoopback } from "./order.js";

/** An answer's order is recomputed after this long, since routes change. */
const KEEP_ORDER_MS = 1000;

/** An answer after filtering and sorting. Calls that share the answer, family and flags share this too. */
type Sorted = Wanted & { until: number; found: Found | Promise<Found> };

const orders: WeakMap<Answer, Sorted> = /* @__PURE__ */ new WeakMap();

/** The family to query, after `AI_ADDRCONFIG`. */
function narrow(wanted: Wanted): Wanted {
  const { family, flags } = wanted;
  if (family !== AF_UNSPEC || !(flags & AI_ADDRCONFIG)) return wanted;
  const { hasIPv4, hasIPv6 } = machineNetwork.families();
  return hasIPv4 === hasIPv6 ? wanted : { family: hasIPv4 ? AF_INET : AF_INET6, flags };
}

/** With `AI_ADDRCONFIG`, drops the addresses of a family that the machine lacks, other than loopback. */
export function filterConfigured<Item extends Address>(
  addresses: Item[],
  { family, flags }: Wanted,
): Item[] {
  if (!(flags & AI_ADDRCONFIG)) return addresses;
  const { hasIPv4, hasIPv6 } = machineNetwork.families();
  // As in glibc, a machine with nothing but loopback gets both families.
  if (family === AF_UNSPEC && !hasIPv4 && !hasIPv6) return addresses;
  return addresses.filter((one) => (isIPv4(one) ? hasIPv4 : hasIPv6) || isLoopback(one.address));
}

function addressesOf(answer: Answer): Address[] {
  return (answer.parts ?? [answer]).flatMap(({ values, expires }) =>
    values.flatMap((text) => {
      const { address, zone } = parseEndpoint(text) ?? {};
      return address ? [{ address, scopeId: zone ? Number(zone) : undefined, expires }] : [];
    }),
  );
}

/** One call's forward lookup. */
export class AddressLookup extends Lookup {
  private readonly narrowed: Wanted;
  /** The IPv6 answer, kept while the IPv4 addresses to map are looked up. */
  private native?: Answer;
  /** The answer or the hosts lines that the addresses came from. `roundRobin` counts turns by it. */
  private origin?: object;
  /** The system's resolver has sorted its answer, by rules that we may not know. */
  private isSorted = false;
  private result?: Found | Promise<Found>;
  private resolve?: (result: Found | Promise<Found>) => void;

  constructor(
    database: Database,
    name: string,
    private readonly wanted: Wanted,
    steps: readonly Step[],
    signal?: AbortSignal,
  ) {
    super(database, name, steps, signal);
    this.narrowed = narrow(wanted);
  }

  /**
   * Returns the addresses, synchronously if they are already known. Rejects with `EAI_NONAME`, or
   * with a source's failure.
   */
  run(): Found | Promise<Found> {
    this.proceed();
    return (
      this.result ??
      new Promise((resolve) => {
        this.resolve = resolve;
      })
    );
  }

  protected fromFiles(): Answer {
    const { database, wanted, narrowed } = this;
    const listed = database.hosts().byName(this.name);
    if (listed.length === 0) return NOTHING;
    const lines = listed.flatMap(({ address, zone, names }) => {
      const scopeId = zone === undefined ? 0 : scopeIdOf(zone, database.interfaces);
      // A line for an interface that does not exist cannot be used.
      if (scopeId === undefined) return [];
      return {
        address: narrowed.family === AF_INET ? unmapIPv4(address) : address,
        scopeId,
        names,
      };
    });
    // The family that `AI_ADDRCONFIG` left out keeps its loopback addresses.
    const spared = select(lines, wanted).filter(({ address }) => isLoopback(address));
    const kept = [...filterConfigured(select(lines, narrowed), wanted), ...spared];
    this.origin = listed;
    this.isSorted = false;
    return { values: [...new Set(kept.map(formatEndpoint))], canonical: kept[0]?.names[0] };
  }

  protected fallback(): Answer | undefined {
    if (!/(?:^|\.)localhost$/.test(nameKey(this.name))) return undefined;
    return { values: LOOPBACK, canonical: this.name };
  }

  protected fromSource(): void {
    const { family } = this.narrowed;
    const kind = family === AF_UNSPEC ? 0 : family === AF_INET ? 4 : 6;
    this.native = undefined;
    this.isSorted = this.sourceFor(kind)?.name === "system";
    this.ask(this.name, kind);
  }

  /** As in glibc, addresses to be mapped need a separate search. */
  protected receive(answer: Answer): void {
    const { native, narrowed } = this;
    this.origin = native?.values.length ? native : answer;
    if (native) {
      const parts = [
        native,
        { ...answer, values: answer.values.map((text) => `::ffff:${text}`) },
      ].filter(({ values }) => values.length > 0);
      // In glibc, DNS is unavailable only if it is unavailable for both families.
      const status = native.fault && answer.fault ? (native.status ?? answer.status) : "notfound";
      const values = parts.flatMap((part) => part.values);
      this.proceed({
        ...(parts[0] ?? answer),
        values,
        parts,
        status,
        fault: native.fault ?? answer.fault,
      });
    } else if (wantsMapped(narrowed) && (answer.values.length === 0 || narrowed.flags & AI_ALL)) {
      this.native = answer;
      this.ask(this.name, 4);
    } else {
      this.proceed(answer);
    }
  }

  protected conclude(answer: Answer): void {
    const { family, flags } = this.wanted;
    const sorted = orders.get(answer);
    const isKnown = sorted?.family === family && sorted.flags === flags && sorted.until > now();
    this.settle(isKnown ? sorted.found : this.sort(answer));
  }

  protected reject(reason: unknown): void {
    this.settle(Promise.reject(reason));
  }

  private sort(answer: Answer): Found | Promise<Found> {
    const { wanted, origin = answer } = this;
    const addresses = filterConfigured(select(addressesOf(answer), wanted), wanted);
    if (addresses.length === 0)
      return Promise.reject(noAnswer(answer.values[0] ? NOTHING : answer));
    const canonical = `${answer.canonical}`.replace(/\.$/, "");
    const found = inOrder(addresses, machineNetwork, this.isSorted).then((ranks) => {
      sorted.found = { addresses: ranks.flat(), canonical, ranks, origin };
      return sorted.found;
    });
    const sorted: Sorted = {
      family: wanted.family,
      flags: wanted.flags,
      until: now() + KEEP_ORDER_MS,
      found,
    };
    orders.set(answer, sorted);
    return found;
  }

  private settle(result: Found | Promise<Found>): void {
    this.result = result;
    this.resolve?.(result);
  }
}
