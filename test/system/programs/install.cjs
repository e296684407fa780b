// `install()` from CommonJS. The arguments are the package and a DNS server.
const dns = require("node:dns");
const dnsPromises = require("node:dns/promises");
const tryClients = require("./install-clients.cjs");

const [path, server] = process.argv.slice(2);
const resolver = require(path).createAddrResolver({ servers: [server] });
tryClients(resolver, () => ({ lookup: dns.lookup, promised: dnsPromises.lookup }));
