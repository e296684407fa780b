import { records } from "./records.js";
import type { ServiceEntry } from "./types.js";

/** The lines for each port, in the file's order. */
export type Services = ReadonlyMap<number, ServiceEntry[]>;

export function indexServices(text: string): Services {
  const services = new Map<number, ServiceEntry[]>();
  for (const [name, place, ...aliases] of records(text)) {
    const [, digits, proto] = /^(\d+)\/(.+)$/.exec(place) ?? [];
    const port = Number(digits);
    if (!(port <= 0xffff)) continue;
    const entries = services.get(port) ?? [];
    entries.push({ name, aliases, port, proto });
    services.set(port, entries);
  }
  return services;
}

export function findService(
  services: Services,
  port: number,
  proto?: string | null,
): ServiceEntry | undefined {
  return services.get(port)?.find((entry) => entry.proto === (proto ?? entry.proto));
}
