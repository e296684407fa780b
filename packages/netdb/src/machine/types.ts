import type { Hosts } from "../files/hosts.js";
import type { Module } from "../files/nsswitch.js";
import type { ResolvConf } from "../files/resolv-conf.js";
import type { Services } from "../files/services.js";

/** What the choice of sources depends on, beside nsswitch.conf and resolv.conf. */
export type Host = {
  /** The system's resolver has settings that are in no file that we read, as on macOS and Windows. */
  hasOwnResolver: boolean;
  /** gai.conf has rules, or `HOSTALIASES` is set. */
  hasOwnRules: boolean;
  /** The runtime forbids reading the hosts file or the resolver's settings. */
  hidesFiles?: boolean;
  /** mdns.allow may let multicast DNS know names outside `.local`. */
  hasMdnsAllow: boolean;
  /** The host's name in lower case, and its addresses. */
  identities: string[];
};

/** What the machine's files say. Each function gives what holds at the time of the call. */
export type Files = {
  hosts(): Hosts;
  services(): Services;
  nsswitch(): readonly Module[];
  config(): ResolvConf;
  host(): Host;
  /** The addresses of the default gateways. */
  gateways(): string[];
  /** What follows the first dot of the host's name. */
  hostDomain(): string | undefined;
};

/** The address that the machine would send from, and the length of its subnet's prefix. */
export type Route = { source: Uint8Array; prefix: number };

/** The machine's own addresses and routes. No packet is sent to learn of them. */
export type Network = {
  /** Whether it has an address of each family, other than loopback. */
  families(): { hasIPv4: boolean; hasIPv6: boolean };
  /** The route to an address, or `null` if there is none. A known route comes without a promise. */
  routeTo(address: Uint8Array, scopeId?: number): Route | null | Promise<Route | null>;
  /** Whether it may have a route to one of these addresses. */
  canReach(addresses: string[]): Promise<boolean>;
};

export type Timers = {
  now(): number;
  /** Starts a timer that does not hold the process open. */
  set(callback: () => void, ms: number): unknown;
  /** Holds the process open until the result is cleared. */
  hold(): unknown;
  clear(handle: unknown): void;
  /** Calls back after the current call, outside any promise, so that an exception is not a rejection. */
  defer(callback: () => void): void;
};

/** The stores of `AsyncLocalStorage` at the time of a call. */
export type Context = { runInAsyncScope(work: () => void): void };

/** Where look-ups are published. */
export type Channel = { readonly hasSubscribers: boolean; publish(message: unknown): void };

/** The settings of `dns.lookup` on this runtime. */
export type LookupDefaults = {
  /** Its numbers for `ADDRCONFIG`, `V4MAPPED` and `ALL`, which differ between systems. */
  hints: [addrconfig: number, v4mapped: number, all: number];
  order(): string;
};

/** `dns.lookup` and `dns.promises.lookup`, or what stands in for them. */
export type Lookups = Record<"callback" | "promise", (...args: never[]) => unknown>;
