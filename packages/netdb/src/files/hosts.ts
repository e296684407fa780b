import { type Endpoint, formatIP, parseIP, unmapIPv4 } from "@inet/presentation";
import { append, records } from "./records.js";

/** A line of a hosts file: an address with an optional zone, followed by its name and aliases. */
type HostLine = Endpoint & { names: string[] };

type NamedLine = { zone: string | undefined; names: string[] };

const NO_LINES: HostLine[] = [];

function* hostLines(text: string): Generator<HostLine> {
  for (const [first, ...names] of records(text)) {
    // Any interface name is accepted as a zone.
    const [, text, zone] = /^([^%:]*:[^%]*)%(.+)$/.exec(first) ?? [first, first];
    const address = parseIP(text);
    if (address) yield { address, zone, names };
  }
}

/** Normalizes a name for comparison, ignoring case and a trailing dot. */
export function nameKey(name: string): string {
  return (name.endsWith(".") ? name.slice(0, -1) : name).toLowerCase();
}

/** A hosts file. Each direction is indexed when it is first used. */
export class Hosts {
  #addresses?: Map<string, NamedLine[]>;
  #names?: Map<string, HostLine[]>;
  readonly #text: string;

  constructor(text: string) {
    this.#text = text;
  }

  /**
   * The lines for an address (canonical text, not IPv4-mapped), in file order. The list ends at the
   * first line without a zone, since that one always matches.
   */
  byAddress(address: string): NamedLine[] | undefined {
    if (!this.#addresses) {
      this.#addresses = new Map();
      for (const { address, zone, names } of hostLines(this.#text)) {
        const key = formatIP(unmapIPv4(address));
        const earlier = this.#addresses.get(key);
        if (!earlier) this.#addresses.set(key, [{ zone, names }]);
        else if (earlier.at(-1)?.zone !== undefined) earlier.push({ zone, names });
      }
    }
    return this.#addresses.get(address);
  }

  /** The lines that contain a name, in file order. */
  byName(name: string): HostLine[] {
    if (!this.#names) {
      this.#names = new Map();
      for (const line of hostLines(this.#text)) {
        for (const name of line.names) append(this.#names, nameKey(name), line);
      }
    }
    return this.#names.get(nameKey(name)) ?? NO_LINES;
  }
}
