import { type Answer, type Database, failure, Lookup, NOTHING, scopeIdOf } from "@inet/netdb";
import { compareIP, formatIP, parseIP } from "@inet/presentation";
import { isSafeName } from "./host-names.js";
import type { Peer } from "./peer.js";
import { lookupForm } from "./reverse.js";
import type { NameInfoOptions } from "./types.js";

/** Limits the queries that one address can cause, since its owner controls its PTR records. */
const MAX_VERIFIED = 10;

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

/** One call's reverse lookup. */
export class NameLookup<Request extends { peer: Peer }, Result> extends Lookup {
  private readonly verify?: boolean;
  /**
   * The names that are still to be verified, and any failure so far. The first is being looked up.
   */
  private unverified?: Answer;

  constructor(
    database: Database,
    private readonly request: Request,
    /** Builds the call's result from the names, if any. It may throw. */
    private readonly toResult: (request: Request, database: Database, answer: Answer) => Result,
    options: NameInfoOptions | undefined,
    private readonly resolve: (result: Result) => void,
    protected readonly reject: (reason: unknown) => void,
  ) {
    const text = formatIP(lookupForm(request.peer.address));
    super(
      database,
      text,
      text === "::" ? [] : database.sourcesFor(text, "getnameinfo"),
      options?.signal,
    );
    this.verify = options?.verify;
  }

  /** A hosts file entry needs no verification: it maps both ways. */
  protected fromFiles(): Answer {
    const values = findInHosts(this.database, this.request.peer, this.name);
    return values ? { values } : (this.fallback() ?? NOTHING);
  }

  protected fallback(): Answer | undefined {
    return this.name === "127.0.0.1" || this.name === "::1" ? { values: ["localhost"] } : undefined;
  }

  protected fromSource(): void {
    this.unverified = undefined;
    this.ask(this.name, "names");
  }

  protected receive(answer: Answer): void {
    if (this.unverified) {
      this.check(this.unverified, answer);
      return;
    }
    const { values } = answer;
    const names = values.every(isSafeName)
      ? answer
      : { ...answer, values: values.filter(isSafeName) };
    if (this.verify) this.verifyFirst({ ...names, values: names.values.slice(0, MAX_VERIFIED) });
    else this.proceed(names);
  }

  protected conclude(answer: Answer): void {
    try {
      this.resolve(this.toResult(this.request, this.database, answer));
    } catch (error) {
      this.reject(error);
    }
  }

  private verifyFirst(names: Answer): void {
    if (names.values.length === 0) {
      this.proceed(names);
      return;
    }
    const family = this.name.includes(":") ? 6 : 4;
    if (!this.sourceFor(family))
      throw failure("EAI_BADFLAGS", "verify needs forwardLookup as well as reverseLookup");
    this.unverified = names;
    this.ask(names.values[0], family);
  }

  /** Keeps the first name if it resolved back to the address, and otherwise tries the next. */
  private check({ values: [name, ...rest], fault, server }: Answer, addresses: Answer): void {
    const own = lookupForm(this.request.peer.address);
    if (addresses.values.some((text) => compareIP(parseIP(text) as Uint8Array, own) === 0))
      this.proceed({ values: [name], server });
    else this.verifyFirst({ values: rest, fault: fault ?? addresses.fault });
  }
}
