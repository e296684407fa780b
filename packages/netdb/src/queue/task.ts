/** Why it is not known whether a name or an address has records. */
export type Fault = {
  code: "EAI_AGAIN" | "EAI_FAIL" | "EAI_SYSTEM";
  detail: string;
  cause?: unknown;
  /** The servers are there, and failed on this name alone (SERVFAIL). */
  isOfName?: boolean;
};

/** What a source said: names or addresses as text, none, or a fault. */
export type Answer = {
  values: string[];
  fault?: Fault;
  /** The end of the chain of CNAME records. */
  canonical?: string;
  /** When DNS says that the answer ends, on the clock of `performance.now`. */
  expires?: number;
};

/** How long a query may take, in milliseconds, unless the caller or resolv.conf says otherwise. */
export const DEFAULT_LIMIT = 5000;

/** Where a task reports. It calls neither function before it has returned. */
export type Listener = {
  /** A server has said something, even if no answer. */
  hear(): void;
  finish(answer: Answer): void;
};

/** A query under way. `limit` is how long it may take when its callers have no deadline. */
export type Running = { readonly limit: number; cancel(): void };

export type Task = (listener: Listener) => Running;

/** What stands in the place of DNS. A direction that it cannot look up is left out. */
export type Source = {
  reverse?(address: string, listener: Listener): Running;
  forward?(name: string, family: 4 | 6, listener: Listener): Running;
  /** Whether the machine's search domains are ours to apply. */
  usesSearch?: boolean;
  close?(): void;
};
