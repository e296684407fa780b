import dns from "node:dns";
import { clearTimeout, setTimeout } from "node:timers";
import { formatIP, parseEndpoint } from "@inet/presentation";
import { Channels, type Later } from "../dns/channels.js";
import { Server } from "../dns/server.js";
import { createStub } from "../dns/stub.js";
import type { ResolvConf } from "../files/resolv-conf.js";
import { badOption } from "../options.js";
import type { Source } from "../queue/task.js";
import { withZone } from "./interfaces.js";
import { dialTcp, dialUdp } from "./links.js";
import { keptFor } from "./readings.js";
import type { Files } from "./types.js";

/** No file tells of a change to Node's list of servers, so it is fetched this often. */
const KEEP_MS = 1000;

const later: Later = (callback, ms) => {
  const timer = setTimeout(callback, ms).unref();
  return () => clearTimeout(timer);
};

/** A server that is reached over UDP and TCP. Throws `BAD_ARGUMENT`. */
export function plainServer(text: string): Server {
  const endpoint = parseEndpoint(text);
  if (!endpoint || endpoint.port === 0) {
    throw badOption(
      `a server is an address, perhaps with a port, or an https:// URL; not "${text}"`,
    );
  }
  const { address, zone, port = 53 } = endpoint;
  const channels = (dial: typeof dialUdp): Channels =>
    new Channels(
      (...events) => dial(withZone(formatIP(address), zone), port)(...events),
      later,
      dial === dialTcp,
    );
  return new Server(channels(dialTcp), channels(dialUdp));
}

/** The system's servers: on Linux those of resolv.conf, and elsewhere those that Node finds. */
export function machineDns(files: Files, timeout?: number): Source {
  const nodeServers = keptFor(KEEP_MS, () => new dns.Resolver().getServers().filter(parseEndpoint));
  const listed =
    process.platform === "linux"
      ? (config: ResolvConf): string[] => config.servers
      : (): string[] => nodeServers();
  let known = new Map<string, Server>();
  let current: { names: string[]; servers: Server[] } | undefined;

  function servers(config: ResolvConf): Server[] {
    const names = listed(config);
    if (current?.names !== names) {
      // What was learnt of a server stays with it. The sockets of one that has gone close by themselves.
      known = new Map(
        (names.length > 0 ? names : ["127.0.0.1"]).map((name) => [
          name,
          known.get(name) ?? plainServer(name),
        ]),
      );
      current = { names, servers: [...known.values()] };
    }
    return current.servers;
  }

  const close = (): void => {
    for (const server of known.values()) server.close();
  };
  return createStub({ servers, config: files.config, timeout, close });
}
