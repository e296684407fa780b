/** What is asked for: a name's IPv4 or IPv6 addresses, both of them (0), or an address's names. */
export type Kind = 0 | 4 | 6 | "names";

/** A failure that leaves it unknown whether there are records, or more than were found. */
export type Fault = {
  code: "EAI_AGAIN" | "EAI_FAIL" | "EAI_SYSTEM";
  detail: string;
  cause?: unknown;
  server?: string;
  /** Nothing listens on the server's port. */
  isPortClosed?: boolean;
  /**
   * What failed: one record type while the other was answered, the name (SERVFAIL), the server, as
   * when it refuses, or the way to it. The search goes on differently after each.
   */
  scope: "type" | "name" | "server" | "network";
};

/** What a source said. Times are on the clock of `now`. */
export type Answer = {
  /** Addresses or names, as text. */
  values: string[];
  fault?: Fault;
  /** Set where the actions of nsswitch.conf must see a fault as `notfound`, and not as `unavail`. */
  status?: "notfound";
  server?: string;
  /** The end of the chain of CNAME records. */
  canonical?: string;
  /** When its TTL runs out. */
  expires?: number;
  /** The name has no records of any type. */
  isNxdomain?: boolean;
  /** For both families: the answer of each, with its own `expires`. */
  parts?: Answer[];
  /** The milliseconds for which it may be cached, where that is not for DNS to say. */
  maxAge?: number;
  /** The name of the search that it is about, with its search domain. */
  owner?: string;
};

export const NOTHING: Answer = { values: [] };

export function failed(
  detail: string,
  scope: Fault["scope"],
  code: Fault["code"] = "EAI_AGAIN",
): Answer {
  return { values: [], fault: { code, detail, scope } };
}

/** The code of Node's permission model. A retry would be denied too, so it is not a temporary failure. */
export const ACCESS_DENIED = "ERR_ACCESS_DENIED";

/** The answer when a server cannot be reached. `code` is the system's, such as `ECONNREFUSED`. */
export function unreachable(code: string): Answer {
  const isPortClosed = code === "ECONNREFUSED";
  const fault: Fault = { code: "EAI_AGAIN", detail: code, scope: "network", isPortClosed };
  if (code !== ACCESS_DENIED) return { values: [], fault };
  const cause = Object.assign(new Error("the process may not use the network"), { code });
  return { values: [], fault: { ...fault, code: "EAI_SYSTEM", cause } };
}
