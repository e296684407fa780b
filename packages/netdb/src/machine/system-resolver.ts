import dns from "node:dns";
import { functionSource } from "../search/function-source.js";
import type { Source } from "../search/server.js";
import { systemLookups } from "./install.js";
import { orUndefined } from "./readings.js";
import { Semaphore } from "./semaphore.js";

/**
 * A call that has reached Node's thread pool cannot be canceled, and keeps the process alive until
 * it ends. So we submit only as many as the pool runs at once, which is half of its threads.
 */
let pool: Semaphore | undefined;

/** An address must be canonical text without a zone, because long text with a zone aborts Node. */
async function ask(name: string, kind: number | "names"): Promise<string[]> {
  if (kind === "names") return [(await dns.promises.lookupService(name, 0)).hostname];
  const lookup = systemLookups().promise as typeof dns.promises.lookup;
  const found = await lookup(name, { family: kind, all: true, verbatim: true });
  return found.map(({ address }) => address);
}

/** `maxAge` limits how long answers are cached, since the system resolver reports no TTL. */
export function systemSource(maxAge?: number): Source | undefined {
  return functionSource(
    "system",
    (name, kind, signal) => {
      const threads = Number(orUndefined(() => process.env.UV_THREADPOOL_SIZE));
      pool ??= new Semaphore(Math.ceil((threads >= 1 ? threads : 4) / 2));
      return pool.run(() => ask(name, kind), signal);
    },
    maxAge,
  );
}
