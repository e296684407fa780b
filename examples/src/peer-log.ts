// An HTTP server that logs each peer by name. The reply never waits for the lookup.
import { createServer, type Server } from "node:http";
import { NI_NUMERICSERV, type Resolver } from "@inet/nameinfo";

export function createLoggingServer(resolver: Resolver, log: (line: string) => void): Server {
  return createServer((request, response) => {
    const { remoteAddress = "", remotePort } = request.socket;
    response.end("hello\n");
    // The owner of an address chooses its name, so keep only one that resolves back.
    resolver
      .getnameinfo({ address: remoteAddress, port: remotePort }, NI_NUMERICSERV, { verify: true })
      .then(
        ({ host }) => host,
        () => remoteAddress,
      )
      .then((host) => log(`${host} ${request.method} ${JSON.stringify(request.url)}`));
  });
}
