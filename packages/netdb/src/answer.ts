/** The query type: a name's IPv4 or IPv6 addresses, both (0), or an address's names. */
export type Kind = 0 | 4 | 6 | "names";

/** A failure after which it is unknown whether records exist, or whether some are missing. */
export type Fault = {
  code: "EAI_AGAIN" | "EAI_FAIL" | "EAI_SYSTEM";
  detail: string;
  cause?: unknown;
  server?: string;
  /** Nothing is listening on the server's port. */
  isPortClosed?: boolean;
  /**
   * What failed: one record type (the other was answered), the name (SERVFAIL), the server (a
   * refusal, for example), or the network path to it. The search continues differently after each.
   */
  scope: "type" | "name" | "server" | "network";
};

/** A source's answer. Times use the same clock as `now`. */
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
  /** For a query of both families: each family's answer, with its own `expires`. */
  parts?: Answer[];
  /** How long it may be cached, in milliseconds, when there is no DNS TTL to go by. */
  maxAge?: number;
  /** The name that was queried, including its search domain. */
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
  const cause = Object.assign(new Error("network access is not permitted"), { code });
  return { values: [], fault: { ...fault, code: "EAI_SYSTEM", cause } };
}
