import { createRequire } from "node:module";
import { gzipSync } from "node:zlib";
import { expect, test } from "vitest";
import { bundle } from "../support/bundle";
import { ROOT } from "../support/cli";

const require = createRequire(`${ROOT}packages/all/`);
const PACKAGES = Object.keys(require("./package.json").dependencies);
const shaken = (names, from) =>
  bundle(`export { ${names} } from "${from}"`, { minify: true, format: "esm" });
const size = (name, from) => gzipSync(shaken(name, from)).length;

test.each(PACKAGES)("a function of %s costs at most 5% more from @inet/all", (from) => {
  const functions = Object.entries(require(from)).filter(
    ([name, value]) => typeof value === "function" && name in require("./dist/index.cjs"),
  );
  expect(functions.length).toBeGreaterThan(0);
  for (const [name] of functions)
    expect(size(name, "@inet/all") / size(name, from), name).toBeLessThanOrEqual(1.05);
});

test.each([
  ["buildOptions, parseOptions, inet6_opt_next", "describeOption", "CALIPSO"],
  ["buildOptions, parseOptions, inet6_opt_next", "readRouterAlert", "Router Alert"],
  ["routerAlertOption, readRouterAlert", "jumboPayloadOption", "Jumbo"],
  ["cidrContains, createCidrSet", "classifyIP", "TEST-NET"],
  ["parseIP, formatIP", "diagnoseIP", "leading zero"],
  ["formatIP", "parseIP", "parseInt"],
  ["getnameinfo", "createResolver", "application/dns-message"],
  ["getnameinfo", "getaddrinfo", "udplite"],
  ["parseIP", "lookup", "promisify"],
  ["createCidrSet", "parseLines", "WebAssembly"],
])("%s carry nothing of %s", (names, other, mark) => {
  expect(shaken(other, "@inet/all")).toContain(mark);
  expect(shaken(names, "@inet/all")).not.toContain(mark);
});
