// A fetch for untrusted URLs: it connects to global addresses only.
//
// The check runs for each connection, so it covers every redirect. It checks the exact
// addresses that are then used, so a name cannot give one answer to the check and another later.
import { isIP, type LookupFunction } from "node:net";
import { lookup } from "@inet/addrinfo";
import { classifyIP } from "@inet/cidr";
import { Agent, buildConnector, fetch, type RequestInit, type Response } from "undici";

function refusalOf(address: string): Error | null {
  const { global, kind } = classifyIP(address);
  return global ? null : new Error(`${address} is not a global address: it is ${kind}`);
}

const checkedLookup: LookupFunction = (hostname, options, callback) =>
  lookup(hostname, { ...options, all: true }, (error, found) => {
    const refusal = error ?? found.map(({ address }) => refusalOf(address)).find(Boolean);
    if (refusal) callback(refusal, "");
    else if (options.all) callback(null, found);
    else callback(null, found[0].address, found[0].family);
  });

const connect: buildConnector.connector = buildConnector({ lookup: checkedLookup });

const dispatcher: Agent = new Agent({
  connect(options, callback): void {
    // Node calls no `lookup` for a host that is an address already.
    const refusal = isIP(options.hostname) ? refusalOf(options.hostname) : null;
    if (refusal) callback(refusal, null);
    else connect(options, callback);
  },
});

export function publicFetch(url: string | URL, init?: RequestInit): Promise<Response> {
  return fetch(url, { ...init, dispatcher });
}
