// Connecting a UDP socket sends nothing, but makes the kernel choose a route and a source address.
import type { Socket } from "node:dgram";
import type { NetworkInterfaceInfo } from "node:os";
import { formatIP, parseIP, unmapIPv4 } from "@inet/presentation";
import { now } from "../clock.js";
import { Cache } from "../queue/cache.js";
import { withZone } from "./interfaces.js";
import { closeQuietly, connectUdp } from "./links.js";
import { keptFor, ownAddresses } from "./readings.js";
import { Semaphore } from "./semaphore.js";
import type { Network, Route } from "./types.js";

/** How long the list of the machine's addresses is cached. */
const KEEP_ADDRESSES_MS = 1000;
/** How long a route is cached, unless those addresses change. */
const KEEP_ROUTE_MS = 30_000;
const MAX_ROUTES = 4096;
const MAX_PROBES = 8;
const DISCARD_PORT = 9;

type State = {
  own: NetworkInterfaceInfo[];
  key: string;
  hasIPv4: boolean;
  hasIPv6: boolean;
  routes: Cache<{ route: ReturnType<Network["routeTo"]>; until: number }>;
};

let last: State | undefined;

const state: () => State = /* @__PURE__ */ keptFor(KEEP_ADDRESSES_MS, () => {
  const own = ownAddresses();
  const key = own.map(({ cidr }) => cidr).join();
  const has = (family: string): boolean =>
    own.some(
      (one) => one.family === family && one.address !== "127.0.0.1" && one.address !== "::1",
    );
  if (last?.key !== key)
    last = { own, key, hasIPv4: has("IPv4"), hasIPv6: has("IPv6"), routes: new Cache(MAX_ROUTES) };
  return last;
});

const probes: Semaphore = /* @__PURE__ */ new Semaphore(MAX_PROBES);

/** The source address for a destination. Rejects if there is none. */
async function probe(destination: string): Promise<string> {
  let socket!: Socket;
  try {
    await new Promise((resolve, reject) => {
      socket = connectUdp(destination, DISCARD_PORT, (isReady) =>
        (isReady ? resolve : reject)(undefined),
      );
      socket.ref().on("error", reject);
    });
    return socket.address().address.split("%")[0];
  } finally {
    closeQuietly(socket);
  }
}

/** Neighbours share a route, so one probe serves a /24 or a /64. */
function routeKey(address: Uint8Array, scopeId?: number): string {
  const length = address.length === 4 ? 3 : address[0] === 0 ? 16 : 8;
  let key = String(scopeId ?? "");
  for (let i = 0; i < length; i++) key += `.${address[i]}`;
  return key;
}

export const machineNetwork: Network = {
  families: () => state(),

  routeTo(address, scopeId) {
    const { own, routes } = state();
    const key = routeKey(address, scopeId);
    const known = routes.get(key);
    if (known && known.until > now()) return known.route;
    const keep = (route: Route | null, ms: number): Route | null => {
      routes.set(key, { route, until: now() + ms });
      return route;
    };
    const route = probes
      .run(() => probe(withZone(formatIP(address), scopeId)))
      .then(
        (source) => {
          const prefix = own.find((one) => one.address === source)?.cidr?.split("/")[1];
          return keep(
            { source: parseIP(source) as Uint8Array, prefix: Number(prefix ?? 8 * address.length) },
            KEEP_ROUTE_MS,
          );
        },
        // "No route" is cached only briefly: a new address often gets its route a moment later, and
        // the probe may have failed for lack of a socket.
        () => keep(null, KEEP_ADDRESSES_MS),
      );
    routes.set(key, { route, until: Infinity });
    return route;
  },

  async canReach(addresses) {
    const routes = addresses.map((text) => this.routeTo(unmapIPv4(parseIP(text) as Uint8Array)));
    return (await Promise.all(routes)).some(Boolean);
  },
};
