// Plans a search before any query is sent: which names, which servers, and which timeouts.
import type { Kind } from "../answer.js";
import { isAskable } from "../dns/encode.js";
import type { ResolvConf } from "../files/resolv-conf.js";
import type { Options } from "../options.js";
import type { Server, Source } from "./server.js";

/** One lookup in one source. `isLast` is set if no slow source is queried after it. */
export type Request = { source: Source; name: string; kind: Kind; isLast: boolean };

export type Plan = {
  config: ResolvConf;
  /** The names to try in turn. `bare` is the one that has no search domain. */
  names: string[];
  bare: string;
  /** The record types, which are sent to a server together. */
  kinds: Kind[];
  /** Whether AAAA waits for the answer to A. */
  inTurn: boolean;
  servers: Server[];
  schedule: Schedule;
};

type Schedule = {
  /** How long to wait for each server before trying the next, in milliseconds. */
  shares: number[];
  /** How many times a server may fail for one name. */
  attempts: number;
  /**
   * The maximum number of rounds over the servers for one name. It is finite only if resolv.conf
   * sets the limits.
   */
  rounds: number;
  /** The time limit for one name, in milliseconds. It is infinite if `rounds` is finite. */
  time: number;
  /** The same, for a name that will be the last one queried if it gets no reply. */
  lastTime: number;
};

const DEFAULT_MS = 5000;

function isName(name: string): boolean {
  return isAskable(name.replace(/\.$/, ""));
}

/** The names to try, in glibc's order. */
function candidates(
  name: string,
  domains: readonly string[],
  ndots: number,
  skipsTld: boolean,
): string[] {
  const completed = domains.map((domain) =>
    `${name}.${domain.replace(/^\.|\.$/g, "")}`.replace(/\.$/, ""),
  );
  const dots = name.split(".").length - 1;
  if (dots >= ndots) return [name, ...completed];
  return skipsTld && dots === 0 && domains.length > 0 ? completed : [...completed, name];
}

function scheduleOf(
  { source, isLast }: Request,
  config: ResolvConf,
  servers: Server[],
  timeout?: number,
): Schedule {
  const { length } = servers;
  if (timeout === undefined && (config.timeout ?? config.attempts) !== undefined) {
    const { timeout: seconds = 5, attempts = 2 } = config;
    // glibc's per-server timeouts: the full timeout for the first server, and whole seconds for the
    // others.
    const shares = servers.map(
      (_, i) => 1000 * (i === 0 ? seconds : Math.floor((seconds << i) / length) || 1),
    );
    return { shares, attempts, rounds: attempts, time: Infinity, lastTime: Infinity };
  }
  // The system's resolver has time limits of its own.
  const time = source.name === "system" ? Infinity : DEFAULT_MS;
  return {
    shares: servers.map(() => Math.min(time, timeout ?? time) / length),
    attempts: source.name === "dns" ? 2 : 1,
    rounds: Infinity,
    time,
    lastTime: isLast ? Math.max(time, timeout ?? 0) : time,
  };
}

/**
 * Creates the plans for one resolver. A reverse resolver has no `hostDomain`, and uses no search
 * list.
 */
export function planner(
  options: Options,
  hostDomain?: () => string | undefined,
): (request: Request) => Plan {
  let rotation = 0;

  function namesOf({ source, name }: Request, config: ResolvConf): string[] {
    if (!hostDomain) return [name];
    // The system resolver has its own search domains, which a trailing dot must disable.
    if (name.endsWith(".")) return [source.name === "system" ? name : name.slice(0, -1)];
    const listed = options.search ?? config.search;
    // As in glibc, the search list defaults to the host's own domain.
    const own = !listed && source.name === "dns" && hostDomain();
    const domains = listed ?? (own ? [own] : []);
    const skipsTld = config.flags.includes("no-tld-query");
    return [...new Set(candidates(name, domains, options.ndots ?? config.ndots, skipsTld))];
  }

  return (request) => {
    const { source, name, kind } = request;
    const config = source.config();
    const { flags } = config;
    const listed = source.servers(config);
    const first = flags.includes("rotate") ? rotation++ % listed.length : 0;
    const servers = first === 0 ? listed : [...listed.slice(first), ...listed.slice(0, first)];
    const both: Kind[] = flags.includes("no-aaaa") ? [4] : [4, 6];
    const names =
      kind === "names"
        ? [name]
        : namesOf(request, config).filter(source.name === "dns" ? isAskable : isName);
    return {
      config,
      names,
      bare: name,
      kinds: kind === 0 && source.name !== "system" ? both : [kind],
      inTurn: options.concurrency === 1 || flags.some((flag) => flag.startsWith("single-request")),
      servers,
      schedule: scheduleOf(request, config, servers, options.timeout),
    };
  };
}
