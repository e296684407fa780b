import { compareIP, formatIP, parseIP } from "@inet/presentation";
import { failure } from "./errors.js";
import { findHost } from "./hosts.js";
import { isSoundName } from "./names.js";
import type { Peer } from "./peer.js";
import type { Answer, Patience, Queries } from "./queries.js";
import { lookupForm } from "./reverse.js";
import type { Sources } from "./sources.js";

/** One call's search for the names of an address. */
export type Search = Patience & { sources: Sources; queries: Queries; verify?: boolean };

/** Bounds the queries that one address, whose owner writes its PTR records, can cause. */
const MAX_VERIFIED = 10;

/** The first of `names` that resolves back to `address`. */
async function confirm(search: Search, address: Uint8Array, names: string[]): Promise<Answer> {
  const { forwardLookup } = search.sources;
  if (!forwardLookup)
    throw failure("EAI_BADFLAGS", "verify needs a forwardLookup beside reverseLookup");
  const family = address.length === 4 ? 4 : 6;
  const isOurs = (text: string): boolean => {
    const found = parseIP(text);
    return found !== null && compareIP(found, address) === 0;
  };
  let fault: Answer["fault"];
  for (const name of names.slice(0, MAX_VERIFIED)) {
    const key = `${family} ${name.toLowerCase()}`;
    const answer = await search.queries.ask(
      key,
      (signal) => forwardLookup(name, family, signal),
      search,
    );
    if (answer.values.some(isOurs)) return { values: [name] };
    fault ??= answer.fault;
  }
  return { values: [], fault };
}

async function askDns(search: Search, address: Uint8Array): Promise<Answer> {
  const { reverseLookup } = search.sources;
  if (!reverseLookup) return { values: [] };
  const text = formatIP(address);
  const { values, fault } = await search.queries.ask(
    text,
    (signal) => reverseLookup(text, signal),
    search,
  );
  const names = values.filter(isSoundName);
  return search.verify && names.length > 0
    ? confirm(search, address, names)
    : { values: names, fault };
}

/** The names from the first source that has any. A hosts line needs no verifying: it maps both ways. */
export async function findNames(search: Search, peer: Peer): Promise<Answer> {
  const { sources } = search;
  const isUnspecified = peer.address.length === 16 && !peer.address.some(Boolean);
  let fault: Answer["fault"];
  for (const source of isUnspecified ? [] : sources.order()) {
    const answer: Answer =
      source === "files"
        ? { values: findHost(sources.hosts(), peer, sources.interfaces) }
        : await askDns(search, lookupForm(peer.address));
    if (answer.values.length > 0) return answer;
    fault ??= answer.fault;
  }
  return { values: [], fault };
}
