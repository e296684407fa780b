/** What is asked for: a name's IPv4 or IPv6 addresses, both of them (0), or an address's names. */
export type Kind = 0 | 4 | 6 | "names";

/** A failure that leaves it unknown whether there are records, or more than were found. */
export type Fault = {
  code: "EAI_AGAIN" | "EAI_FAIL" | "EAI_SYSTEM";
  detail: string;
  cause?: unknown;
  server?: string;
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
  /** An earlier name of the search has failed, so this may be another host than the usual one. */
  isOfLaterName?: boolean;
};

export const NOTHING: Answer = { values: [] };

export function failed(
  detail: string,
  scope: Fault["scope"],
  code: Fault["code"] = "EAI_AGAIN",
): Answer {
  return { values: [], fault: { code, detail, scope } };
}
