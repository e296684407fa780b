// Asks for 100,000 names at once, and prints each address that gets none.
import { createResolver, type NameInfo, type Resolver } from "@inet/nameinfo";
import { addresses } from "../support/dns-server.js";

const resolver: Resolver = createResolver({ concurrency: 256 });
const found: NameInfo[] = await Promise.all(
  addresses(100_000).map((address) => resolver.getnameinfo({ address })),
);
for (const { host, hostIsNumeric } of found) if (hostIsNumeric) console.log(host);
