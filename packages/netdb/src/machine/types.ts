import type { Hosts } from "../files/hosts.js";
import type { Module } from "../files/nsswitch.js";
import type { ResolvConf } from "../files/resolv-conf.js";
import type { Services } from "../files/services.js";

/** What the choice of sources depends on, apart from nsswitch.conf and resolv.conf. */
export type Host = {
  /** The system resolver has settings outside the files that we read, as on macOS and Windows. */
  hasOwnResolver: boolean;
  /** gai.conf has rules, or `HOSTALIASES` is set. */
  hasOwnRules: boolean;
  /** The runtime forbids reading the hosts file or the resolver's settings. */
  hidesFiles?: boolean;
  /** mdns.allow may let multicast DNS resolve names outside `.local`. */
  hasMdnsAllow: boolean;
  /** The host's name in lower case, and its addresses. */
  identities: string[];
};

/** The contents of the machine's files. Each function returns the current value. */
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

/** The source address that the machine would use, and the length of its subnet's prefix. */
export type Route = { source: Uint8Array; prefix: number };

/** The machine's own addresses and routes. No packet is sent to discover them. */
export type Network = {
  /** Whether it has an address of each family, other than loopback. */
  families(): { hasIPv4: boolean; hasIPv6: boolean };
  /**
   * The route to an address, or `null` if there is none. A known route is returned synchronously.
   */
  routeTo(address: Uint8Array, scopeId?: number): Route | null | Promise<Route | null>;
  /** Whether it may have a route to one of these addresses. */
  canReach(addresses: string[]): Promise<boolean>;
};

export type Timers = {
  now(): number;
  /** Starts a timer that does not keep the process alive. */
  set(callback: () => void, ms: number): unknown;
  /** Keeps the process alive until the result is cleared. */
  hold(): unknown;
  clear(handle: unknown): void;
  /** Calls back after the current call, outside any promise, so that an exception is not a rejection. */
  defer(callback: () => void): void;
};

/** The stores of `AsyncLocalStorage` at the time of a call. */
export type Context = { runInAsyncScope(work: () => void): void };

/** Where lookups are published. */
export type Channel = { readonly hasSubscribers: boolean; publish(message: unknown): void };

/** The settings of `dns.lookup` on this runtime. */
export type LookupDefaults = {
  /** Its numbers for `ADDRCONFIG`, `V4MAPPED` and `ALL`, which differ between systems. */
  hints: [addrconfig: number, v4mapped: number, all: number];
  order(): string;
};

/** `dns.lookup` and `dns.promises.lookup`, or their replacements. */
export type Lookups = Record<"callback" | "promise", (...args: never[]) => unknown>;
