// A server that refuses the addresses of a published block list. A download that is bad in any way
// leaves the last good list in force: an incomplete or empty list would let blocked clients in.
import { createServer, type Server } from "node:http";
import { type CidrSet, createCidrSet } from "@inet/cidr";
import { readCidrList } from "@inet/lists";

export class DenyList {
  set: CidrSet = createCidrSet([]);

  constructor(
    private readonly url: string,
    private readonly log: (line: string) => void,
  ) {}

  /** Downloads the list, and returns whether it has replaced the old one. */
  async refresh(): Promise<boolean> {
    try {
      const response = await fetch(this.url, { signal: AbortSignal.timeout(60_000) });
      if (!response.ok || !response.body) throw new Error(`the status is ${response.status}`);
      const list = await readCidrList(response.body, {
        onNote: ({ message }) => this.log(message),
      });
      if (list.size === 0) throw new Error("it is empty");
      this.set = list.toSet();
      return true;
    } catch (error) {
      this.log(`keeping the old list: ${(error as Error).message}`);
      return false;
    }
  }
}

export function createGuardedServer(deny: DenyList): Server {
  return createServer((request, response) => {
    // A socket that has closed has no address.
    const peer = request.socket.remoteAddress;
    const isDenied = peer === undefined || deny.set.has(peer);
    response.writeHead(isDenied ? 403 : 200).end(isDenied ? "denied\n" : "hello\n");
  });
}
