import { fileURLToPath } from "node:url";
import { defineConfig, type TestProjectConfiguration } from "vitest/config";

const root: string = fileURLToPath(new URL(".", import.meta.url));

/** turbo starts one run for each package, so `%p` in the report's path stands for the process id. */
const report: string | undefined = process.env.INET_TEST_REPORT?.replace("%p", `${process.pid}`);

const KERNEL = "test/support/kernel.ts";
const FROM_SOURCE = "test/support/bundle-source.ts";
const FROM_BUILD = "test/support/build.ts";

function project(
  name: string,
  include: string[],
  timeout: number,
  globalSetup: string[] = [],
): TestProjectConfiguration {
  return {
    extends: true,
    test: {
      name,
      include,
      globalSetup,
      testTimeout: timeout,
      hookTimeout: timeout,
      // A process for each of these small files would cost more than its tests do.
      isolate: name !== "unit" && name !== "command",
    },
  };
}

export default defineConfig({
  root,
  resolve: {
    alias: [{ find: /^@inet\/([\w-]+)$/, replacement: `${root}packages/$1/src/index.ts` }],
  },
  test: {
    reporters: report ? ["default", "json"] : ["default"],
    outputFile: report,
    coverage: { include: ["packages/*/src/**"], reporter: ["text", "json"] },
    // The command's tests run it as a process, so no import leads from them to the source.
    forceRerunTriggers: [`${root}packages/*/{src,assembly}/**`],
    projects: [
      project("unit", ["packages/!(cli)/test/**/*.test.ts"], 60_000, [KERNEL]),
      project("command", ["packages/cli/test/*.test.ts"], 60_000, [FROM_SOURCE]),
      project("across", ["test/*.test.ts"], 60_000, [FROM_SOURCE]),
      project("platforms", ["test/platforms/*.test.ts"], 600_000, [FROM_BUILD]),
      project("system", ["test/{built,released,system}/*.test.ts"], 600_000, [
        FROM_SOURCE,
        FROM_BUILD,
      ]),
      project("fuzz", ["test/fuzz/*.test.ts"], 0, [FROM_SOURCE]),
      // test/system/namespaces.test.ts runs this one, inside a network namespace.
      project(
        "network",
        process.env.INET_OWN_NETWORK ? ["test/system/network/*.test.ts"] : [],
        60_000,
      ),
    ],
  },
});
