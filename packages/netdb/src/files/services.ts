import { records } from "./records.js";

/** C's `struct servent`: one line of the services file. The port is as it is written, not in network order. */
export type ServiceEntry = { name: string; aliases: string[]; port: number; proto: string };

/** A services file. Of the lines that fit, the first wins. */
export class Services {
  /** The lines for each port, and for each name and alias. */
  private readonly lines = new Map<number | string, ServiceEntry[]>();

  constructor(text: string) {
    for (const [name, place, ...aliases] of records(text)) {
      const [, digits, proto] = /^(\d+)\/(.+)$/.exec(place) ?? [];
      const entry = { name, aliases, port: Number(digits), proto };
      for (const key of entry.port <= 0xffff ? [entry.port, name, ...aliases] : []) {
        const earlier = this.lines.get(key);
        if (earlier) earlier.push(entry);
        else this.lines.set(key, [entry]);
      }
    }
  }

  /** By port or by name; of any protocol, unless one is given. */
  find(key: number | string, proto?: string | null): ServiceEntry | undefined {
    return this.lines.get(key)?.find((entry) => entry.proto === (proto ?? entry.proto));
  }

  /** `find`, as a copy that a caller may keep. */
  copyOf(key: number | string, proto?: string | null): ServiceEntry | null {
    const entry = this.find(key, proto);
    return entry ? { ...entry, aliases: [...entry.aliases] } : null;
  }
}
