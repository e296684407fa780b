import { Resolver } from "node:dns/promises";
import { formatEndpoint, parseEndpoint } from "@inet/presentation";
import { reverseName } from "../reverse.js";
import { badOption, type Sources } from "../sources.js";

export type Lookups = Required<Pick<Sources, "reverseLookup" | "forwardLookup">>;
type Question = (channel: Resolver) => Promise<string[]>;

/** The server answered, but not the question. Node does not try the next one by itself. */
const DECLINED = /^(?:ESERVFAIL|EREFUSED|ENOTIMP)$/;

export function checkServer(text: string): string {
  const endpoint = parseEndpoint(text);
  if (!endpoint || endpoint.zone !== undefined || endpoint.port === 0) {
    throw badOption(`a server is an address with no zone, and perhaps a port; not "${text}"`);
  }
  return formatEndpoint(endpoint);
}

/**
 * Asks DNS servers. Each query has a channel to itself, because Node cancels only whole channels,
 * and a query that is not cancelled keeps the process alive.
 */
export class DnsChannels {
  private readonly servers: string[];
  /** Free channels, by how many of the servers they pass over. */
  private readonly idle: Resolver[][];

  constructor(
    private readonly timeout: number,
    private readonly chosen?: string[],
  ) {
    this.servers = chosen ?? new Resolver().getServers();
    this.idle = Array.from({ length: this.servers.length || 1 }, () => []);
  }

  async ask(question: Question, signal: AbortSignal): Promise<string[]> {
    for (let skipped = 0; ; ) {
      try {
        return await this.attempt(question, skipped, signal);
      } catch (error) {
        const { code = "" } = error as NodeJS.ErrnoException;
        // Node's time-outs shrink to fit a fast server; only the caller's deadline ends a query.
        const again =
          code === "ETIMEOUT" || (DECLINED.test(code) && ++skipped < this.servers.length);
        if (!again || signal.aborted) throw error;
      }
    }
  }

  private async attempt(
    question: Question,
    skipped: number,
    signal: AbortSignal,
  ): Promise<string[]> {
    const channel = this.idle[skipped].pop() ?? this.openChannel(skipped);
    const cancel = (): void => channel.cancel();
    signal.addEventListener("abort", cancel);
    try {
      return await question(channel);
    } finally {
      signal.removeEventListener("abort", cancel);
      this.idle[skipped].push(channel);
    }
  }

  private openChannel(skipped: number): Resolver {
    // Short enough that each server is tried within the deadline, although a try can take twice this.
    const timeout = Math.min(1000, Math.ceil(this.timeout / (3 * this.idle.length)));
    const channel = new Resolver({ timeout, tries: 6 });
    if (this.chosen || skipped > 0) channel.setServers(this.servers.slice(skipped));
    return channel;
  }
}

/** `resolvePtr`, never `reverse`: that one loses hosts entries, and calls a time-out "not found". */
export function dnsLookups(client: () => DnsChannels): Lookups {
  return {
    reverseLookup: (address, signal) =>
      client().ask((channel) => channel.resolvePtr(reverseName(address)), signal),
    forwardLookup: (name, family, signal) =>
      client().ask(
        (channel) => (family === 4 ? channel.resolve4(name) : channel.resolve6(name)),
        signal,
      ),
  };
}
