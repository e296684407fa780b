import type { Answer } from "../answer.js";
import { now } from "../clock.js";
import type { ResolverOptions } from "../options.js";
import { Cache } from "./cache.js";

/** The cache of a resolver's answers. It keeps "no name", but never a failure. */
export class Answers {
  private readonly cache: Cache<{ answer: Answer; stale?: Answer }>;
  private readonly ttl: number;
  private readonly staleMs: number;

  constructor(
    option: ResolverOptions["cache"],
    /** Whether an answer ends with its DNS TTL, if that comes before the `ttl` option. */
    private readonly followsDns: boolean,
  ) {
    const {
      size = 1000,
      ttl = 60_000,
      stale = 0,
    } = typeof option === "object" ? { ...option } : {};
    [this.cache, this.ttl, this.staleMs] = [new Cache(size), ttl, stale];
  }

  fresh(key: string): Answer | undefined {
    const entry = this.cache.get(key);
    return entry && entry.until > now() ? entry.value.answer : undefined;
  }

  /** An expired answer that may stand in for a failed or slow one (RFC 8767). Its TTL is 0. */
  stale(key: string): Answer | undefined {
    const entry = this.staleMs > 0 ? this.cache.get(key) : undefined;
    if (!entry?.value.answer.values.length || entry.until + this.staleMs <= now()) return undefined;
    entry.value.stale ??= { ...entry.value.answer, expires: 0, parts: undefined };
    return entry.value.stale;
  }

  keep(key: string, answer: Answer): void {
    const latest = now() + Math.min(this.ttl, answer.maxAge ?? this.ttl);
    const until = this.followsDns ? Math.min(latest, answer.expires ?? latest) : latest;
    // An answer that may not be kept still outdates the one before it.
    if (until > now()) this.cache.set(key, { answer }, until);
    else this.cache.delete(key);
  }
}
