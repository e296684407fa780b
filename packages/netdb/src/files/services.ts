import { append, records } from "./records.js";

/**
 * C's `struct servent`: one line of the services file. The port is a plain number, not in network
 * byte order.
 */
export type ServiceEntry = { name: string; aliases: string[]; port: number; proto: string };

/** A services file. The first matching line wins. */
export class Services {
  /** The lines for each port, and for each name and alias. */
  readonly #lines = new Map<number | string, ServiceEntry[]>();

  constructor(text: string) {
    for (const [name, place, ...aliases] of records(text)) {
      const [, digits, proto] = /^(\d+)\/(.+)$/.exec(place) ?? [];
      const entry = { name, aliases, port: Number(digits), proto };
      // A line that does not match has the port NaN, and is skipped too.
      if (entry.port <= 0xffff)
        for (const key of [entry.port, name, ...aliases]) append(this.#lines, key, entry);
    }
  }

  /** Finds a line by port or by name. Any protocol matches unless one is given. */
  find(key: number | string, proto?: string | null): ServiceEntry | undefined {
    return this.#lines.get(key)?.find((entry) => entry.proto === (proto ?? entry.proto));
  }

  /** Like `find`, but returns a copy that the caller may modify. */
  copyOf(key: number | string, proto?: string | null): ServiceEntry | null {
    const entry = this.find(key, proto);
    return entry ? { ...entry, aliases: [...entry.aliases] } : null;
  }
}
