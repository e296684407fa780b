import { type Answer, type Database, failure, inOneInstant, noAnswer } from "@inet/netdb";
import { optionsOf, type Request, readHostArguments, readRequest } from "./arguments.js";
import { NameLookup } from "./find-names.js";
import { NI_NAMEREQD } from "./flags.js";
import { familyOf, type Peer, toPort } from "./peer.js";
import { respond } from "./result.js";
import type { HostEntry, NameInfo, Resolver } from "./types.js";

function toNameInfo(request: Request, database: Database, answer: Answer): NameInfo {
  const { values, fault } = answer;
  if (values.length > 0) return respond(request, database, values[0]);
  if (request.flags & NI_NAMEREQD || fault?.code === "EAI_SYSTEM") throw noAnswer(answer);
  const info = respond(request, database);
  return fault ? { ...info, failure: fault.code } : info;
}

function toHostEntry({ peer }: { peer: Peer }, _: Database, answer: Answer): HostEntry | null {
  if (answer.fault) throw noAnswer(answer);
  const [name, ...aliases] = answer.values;
  return name ? { name, aliases, addrtype: familyOf(peer.address), address: peer.address } : null;
}

/** The functions of a resolver. All their I/O goes through `database`. */
export function resolverOver(database: Database): Resolver {
  const { queue, interfaces } = database;
  return {
    getnameinfo: (sa, flags = 0, given = undefined) =>
      new Promise((resolve, reject) => {
        const options = optionsOf(given);
        queue.throwIfCanceled(options?.signal);
        const request = readRequest(interfaces, sa, flags, options);
        if (request.needsName)
          inOneInstant(() =>
            new NameLookup(database, request, toNameInfo, options, resolve, reject).proceed(),
          );
        else resolve(respond(request, database));
      }),

    getnameinfoSync(sa, flags, given) {
      const options = optionsOf(given);
      queue.throwIfCanceled(options?.signal);
      const request = readRequest(interfaces, sa, flags ?? 0, options);
      if (request.needsName)
        throw failure("EAI_BADFLAGS", "getnameinfoSync needs NI_NUMERICHOST or hostlen 0");
      return respond(request, database);
    },

    gethostbyaddr: (addr, len, type, options) =>
      new Promise((resolve, reject) => {
        queue.throwIfCanceled(options?.signal);
        const peer = readHostArguments(interfaces, addr, len, type);
        if (peer)
          new NameLookup(database, { peer }, toHostEntry, options, resolve, reject).proceed();
        else resolve(null);
      }),

    getservbyport(given, proto) {
      queue.throwIfCanceled();
      const port = toPort(given);
      return port === undefined ? null : database.services().copyOf(port, proto);
    },

    close: database.close,
  };
}
