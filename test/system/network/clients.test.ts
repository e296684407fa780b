import { createSocket } from "node:dgram";
import nodeDns from "node:dns";
import { once } from "node:events";
import http from "node:http";
import { connect } from "node:net";
import { text } from "node:stream/consumers";
import tls from "node:tls";
import { promisify } from "node:util";
import { lookup } from "@inet/all";
import { Agent, fetch } from "undici";
import { afterAll, expect, onTestFinished, test } from "vitest";
import { peerName } from "../../../examples/src/access-control";
import { publicFetch } from "../../../examples/src/public-fetch";
import { certificate } from "../../support/certificate";
import { ptr, RCODE, zone } from "../../support/dns";
import { scratchFolder } from "../../support/files";
import { serve, watchSources } from "./names-setup";
import { sh } from "./setup";

/** IANA calls this address global. It exists only in this namespace. */
const PUBLIC = "192.0.0.9";
// Packets for 2001:db8::/32 leave by a link on which nobody answers.
sh(`ip address add ${PUBLIC}/32 dev lo
  ip link add near type veth peer name far; ip link set near up; ip link set far up
  ip address add 2001:db8::1/64 dev near nodad; ip address add 198.51.100.1/24 dev near`);

const ZONE = {
  "web.test": [PUBLIC],
  "dual.test": [PUBLIC, "2001:db8::dead"],
  "inner.test": ["127.0.0.1"],
  "mixed.test": [PUBLIC, "10.0.0.1"],
  "down.test": { rcode: RCODE.SERVFAIL },
  "empty.test": [],
  "xn--bcher-kva.test": [PUBLIC],
};
const reached = [];
const web = http
  .createServer((request, response) => {
    const to = new URL(request.url, "http://test").searchParams.get("to");
    reached.push(request.socket.localAddress);
    response
      .writeHead(to ? 302 : 200, { connection: "close", ...(to && { location: to }) })
      .end("hello");
  })
  .listen(80, "::");
afterAll(() => web.close());
const { folder } = scratchFolder();

test("lookup gives the results and errors of dns.lookup", async () => {
  await serve(zone(ZONE));
  const outcome = (implementation, ...args) =>
    promisify(implementation)(...args).catch(({ code, syscall, hostname, message, errno }) => ({
      code,
      syscall,
      hostname,
      message,
      errno: errno === -3007 ? -3008 : errno,
    }));
  const { ADDRCONFIG, V4MAPPED, ALL } = nodeDns;
  for (const name of [
    "web.test",
    "dual.test",
    "bücher.test",
    "none.test",
    "empty.test",
    "down.test",
    "127.1",
    "a b",
  ]) {
    for (const options of [
      undefined,
      4,
      6,
      { all: true },
      { all: true, hints: ADDRCONFIG },
      { all: true, verbatim: false },
      { order: "ipv6first" },
      { all: true, family: 6, hints: V4MAPPED | ALL },
    ]) {
      // For an address of the other family, glibc has a code of its own.
      if (name === "127.1" && options === 6) continue;
      expect(await outcome(lookup, name, options), JSON.stringify([name, options])).toEqual(
        await outcome(nodeDns.lookup, name, options),
      );
    }
  }
});

test("http.get, and fetch through undici", async () => {
  const dns = await serve(zone(ZONE));
  const sources = watchSources();
  const [response] = await once(
    http.get("http://web.test/", { agent: new http.Agent({ lookup }) }),
    "response",
  );
  const dispatcher = new Agent({ connect: { lookup } });
  expect(await text(response)).toBe("hello");
  expect(await (await fetch("http://web.test/", { dispatcher })).text()).toBe("hello");
  await expect(fetch("http://none.test/", { dispatcher })).rejects.toMatchObject({
    cause: { code: "ENOTFOUND" },
  });
  expect(dns.queries).toHaveLength(6);
  expect(sources).toEqual(["dns", "dns", "dns"]);
});

test.each([{}, { family: 4 }, { family: "IPv4" }, { autoSelectFamily: false }])(
  "tls.connect with %j",
  async (options) => {
    await serve(zone(ZONE));
    const pem = await certificate(folder);
    const server = tls.createServer(pem, (socket) => socket.end("secure")).listen(0, PUBLIC);
    onTestFinished(() => void server.close());
    await once(server, "listening");
    expect(
      await text(
        tls.connect({
          host: "web.test",
          port: server.address().port,
          ca: pem.cert,
          lookup,
          ...options,
        }),
      ),
    ).toBe("secure");
  },
);

test("a dual-stack connect goes on when its first address is dead", async () => {
  await serve(zone(ZONE));
  const socket = connect({ host: "dual.test", port: 80, lookup });
  await once(socket, "connect");
  expect(socket.autoSelectFamilyAttemptedAddresses).toEqual(["2001:db8::dead:80", `${PUBLIC}:80`]);
  socket.destroy();
});

test("dgram binds and sends by name", async () => {
  await serve(zone(ZONE));
  const socket = createSocket({ type: "udp4", lookup }).bind(7000);
  socket.send("hello", 7000, "web.test");
  expect(String((await once(socket, "message"))[0])).toBe("hello");
  socket.close();
});

test("the manual page's example gives a name, or the number for a forged one or none", async () => {
  await serve((name) => ({ 1: ptr("peer.example"), 2: ptr("10.1.1.1") })[name[0]]);
  const names = await Promise.all(
    [1, 2, 3].map((last) => peerName({ address: `192.0.2.${last}` })),
  );
  expect(names).toEqual(["peer.example", "192.0.2.2", "192.0.2.3"]);
});

test("the public fetch reaches global addresses alone, whatever the name, literal or redirect", async () => {
  let answers = 0;
  await serve(
    zone(
      {
        ...ZONE,
        "rebind.test": (type) => (type === "A" ? [answers++ ? "127.0.0.1" : PUBLIC] : []),
      },
      0,
    ),
  );
  reached.length = 0;
  const get = (url) =>
    publicFetch(url).then(
      (response) => response.text(),
      ({ cause }) => cause.message,
    );
  const inner = [
    "inner.test",
    "mixed.test",
    "localhost",
    "127.0.0.1",
    "0x7f.1",
    "[::1]",
    "[::ffff:127.0.0.1]",
  ].map((host) => `http://${host}/`);
  for (const url of [
    ...inner,
    ...inner.map((to) => `http://web.test/?to=${encodeURIComponent(to)}`),
  ]) {
    expect(await get(url), url).toMatch(/not a global address/);
  }
  expect(await get(`http://${PUBLIC}/?to=http://web.test/`)).toBe("hello");
  expect(await get("http://rebind.test/")).toBe("hello");
  expect(await get("http://rebind.test/")).toMatch(/loopback/);
  expect(new Set(reached)).toEqual(new Set([`::ffff:${PUBLIC}`]));
});
