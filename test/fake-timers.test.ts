// A retry must come by itself while a test's timers are faked. That takes real timers, so the calls
// have a deadline that no machine is slow enough to reach.

import { expect, onTestFinished, test } from "vitest";
import { bundleSource } from "../scripts/bundle.mjs";
import { ROOT, run } from "./support/cli";
import { startDns, zone } from "./support/dns";

const BUNDLE = await bundleSource("addrinfo", "index");
const LOAD = `const { createAddrResolver } = require(${JSON.stringify(BUNDLE)});`;
const NODE =
  'require("node:test").mock.timers.enable({ apis: ["setTimeout", "setImmediate", "Date"] });';
const SINON = `require("@sinonjs/fake-timers").install({
  toFake: ["setTimeout", "clearTimeout", "setImmediate", "nextTick", "queueMicrotask", "performance", "hrtime", "Date"] });`;

test.each([
  ["Node's fake timers", LOAD + NODE],
  ["sinon's, from after the import", LOAD + SINON],
  ["sinon's, from before the import", SINON + LOAD],
])("under %s, a lookup is retried, sorted and answered", async (_, start) => {
  let tries = 0;
  const known = zone({ "h.test": ["127.0.0.1", "fe80::1"] });
  const server = await startDns((name, type) =>
    ++tries > 2 ? known(name, type) : { silent: true },
  );
  onTestFinished(server.close);
  const script = `${start}
    createAddrResolver({ hosts: "", servers: ["${server.address}"], timeout: 3_600_000 }).lookup("h.test.", (...results) =>
      require("node:fs").writeSync(1, JSON.stringify(results)))`;
  const { stdout } = await run(process.execPath, ["-e", script], {
    cwd: `${ROOT}test`,
    timeout: 50_000,
  });
  expect(stdout).toBe('[null,"127.0.0.1",4]');
});
