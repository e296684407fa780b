import { fileURLToPath } from "node:url";
import { defineConfig } from "vitest/config";

const packages: string = fileURLToPath(new URL("packages", import.meta.url));

export default defineConfig({
  resolve: { alias: [{ find: /^@inet\/([\w-]+)$/, replacement: `${packages}/$1/src/index.ts` }] },
  test: {
    reporters: process.env.INET_TEST_REPORT ? ["default", "json"] : ["default"],
    outputFile: process.env.INET_TEST_REPORT,
    coverage: { include: ["packages/*/src/**"], reporter: ["text", "json"] },
    projects: [
      {
        extends: true,
        test: {
          name: "unit",
          include: ["packages/*/test/**/*.test.ts", "test/*.test.ts"],
          testTimeout: 60_000,
        },
      },
      {
        extends: true,
        test: {
          name: "system",
          include: ["test/system/*.test.ts"],
          testTimeout: 600_000,
          hookTimeout: 600_000,
        },
      },
      { extends: true, test: { name: "fuzz", include: ["test/fuzz/*.test.ts"], testTimeout: 0 } },
      {
        // test/system/socket.test.ts runs this one, inside a network namespace.
        extends: true,
        test: {
          name: "network",
          include: process.env.INET_OWN_NETWORK ? ["test/system/network/*.test.ts"] : [],
          testTimeout: 60_000,
        },
      },
    ],
  },
});
