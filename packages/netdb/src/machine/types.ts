import type { Hosts } from "../files/hosts.js";
import type { Nsswitch } from "../files/nsswitch.js";
import type { ResolvConf } from "../files/resolv-conf.js";
import type { Services } from "../files/services.js";

/** What the machine's files say. Each function gives what holds at the time of the call. */
export type Files = {
  hosts(): Hosts;
  services(): Services;
  nsswitch(): Nsswitch;
  config(): ResolvConf;
  /** What follows the first dot of the host's name. */
  hostDomain(): string | undefined;
};

/** The address that the machine would send from, and the length of its subnet's prefix. */
export type Route = { source: Uint8Array; prefix: number };

/** The machine's own addresses. */
export type Network = {
  /** Whether it has an address of each family, other than loopback. */
  families(): { hasIPv4: boolean; hasIPv6: boolean };
  /** The route to an address, `null` if there is none; at once if it is known. No packet is sent. */
  routeTo(address: Uint8Array, scopeId?: number): Route | null | Promise<Route | null>;
};

/** What `dns.lookup` does on this runtime. */
export type LookupHabits = {
  /** Its numbers for `ADDRCONFIG`, `V4MAPPED` and `ALL`, which differ between systems. */
  hints: [addrconfig: number, v4mapped: number, all: number];
  order(): string;
  /** Calls back after the current call, and where an exception is not a rejection. */
  defer(callback: () => void): void;
};
