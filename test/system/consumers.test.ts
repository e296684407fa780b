import { cpSync, mkdtempSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { beforeAll, expect, onTestFinished, test } from "vitest";
import { startReleasedDns } from "../released/server";
import { ROOT } from "../support/cli";
import { scratchFolder } from "../support/files";
import { install, pack, tool } from "../support/install";
import { command, describeWith } from "../support/needs";

const RELEASES = readdirSync(`${ROOT}test/released`).filter((name) => /^[\da-f]{7}$/.test(name));
const COMPILERS = ["5.0.4", "5.9.3", "7.1.2"];

describeWith([command("npm")], "the packed packages, in users' tools", () => {
  const { folder } = scratchFolder();
  const app = `${folder}/app`;
  let inside;

  beforeAll(async () => {
    const tools = [
      ...COMPILERS.map((version) => `ts-${version}@npm:typescript@${version}`),
      // The last of Node's types that TypeScript 5.0 can read.
      "old-node-types@npm:@types/node@20.16.15",
      "jest@30.5.2",
      "jest-environment-jsdom@30.5.2",
    ];
    const tarballs = Object.values(await pack(`${folder}/tarballs`));
    inside = await install(app, [...tarballs, ...tools], ["--no-bin-links"]);
    for (const release of RELEASES)
      cpSync(`${ROOT}test/released/${release}/library.ts`, `${app}/${release}.ts`);
    cpSync(`${ROOT}test/system/programs/types.ts`, `${app}/types.ts`);
  });

  /** The released program, bundled as CommonJS, and the arguments of its `main`. */
  async function bundleReleased(release, name, ...options) {
    const dns = await startReleasedDns();
    onTestFinished(dns.close);
    const settings = ["--bundle", "--platform=node", "--log-level=error", `--outfile=${name}`];
    await inside(tool("esbuild"), [`${release}.ts`, ...settings, ...options]);
    return JSON.stringify([mkdtempSync(`${folder}/files-`), dns.address]).slice(1, -1);
  }

  test.each(COMPILERS)(
    "TypeScript %s compiles old programs and the type tests",
    async (version) => {
      const compile = (...args) =>
        inside("node", [
          `node_modules/ts-${version}/bin/tsc`,
          "--strict",
          "--noEmit",
          "--target",
          "es2022",
          "--module",
          "node16",
          ...args,
        ]);
      const types =
        version < "5.7"
          ? ["--typeRoots", "node_modules", "--types", "old-node-types"]
          : ["--typeRoots", `${ROOT}node_modules/@types`, "--types", "node"];
      expect(
        await compile(...RELEASES.map((name) => `${name}.ts`), "--skipLibCheck", ...types),
      ).toBe("");
      expect(await compile("types.ts", "--typeRoots", "none")).toBe("");
    },
  );

  test.each(
    RELEASES.flatMap((release) => [
      [`${release}.cjs`, "cjs", release],
      [`${release}.mjs`, "esm", release],
    ]),
  )("a server that esbuild bundles as %s works", async (name, format, release) => {
    const args = await bundleReleased(release, name, `--format=${format}`);
    const script = `import("./${name}").then(({ main }) => main(${args})).then(console.log)`;
    expect(await inside("node", ["-e", script])).toBe("passed\n");
  });

  test.each(RELEASES)("the program of %s works under Jest with jsdom", async (release) => {
    const args = await bundleReleased(release, "released.cjs", "--packages=external");
    writeFileSync(
      `${app}/use.test.cjs`,
      `test("released", async () => expect(await require("./released.cjs").main(${args})).toBe("passed"));`,
    );
    const config = { testEnvironment: "jsdom", testRegex: "use.test.cjs", transform: {} };
    const report = await inside("node", [
      "node_modules/jest/bin/jest.js",
      "--json",
      "--config",
      JSON.stringify(config),
    ]);
    expect(JSON.parse(report).numPassedTests).toBe(1);
  });

  test("lists work under Jest with jsdom, after the line in their README", async () => {
    const readme = readFileSync(`${ROOT}packages/lists/README.md`, "utf8");
    const [, setup] = /`(Object\.assign\(globalThis.*?)`/.exec(readme);
    const sizes = '[{}, { extract: true }].map((options) => parseCidrList("::1 é", options).size)';
    writeFileSync(
      `${app}/lists.test.cjs`,
      `${setup};
      const { parseCidrList } = require("@inet/lists");
      test("lists", () => expect(${sizes}).toEqual([1, 1]));`,
    );
    const config = { testEnvironment: "jsdom", testRegex: "lists.test.cjs", transform: {} };
    const jest = ["node_modules/jest/bin/jest.js", "--json", "--config", JSON.stringify(config)];
    expect(JSON.parse(await inside("node", jest)).numPassedTests).toBe(1);
  });
});
