import { parseIP } from "@inet/presentation";
import type { ResolvConf } from "../files/resolv-conf.js";
import { runFunction } from "../queue/function-task.js";
import { DEFAULT_LIMIT, type Listener, type Running, type Source } from "../queue/task.js";
import { isAskable } from "./encode.js";
import { type Plan, Query } from "./query.js";
import { arpaName } from "./reverse.js";
import type { Server } from "./server.js";
import { RecordType } from "./wire.js";

/** What the stub needs to know. Each function gives what holds at the time of the call. */
export type StubSettings = {
  servers(config: ResolvConf): Server[];
  config(): ResolvConf;
  timeout?: number;
  close(): void;
};

/** A caller's own deadline takes the place of resolv.conf's `timeout` and `attempts`. */
function planOf(
  { timeout: seconds, attempts, useTcp }: ResolvConf,
  servers: number,
  timeout?: number,
): Plan {
  if (timeout !== undefined || (seconds ?? attempts) === undefined)
    return { limit: timeout ?? DEFAULT_LIMIT, useTcp };
  return { limit: 1000 * (seconds ?? 5) * (attempts ?? 2) * servers, attempts, useTcp };
}

/** A stub resolver: it asks recursive servers for A, AAAA and PTR records. */
export function createStub(settings: StubSettings): Source {
  let turn = 0;

  /** The servers as listed, or rotated; but those that are passed over come last. */
  function inOrder(servers: Server[], rotate: boolean): Server[] {
    if (servers.length === 1) return servers;
    const first = rotate ? turn++ % servers.length : 0;
    const now = performance.now();
    const rank = (server: Server): number => Number(server.passedOverUntil > now);
    return [...servers.slice(first), ...servers.slice(0, first)].sort((a, b) => rank(a) - rank(b));
  }

  function ask(name: string, type: RecordType, listener: Listener): Running {
    const config = settings.config();
    const servers = inOrder(settings.servers(config), config.rotate);
    return new Query(
      { name, type },
      servers,
      planOf(config, servers.length, settings.timeout),
      listener,
    );
  }

  return {
    reverse: (address, listener) =>
      ask(arpaName(parseIP(address) as Uint8Array), RecordType.Ptr, listener),
    forward: (name, family, listener) =>
      isAskable(name)
        ? ask(name, family === 4 ? RecordType.A : RecordType.Aaaa, listener)
        : runFunction(() => [], listener),
    usesSearch: true,
    close: settings.close,
  };
}
