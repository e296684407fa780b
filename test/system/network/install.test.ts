import { once } from "node:events";
import http from "node:http";
import net from "node:net";
import { expect, onTestFinished, test } from "vitest";
import { certificate } from "../../support/certificate";
import { startDoh, zone } from "../../support/dns";
import { scratchFolder } from "../../support/files";
import { serve } from "./names-setup";
import { bundleAddrinfo, runProgram } from "./processes";

const { folder } = scratchFolder();
const [ESM, CJS] = ["mjs", "cjs"].map((ending) => bundleAddrinfo(`${folder}/addrinfo.${ending}`));
const HOST = "127.0.0.9";

async function listen(server, port) {
  onTestFinished(() => new Promise((resolve) => server.close(resolve)));
  await once(server.listen(port, HOST), "listening");
}

/** As much of Redis as a driver needs to connect and ping. */
function redis(socket) {
  const REPLIES = { info: "$9\r\nloading:0", ping: "+PONG" };
  socket.on("error", () => {});
  socket.on("data", (data) => {
    for (const [, command] of String(data).matchAll(/\*\d+\r\n\$\d+\r\n(\w+)/g))
      socket.write(`${REPLIES[command.toLowerCase()] ?? "+OK"}\r\n`);
  });
}

test.each([
  ["ESM", "install.mjs", ESM],
  ["CommonJS", "install.cjs", CJS],
])("from %s, fetch, ioredis and node:dns use it until the undo", async (_, program, copy) => {
  await serve(() => undefined);
  await serve(zone({ "only.test": [HOST] }), "127.0.0.2");
  const web = http.createServer((_, response) =>
    response.writeHead(200, { connection: "close" }).end("hello"),
  );
  await listen(web, 80);
  await listen(net.createServer(redis), 6379);
  expect(await runProgram(program, [copy, "127.0.0.2"])).toEqual({
    before: Array(4).fill("ENOTFOUND"),
    installed: ["hello", "PONG", HOST, HOST],
    after: Array(4).fill("ENOTFOUND"),
    isRestored: true,
  });
});

/** The address that each source gives for both.test. */
const GIVES = { system: "192.0.2.1", https: "192.0.2.2" };

// A resolver is its source, with `+` if it is installed. The second is of another copy of the package.
test.each([
  "+https",
  "+system",
  "+https +https",
  "+system +system",
  "+https +system",
  "+system +https",
  "+https system",
  "+system https",
  "+https https",
])("no resolver waits on itself: %s", async (row) => {
  const pem = await certificate(folder);
  await serve(zone({ "web.test": ["127.0.0.1"], "both.test": [GIVES.system] }));
  const doh = await startDoh(zone({ "both.test": [GIVES.https] }), pem);
  onTestFinished(doh.close);
  const options = {
    system: { useSystemResolver: true },
    https: { servers: [doh.url.replace("127.0.0.1", "web.test")] },
  };
  const resolvers = row.split(" ").map((word, i) => {
    const source = word.replace("+", "");
    return { source, copy: [ESM, CJS][i], options: options[source], installs: word !== source };
  });
  const answering = [resolvers.findLast(({ installs }) => installs), ...resolvers];
  const env = { NODE_EXTRA_CA_CERTS: pem.file };
  expect(await runProgram("install-copies.mjs", [JSON.stringify(resolvers)], env)).toEqual({
    found: answering.map(({ source }) => GIVES[source]),
    isRestored: true,
  });
  expect(doh.requests.map(({ query }) => query.questions[0].name)).not.toContain("web.test");
});
