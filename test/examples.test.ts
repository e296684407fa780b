import { once } from "node:events";
import { createServer } from "node:http";
import { gzipSync } from "node:zlib";
import { createCidrSet, createResolver, formatIP, parseIP } from "@inet/all";
import { ipKeyGenerator } from "express-rate-limit";
import proxyAddr from "proxy-addr";
import { expect, onTestFinished, test } from "vitest";
import { createGuardedServer, DenyList } from "../examples/src/deny-list";
import { createLoggingServer } from "../examples/src/peer-log";
import { rateLimitKey } from "../examples/src/rate-limit-key";
import { clientAddress } from "../examples/src/trusted-proxy";
import { ptr, startDns } from "./support/dns";
import { seeded, withZeroGroups } from "./support/random";

test("the server logs its peer by a name that resolves back", async () => {
  const dns = await startDns((_, type) =>
    type === "PTR" ? ptr("peer.example") : { answers: [{ type: "A", data: "127.0.0.1" }] },
  );
  // The default deadline is one that a busy machine could overrun.
  const resolver = createResolver({ order: ["dns"], servers: [dns.address], timeout: 3_600_000 });
  const server = createLoggingServer(resolver, (line) => server.emit("logged", line)).listen(
    0,
    "127.0.0.1",
  );
  onTestFinished(dns.close);
  onTestFinished(() => void server.close());
  await once(server, "listening");
  const logged = once(server, "logged");
  expect(await (await fetch(`http://127.0.0.1:${server.address().port}/a`)).text()).toBe("hello\n");
  expect(await logged).toEqual(['peer.example GET "/a"']);
});

test("the trusted-proxy check agrees with proxy-addr", () => {
  const trusted = [
    "127.0.0.1",
    "10.0.0.0/8",
    "172.16.0.0/255.240.0.0",
    "fc00::/7",
    "::ffff:192.168.0.0/112",
  ];
  const [ours, theirs] = [createCidrSet(trusted), proxyAddr.compile(trusted)];
  const random = seeded(7239);
  const ipv4 = () =>
    `${random.pick(["10.0", "11.0", "172.31", "172.32", "192.168", "127.0"])}.0.${random(3)}`;
  const hop = () =>
    random.pick([
      ipv4(),
      ipv4(),
      `::ffff:${ipv4()}`,
      "FD00::1",
      "fe00::1",
      "2001:db8::10.0.0.1",
      "unknown",
    ]);
  for (let i = 0; i < 1500; i++) {
    const [remoteAddress, header] = [
      hop(),
      Array.from({ length: random(5) }, hop).join(random.pick([",", ", "])),
    ];
    const request = { socket: { remoteAddress }, headers: { "x-forwarded-for": header } };
    const address = parseIP(proxyAddr(request, theirs));
    expect(clientAddress(remoteAddress, header, ours)).toBe(address && formatIP(address));
  }
});

test.each([
  ["192.0.2.7, 10.0.0.6:4711", "192.0.2.7"],
  ["192.0.2.7, [2001:db8::1]:443, [::ffff:10.0.0.6]:80", "2001:db8::1"],
  ["192.0.2.7, 10.0.0.6%junk !", null],
  ["192.0.2.7, ::ffff:10.0.0.6%junk !", null],
])("behind 10.0.0.0/8, the client of %s is %s", (header, client) => {
  expect(clientAddress("10.0.0.1", header, createCidrSet(["10.0.0.0/8"]))).toBe(client);
});

test("the rate-limit key agrees with express-rate-limit", () => {
  const random = seeded(6585);
  for (let i = 0; i < 2000; i++) {
    const ipv4 = random.bytes(4).join(".");
    const ipv6 = formatIP(withZeroGroups(random, 2 * random(128)));
    const prefix = random.pick([undefined, 32, 48, 64]);
    for (const peer of [ipv4, `::ffff:${ipv4}`, ipv6, ipv6.toUpperCase(), "unknown"]) {
      expect(rateLimitKey(peer, prefix)).toBe(ipKeyGenerator(peer, prefix));
    }
  }
});

test("the deny list follows a good download, and keeps the old set after a bad one", async () => {
  async function listen(server) {
    // No timer may close an idle connection just as the next request takes it.
    server.keepAliveTimeout = 0;
    await once(server.listen(0, "127.0.0.1"), "listening");
    onTestFinished(() => server.close().closeAllConnections());
    return `http://127.0.0.1:${server.address().port}/`;
  }
  let serve;
  const logged = [];
  const deny = new DenyList(await listen(createServer((_, response) => serve(response))), (line) =>
    logged.push(line),
  );
  const guarded = await listen(createGuardedServer(deny));
  async function after(download) {
    serve = typeof download === "function" ? download : (response) => response.end(download);
    return [await deny.refresh(), (await fetch(guarded)).status];
  }
  const other = "192.0.2.0/24\n";
  expect(await after(gzipSync("; spam\n127.0.0.0/8 ; SBL1\n"))).toEqual([true, 403]);
  for (const [download, cause] of [
    [`${other}127.0.0.0/33\n`, /line 2/],
    ["<html>\n<p>Try later</p>\n", /no valid prefix/],
    ["# nothing today\n", /it is empty/],
    [gzipSync(other).subarray(0, -4), /truncated/],
    [(response) => response.writeHead(503).end(other), /503/],
    [(response) => response.write(other, () => response.destroy()), /terminated/],
  ]) {
    expect(await after(download)).toEqual([false, 403]);
    expect(logged.at(-1)).toMatch(cause);
  }
  expect(await after(other)).toEqual([true, 200]);
});
