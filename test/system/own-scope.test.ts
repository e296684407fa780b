// `publish-to --scope`, on a registry on loopback that is the projects' only one.
import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { afterAll, beforeAll, expect, test } from "vitest";
import { succeed } from "../support/cli";
import { scratchClone } from "../support/clone";
import { scratchFolder } from "../support/files";
import { PACKAGES, tool, userEnv } from "../support/install";
import { command, describeWith } from "../support/needs";
import { startRegistry } from "../support/registry";

const PROGRAM = `import { cidrContains, type Cidr } from "@acme/inet-cidr";
  import { createAddrResolver, type ServiceEntry } from "@acme/inet-all";
  // @ts-expect-error: the types come from dependencies, and are not \`any\`
  export const wrong: [Cidr["address"], ServiceEntry] = [1, 1];
  const [{ address }] = await createAddrResolver({ hosts: "10.1.2.3 db" }).getaddrinfo("db");
  console.log(cidrContains("10.0.0.0/8", address));`;

describeWith([command("npm"), command("git")], "under another scope", () => {
  const { folder } = scratchFolder();
  const MANAGERS = { npm: "npm", pnpm: tool("pnpm") };
  let registry;
  let clone;
  const publish = () => clone.pnpm("publish-to", registry.url, "--scope", "@acme");
  const inside = (name, program, ...args) => {
    const env = { ...userEnv, CI: "", npm_config_registry: registry.url };
    return succeed(program, args, { cwd: `${folder}/${name}`, env });
  };
  const installed = (name) =>
    JSON.parse(readFileSync(`${folder}/${name}/node_modules/@acme/inet-cidr/package.json`, "utf8"));

  beforeAll(async () => {
    [registry, clone] = [
      await startRegistry(`${folder}/registry`),
      await scratchClone(`${folder}/clone`),
    ];
    await clone.release();
    writeFileSync(`${clone.cwd}/.git/info/exclude`, ".npmrc\n");
    writeFileSync(`${clone.cwd}/.npmrc`, registry.npmrc);
  });
  afterAll(() => registry?.close());

  // These tests are the steps of one story, and run in order.
  test("every package is published", async () =>
    expect((await publish()).match(/^\+ @acme\/inet-/gm)).toHaveLength(PACKAGES.length));

  test.each(Object.keys(MANAGERS))("%s installs them by name, with types", async (name) => {
    mkdirSync(`${folder}/${name}`);
    writeFileSync(`${folder}/${name}/package.json`, "{}");
    writeFileSync(`${folder}/${name}/use.mts`, PROGRAM);
    await inside(
      name,
      MANAGERS[name],
      "add",
      "@acme/inet-cidr",
      "@acme/inet-all",
      "@acme/inet-cli",
    );
    await inside(
      name,
      tool("tsc"),
      "--strict",
      "--module",
      "node16",
      "--target",
      "es2022",
      "use.mts",
    );
    expect(await inside(name, "node", "use.mjs")).toBe("true\n");
    expect(await inside(name, "node_modules/.bin/inet", "resolve", "0::1")).toBe("0::1\t::1\n");
    expect(`${installed(name).gitHead}\n`).toBe(await clone.git("rev-parse", "HEAD"));
  });

  test("a later release publishes only the new versions", async () => {
    clone.addChangeset("cidr", "patch");
    await clone.release();
    const { cidr, cli } = clone.versions();
    expect((await publish()).match(/(?<=^\+ ).*/gm)).toEqual([
      `@acme/inet-cidr@${cidr}`,
      `@acme/inet-cli@${cli}`,
    ]);
  });

  test("npm upgrades the copy that other packages use by its alias", async () => {
    await inside("npm", "npm", "update", "@inet/cidr");
    expect(await inside("npm", "node", "-p", 'require("@inet/cidr/package.json").version')).toBe(
      `${clone.versions().cidr}\n`,
    );
  });

  test.each(Object.keys(MANAGERS))("%s upgrades one package by name", async (name) => {
    await inside(name, MANAGERS[name], "add", "@acme/inet-cidr@latest");
    expect(installed(name).version).toBe(clone.versions().cidr);
    expect(await inside(name, "node", "use.mjs")).toBe("true\n");
  });
});
