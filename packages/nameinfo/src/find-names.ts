import {
  type Answer,
  type Database,
  type Fault,
  failure,
  type Patience,
  scopeIdOf,
  type Waiter,
} from "@inet/netdb";
import { compareIP, formatIP, parseIP } from "@inet/presentation";
import { isSoundName } from "./host-names.js";
import type { Peer } from "./peer.js";
import { lookupForm } from "./reverse.js";
import type { NameInfoOptions } from "./types.js";

/** Bounds the queries that one address, whose owner writes its PTR records, can cause. */
const MAX_VERIFIED = 10;

/** The first of `names` that resolves back to `address`. */
async function confirm(
  { dns, queries }: Database,
  address: Uint8Array,
  names: string[],
  patience: Patience,
): Promise<Answer> {
  const { forward } = dns;
  if (!forward) throw failure("EAI_BADFLAGS", "verify needs a forwardLookup beside reverseLookup");
  const family = address.length === 4 ? 4 : 6;
  const isOurs = (text: string): boolean => {
    const found = parseIP(text);
    return found !== null && compareIP(found, address) === 0;
  };
  let fault: Fault | undefined;
  for (const name of names.slice(0, MAX_VERIFIED)) {
    const answer = await queries.ask(
      `${family} ${name.toLowerCase()}`,
      (listener) => forward(name, family, listener),
      patience,
    );
    if (answer.values.some(isOurs)) return { values: [name] };
    fault ??= answer.fault;
  }
  return { values: [], fault };
}

/** The name and aliases on the first line for this address whose zone, if it has one, matches. */
function findInHosts(
  { hosts, interfaces }: Database,
  peer: Peer,
  asked: string,
): string[] | undefined {
  const identify = (zone: string | number): string | number => scopeIdOf(zone, interfaces) ?? zone;
  const find = (address: string): string[] | undefined =>
    hosts()
      .byAddress(address)
      ?.find(({ zone }) => zone === undefined || identify(zone) === identify(peer.zone ?? 0))
      ?.names;
  // An IPv4-compatible address, such as ::2, may also be listed as itself.
  return (
    find(asked) ??
    (peer.address.length === 16 && !asked.includes(":") ? find(formatIP(peer.address)) : undefined)
  );
}

/**
 * One call's search for the names of an address, through the sources in turn. It is an object with
 * callbacks, because a hundred thousand may wait at once and an async function takes twice the memory.
 */
export class NameSearch<Request extends { peer: Peer }, Result> implements Waiter {
  readonly deadline?: number;
  readonly signal?: AbortSignal;
  query: Waiter["query"] = undefined;
  private readonly verify?: boolean;
  private readonly text: string;
  private readonly order: readonly string[];
  private next = 0;
  private fault?: Fault;

  constructor(
    private readonly database: Database,
    private readonly request: Request,
    /** Makes the call's result from the names, or from the lack of them. It may throw. */
    private readonly conclude: (request: Request, database: Database, answer: Answer) => Result,
    options: NameInfoOptions | undefined,
    private readonly resolve: (result: Result) => void,
    readonly fail: (reason: unknown) => void,
  ) {
    ({ deadline: this.deadline, signal: this.signal } = database.patience(options?.signal));
    this.verify = options?.verify;
    this.text = formatIP(lookupForm(request.peer.address));
    this.order = this.text === "::" ? [] : database.order();
  }

  /** Ends the search with these names; or, with none, goes on to the next source. */
  proceed(names: string[] = []): void {
    const { database, order, text } = this;
    const loopback = text === "127.0.0.1" || text === "::1" ? ["localhost"] : [];
    try {
      while (names.length === 0 && this.next < order.length) {
        // A hosts line needs no verifying: it maps both ways.
        if (order[this.next++] === "files")
          names = findInHosts(database, this.request.peer, text) ?? loopback;
        else if (this.askDns()) return;
      }
      const found = names.length > 0 ? names : loopback;
      this.resolve(
        this.conclude(this.request, database, {
          values: found,
          fault: found.length > 0 ? undefined : this.fault,
        }),
      );
    } catch (error) {
      this.fail(error);
    }
  }

  take({ values, fault }: Answer): void {
    const names = values.filter(isSoundName);
    if (this.verify && names.length > 0) {
      confirm(this.database, lookupForm(this.request.peer.address), names, this).then(
        (answer) => this.settle(answer),
        this.fail,
      );
    } else {
      this.settle({ values: names, fault });
    }
  }

  private settle({ values, fault }: Answer): void {
    this.fault = fault;
    this.proceed(values);
  }

  private askDns(): boolean {
    const { reverse } = this.database.dns;
    if (reverse) this.database.queries.join(this.text, reverse.bind(undefined, this.text), this);
    return reverse !== undefined;
  }
}
