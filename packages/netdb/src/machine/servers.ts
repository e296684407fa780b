import dns from "node:dns";
import { formatEndpoint, formatIP, parseEndpoint } from "@inet/presentation";
import { Channels } from "../dns/channels.js";
import { dnsServer } from "../dns/query.js";
import { badOption } from "../options.js";
import type { Server, Source } from "../search/server.js";
import { withValidZone } from "../zone.js";
import { machineInterfaces, withZone } from "./interfaces.js";
import { dialTcp, dialUdp } from "./links.js";
import { keptFor } from "./readings.js";
import type { Files } from "./types.js";

/** There is no notification when Node's server list changes, so it is reread at this interval. */
const KEEP_MS = 1000;

/** A server that is reached over UDP and TCP. Throws `BAD_ARGUMENT`. */
export function plainServer(text: string): Server {
  const endpoint = parseEndpoint(withValidZone(text, machineInterfaces));
  if (!endpoint || endpoint.port === 0) {
    throw badOption(
      `a server must be an IP address with an optional port, or an https:// URL; got "${text}"`,
    );
  }
  const { address, zone, port = 53 } = endpoint;
  const channels = (dial: typeof dialUdp): Channels =>
    new Channels(
      (...events) => dial(withZone(formatIP(address), zone), port)(...events),
      dial === dialTcp,
    );
  return dnsServer(formatEndpoint(endpoint), channels(dialTcp), channels(dialUdp));
}

/** The system's servers: on Linux those of resolv.conf, and elsewhere those that Node finds. */
export function machineDns({ config }: Files): Source | undefined {
  const nodeServers = keptFor(KEEP_MS, () => new dns.Resolver().getServers().filter(parseEndpoint));
  const isLinux = process.platform === "linux";
  let known = new Map<string, Server>();
  let current: { names: string[]; servers: Server[] } = { names: [], servers: [] };

  function servers(listed: string[]): Server[] {
    const names = isLinux ? listed : nodeServers();
    if (names === current.names) return current.servers;
    const wanted = names.length > 0 ? [...new Set(names)] : ["127.0.0.1"];
    // Existing servers keep their state. The sockets of a removed server close by themselves.
    const isSame = wanted.join() === [...known.keys()].join();
    known = new Map(wanted.map((name) => [name, known.get(name) ?? plainServer(name)]));
    current = { names, servers: isSame ? current.servers : [...known.values()] };
    return current.servers;
  }

  return {
    name: "dns",
    config,
    servers: (settings) => servers(settings.servers),
    close(): void {
      for (const server of known.values()) server.close();
    },
  };
}
