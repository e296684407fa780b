import type { Answer } from "../answer.js";
import { now } from "../clock.js";
import type { ResolverOptions } from "../options.js";
import type { Request } from "../search/plan.js";
import { Cache } from "./cache.js";

type Entry = Pick<Request, "source" | "kind"> & { answer: Answer; until: number; stale?: Answer };

/** A resolver's answer cache. It stores "no such name" answers, but never failures. */
export class Answers {
  /** The key is the name alone, because a concatenated key would be rehashed on each call. */
  readonly #cache: Cache<Entry[]>;
  readonly #ttl: number;
  readonly #negativeTtl: number;
  readonly #staleMs: number;
  /** Whether an answer expires with its DNS TTL, if that comes before the `ttl` option. */
  readonly #followsDns: boolean;

  constructor(option: ResolverOptions["cache"], followsDns: boolean) {
    this.#followsDns = followsDns;
    const {
      size = 1000,
      ttl = 60_000,
      negativeTtl = ttl,
      stale = 0,
    } = typeof option === "object" ? { ...option } : {};
    this.#cache = new Cache(size);
    this.#ttl = ttl;
    this.#negativeTtl = Math.min(ttl, negativeTtl);
    this.#staleMs = stale;
  }

  fresh(request: Request): Answer | undefined {
    const entry = this.#find(request);
    return entry && entry.until > now() ? entry.answer : undefined;
  }

  /** An expired answer that may replace a failed or slow one (RFC 8767). Its TTL is 0. */
  stale(request: Request): Answer | undefined {
    const entry = this.#find(request);
    if (!entry?.answer.values.length || entry.until + this.#staleMs <= now()) return undefined;
    entry.stale ??= { ...entry.answer, expires: 0, parts: undefined };
    return entry.stale;
  }

  keep(request: Request, answer: Answer): void {
    const { source, kind, name } = request;
    const ttl = answer.values.length > 0 ? this.#ttl : this.#negativeTtl;
    const latest = now() + Math.min(ttl, answer.maxAge ?? ttl);
    const until = this.#followsDns ? Math.min(latest, answer.expires ?? latest) : latest;
    const old = this.#find(request);
    const listed = this.#cache.get(name.toLowerCase());
    // When a name no longer exists, the answers for its other family are dropped too. NXDOMAIN for
    // AAAA does not prove that, since some servers return it for names that exist.
    const isGone = answer.values.length === 0 && (kind === 0 || (kind === 4 && answer.isNxdomain));
    const others = listed?.filter(
      (entry) => entry !== old && !(isGone && entry.source === source && entry.answer.values[0]),
    );
    // The TTL of one family may have run out during the wait for the other. It can still be used as stale.
    const kept = until > now() || answer.fault ? [{ source, kind, answer, until }] : [];
    // An answer that cannot be cached still invalidates the previous one.
    if (listed || kept.length > 0)
      this.#cache.set(name.toLowerCase(), others?.concat(kept) ?? kept);
  }

  #find({ source, kind, name }: Request): Entry | undefined {
    return this.#cache
      .get(name.toLowerCase())
      ?.find((one) => one.kind === kind && one.source === source);
  }
}
