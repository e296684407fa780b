// The shared cases, and those that need files and DNS. Takes a hosts file, a DNS server and a DoH server.
import process from "node:process";
import { createResolver, NI_NAMEREQD } from "@inet/all";
import { createSocket } from "@inet/socket";
import { runCases, runServerCases } from "./cases.mjs";

const [hostsFile, server, doh] = process.argv.slice(2);
const host = (address, timeout) =>
  createResolver({ hostsFile, servers: [server], timeout })
    .getnameinfo({ address }, NI_NAMEREQD)
    .then(
      (info) => info.host,
      (error) => error.code,
    );

/** Sends more than the socket reads at one waking. */
async function echo() {
  const socket = createSocket().bind(0, "::1");
  for (let i = 1; i <= 100; i++) socket.send(`${i}`, socket.address().port, "::1");
  let count = 0;
  for await (const [message] of socket)
    if (Number(message) === ++count && count === 100) socket.close();
  return count;
}

const rows = [
  ...(await runCases()),
  [await host("192.0.2.9"), "from-file"],
  ...(await runServerCases(server)),
  ...(await runServerCases(doh)),
  [await host("192.0.2.4"), "over-tcp.example"],
  [await host("192.0.2.2"), "EAI_NONAME"],
  [await host("192.0.2.3", 100), "EAI_AGAIN"],
  [await echo().catch((error) => error.code), process.versions.bun ? "ENOTSUP" : 100],
];
console.log(JSON.stringify(rows));
