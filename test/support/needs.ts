import { spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { networkInterfaces } from "node:os";
import { join } from "node:path";
import { describe, test } from "vitest";

/**
 * A suite that needs something of the machine. Each need gives the reason why it is not met, or
 * nothing. An unmet need skips the suite, or fails it where INET_NO_SKIP is set, as in CI.
 * The test data is optional even there, since it is not part of the repository.
 */
export function describeWith(needs, name, body) {
  const reason = needs.map((need) => need()).find(Boolean);
  if (!reason) return describe(name, body);
  return test(name, (context) => {
    context.task.meta.lacksTestData = reason === testData();
    if (process.env.INET_NO_SKIP && !context.task.meta.lacksTestData) throw new Error(reason);
    context.skip(reason);
  });
}

/** For a test that needs `sh` and its tools. */
export const posixTest = test.skipIf(process.platform === "win32");

export const testData = () => !process.env.INET_TEST_DATA && "INET_TEST_DATA is not set";

export const glibc = () =>
  !process.report.getReport().header.glibcVersionRuntime && "this system has no glibc";

export const linuxX64 = () =>
  `${process.platform} ${process.arch}` !== "linux x64" &&
  "the runtimes are those for Linux on x64";

export const ipv6Linux = () =>
  !(
    process.platform === "linux" &&
    process.arch.endsWith("64") &&
    networkInterfaces().lo?.some(({ address }) => address === "::1")
  ) && "this is not 64-bit Linux with ::1";

export const command = (name) => () =>
  process.platform === "win32"
    ? `the tests do not use ${name} on Windows`
    : spawnSync("sh", ["-c", `command -v ${name}`]).status !== 0 && `${name} is not installed`;

export const namespaces = () =>
  spawnSync("unshare", ["-rnm", "ip", "link", "set", "lo", "up"]).status !== 0 &&
  "cannot make network namespaces with unshare and ip";

export const dataPath = (name) => join(process.env.INET_TEST_DATA, name);
export const readData = (name) => readFileSync(dataPath(name), "utf8");
export const dataLines = (name) => readData(name).trim().split("\n");
