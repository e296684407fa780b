// `install()` from ESM, with named imports. The arguments are the package and a DNS server.
import { lookup } from "node:dns";
import { lookup as promised } from "node:dns/promises";
import tryClients from "./install-clients.cjs";

const [path, server] = process.argv.slice(2);
const resolver = (await import(path)).createAddrResolver({ servers: [server] });
await tryClients(resolver, () => ({ lookup, promised }));
