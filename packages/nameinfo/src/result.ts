import {
  type Database,
  failure,
  type Interfaces,
  isScopedToInterface,
  scopeIdOf,
} from "@inet/netdb";
import { inet_ntop } from "@inet/presentation";
import type { Request } from "./arguments.js";
import { NI_DGRAM, NI_NOFQDN, NI_NUMERICSCOPE, NI_NUMERICSERV } from "./flags.js";
import { stripDomain } from "./host-names.js";
import { familyOf, type Peer } from "./peer.js";
import type { NameInfo } from "./types.js";

/** The numeric address, with its zone. */
function numericHost(
  { address, zone }: Peer,
  numericScope: boolean,
  interfaces: Interfaces,
): string {
  const text = inet_ntop(familyOf(address), address) as string;
  if (zone === undefined) return text;
  const id = scopeIdOf(zone, interfaces);
  if (id === undefined) return `${text}%${zone}`;
  if (id === 0) return text;
  return `${text}%${!numericScope && isScopedToInterface(address) ? interfaces.zoneOf(id) : id}`;
}

/**
 * Returns `text` if its UTF-8 bytes and a NUL fit in `size`. Otherwise it throws `EAI_OVERFLOW`.
 */
function fit(text: string, size: number, name: string): string {
  // No character takes more than three bytes, so there is seldom a need to count.
  if (3 * text.length < size) return text;
  // Counted without TextEncoder, which jsdom lacks: each byte becomes one character or one escape.
  const needed = encodeURI(text.replace(/\p{Cs}/gu, "\ufffd")).replace(/%../g, "%").length + 1;
  if (needed > size) throw failure("EAI_OVERFLOW", `${name} is ${size}, but must be ${needed}`);
  return text;
}

function hostText({ peer, flags }: Request, database: Database, name?: string): string {
  if (name === undefined)
    return numericHost(peer, (flags & NI_NUMERICSCOPE) !== 0, database.interfaces);
  return flags & NI_NOFQDN ? stripDomain(name, database.domain()) : name;
}

function serviceText({ peer, flags }: Request, database: Database): string {
  if (flags & NI_NUMERICSERV) return String(peer.port);
  return (
    database.services().find(peer.port, flags & NI_DGRAM ? "udp" : "tcp")?.name ?? String(peer.port)
  );
}

/** The result of a request, given the name that was found for it, if any. */
export function respond(request: Request, database: Database, name?: string): NameInfo {
  const { hostlen, servlen } = request;
  return {
    host: hostlen > 0 ? fit(hostText(request, database, name), hostlen, "hostlen") : "",
    service: servlen > 0 ? fit(serviceText(request, database), servlen, "servlen") : "",
    hostIsNumeric: hostlen > 0 && name === undefined,
  };
}
