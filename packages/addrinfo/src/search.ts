// Asks DNS for a name, under each search domain in turn.
import {
  type Database,
  type Fault,
  isAskable,
  type Kept,
  nameKey,
  type Patience,
  type Source,
  type Waiter,
} from "@inet/netdb";
import { parseIP } from "@inet/presentation";
import type { Address } from "./found.js";

export type Family = 4 | 6;

/** What DNS said. `keptUntil` is when the first of the answers behind it leaves the cache. */
export type Outcome = { addresses: Address[]; canonical: string; fault?: Fault; keptUntil: number };

/** One call's questions to one source. `label` keeps the answers of two sources apart. */
export type Asking = { database: Database; source: Source; label: string; patience: Patience };

/** Once one family has addresses, the other has this long to follow. */
const GRACE_MS = 900;

/** The names to try for `name`, in glibc's order. */
export function candidates(name: string, domains: readonly string[], ndots: number): string[] {
  if (name.endsWith(".")) return [name.slice(0, -1)].filter(isAskable);
  const completed = domains.map((domain) =>
    `${name}.${domain.replace(/^\.|\.$/g, "")}`.replace(/\.$/, ""),
  );
  const names = name.split(".").length > ndots ? [name, ...completed] : [...completed, name];
  return [...new Set(names)].filter(isAskable);
}

/** Asks for the families at once. A family that has not answered in time has no entry. */
function askFamilies(
  { database: { queries }, source, label, patience }: Asking,
  name: string,
  families: Family[],
): Promise<(Kept | undefined)[]> {
  return new Promise((resolve, reject) => {
    const answers: (Kept | undefined)[] = families.map(() => undefined);
    const waiters: Waiter[] = [];
    let timer: ReturnType<typeof setTimeout> | undefined;
    const giveUp = (): void => {
      for (const waiter of waiters) queries.leave(waiter);
      resolve(answers);
    };
    const fail = (reason: unknown): void => {
      clearTimeout(timer);
      reject(reason);
    };
    families.forEach((family, i) => {
      const take = (answer: Kept): void => {
        answers[i] = answer;
        clearTimeout(timer);
        if (answers.every(Boolean)) resolve(answers);
        else if (answer.values.length > 0) timer = setTimeout(giveUp, GRACE_MS);
      };
      const forward = source.forward as NonNullable<Source["forward"]>;
      waiters[i] = {
        deadline: patience.deadline,
        signal: patience.signal,
        take,
        fail,
        query: undefined,
      };
      queries.join(
        `${label}${family} ${nameKey(name)}`,
        (listener) => forward(name, family, listener),
        waiters[i],
      );
    });
  });
}

/** The first of the names that has an address of these families. */
export async function search(
  asking: Asking,
  names: string[],
  families: Family[],
): Promise<Outcome> {
  const outcome: Outcome = { addresses: [], canonical: "", keptUntil: Number.POSITIVE_INFINITY };
  for (const name of names) {
    const answers = await askFamilies(asking, name, families);
    for (const [i, answer] of answers.entries()) {
      outcome.keptUntil = Math.min(outcome.keptUntil, answer?.keptUntil ?? 0);
      for (const address of answer?.values.map(parseIP) ?? []) {
        if (address?.length !== (families[i] === 4 ? 4 : 16)) continue;
        outcome.addresses.push({ address, expires: answer?.expires });
        // The server chose this name, so it is used only if it is fit to print.
        outcome.canonical ||=
          answer?.canonical && isAskable(answer.canonical) ? answer.canonical : name;
      }
    }
    if (outcome.addresses.length > 0) return { ...outcome, fault: undefined };
    const faults = answers.flatMap((answer) => answer?.fault ?? []);
    // After silence or a refusal, a later name's "no such name" would pass for the answer.
    const stop = faults.find((fault) => !fault.isOfName);
    if (stop) return { ...outcome, fault: stop };
    outcome.fault ??= faults[0];
  }
  return outcome;
}
