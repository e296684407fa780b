import { once } from "node:events";
import {
  appendFileSync,
  cpSync,
  existsSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  rmSync,
  writeFileSync,
} from "node:fs";
import { createServer } from "node:http";
import semver from "semver";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { run, succeed } from "../support/cli";
import { freshClone, scratchClone } from "../support/clone";
import { scratchFolder } from "../support/files";
import { install, PACKAGES, tool, userEnv } from "../support/install";
import { command, describeWith, linuxX64, namespaces } from "../support/needs";
import { writeReadmeSample } from "../support/samples";

const { folder } = scratchFolder();
const tools = `${folder}/tools/node_modules`;
const berry = ["node", `${tools}/berry/bin/yarn.js`];

/** Each package manager's command, and how it runs a program. */
const MANAGERS = {
  npm: [["npm"], ["node"]],
  pnpm: [[tool("pnpm")], ["node"]],
  yarn: [["node", `${tools}/yarn/bin/yarn.js`], ["node"]],
  "yarn 4": [berry, [...berry, "node"]],
  bun: [[`${tools}/bun/bin/bun`], [`${tools}/bun/bin/bun`]],
};

/** The options with which a package manager puts the packages of a workspace into one folder. */
const HOISTING = { npm: [], yarn: [], bun: ["--linker", "hoisted"] };

/** A registry that has nothing, and notes what it is asked for. */
const asked = [];
const registry = createServer((request, response) => {
  asked.push(decodeURIComponent(request.url));
  response.writeHead(404).end();
});

function newProject(name, text = '{\n  "private": true\n}\n') {
  const cwd = `${folder}/${name}`;
  mkdirSync(cwd);
  writeFileSync(`${cwd}/package.json`, text);
  const url = `http://127.0.0.1:${registry.address().port}/`;
  writeFileSync(`${cwd}/.npmrc`, `@inet:registry=${url}\naudit=false\n`);
  const env = {
    ...userEnv,
    // In CI, package managers refuse to change a lock file.
    CI: "",
    YARN_ENABLE_IMMUTABLE_INSTALLS: "0",
    YARN_ENABLE_TELEMETRY: "0",
    YARN_NPM_REGISTRY_SERVER: url,
    YARN_UNSAFE_HTTP_WHITELIST: "127.0.0.1",
    // Yarn 1 knows a tarball by its path, which an earlier run may have had.
    YARN_CACHE_FOLDER: `${cwd}-cache`,
    DO_NOT_TRACK: "1",
  };
  return {
    cwd,
    inside: (program, ...args) => succeed(program, args, { cwd, env }),
    text: () => readFileSync(`${cwd}/package.json`, "utf8"),
    tarballs: () => readdirSync(`${cwd}/vendor`).sort(),
  };
}

const filesOf = (versions, ...names) => names.map((name) => `inet-${name}-${versions[name]}.tgz`);

describeWith([linuxX64, namespaces, command("npm"), command("git")], "pnpm vendor", () => {
  let clone;
  let first;
  const vendor = ({ cwd }, ...names) => clone.pnpm("vendor", ...names, "--into", cwd);
  const [projects, workspaces] = [{}, {}];

  beforeAll(async () => {
    await once(registry.listen(0, "127.0.0.1"), "listening");
    const specs = [
      "yarn@1.22.22",
      "berry@npm:@yarnpkg/cli-dist@4.18.1",
      "bun@npm:@oven/bun-linux-x64@1.5.0",
    ];
    await install(`${folder}/tools`, specs, ["--no-bin-links", "--ignore-scripts"]);
    await succeed("chmod", ["+x", `${tools}/bun/bin/bun`]);
    await (await scratchClone(`${folder}/origin`)).release();
    clone = await freshClone(`${folder}/origin`, `${folder}/clone`);
    first = clone.versions();
  });
  afterAll(() => registry.close());

  // These tests are the steps of one story, and run in order.
  test("on a fresh clone, builds only what the package needs", async () => {
    const project = newProject("first");
    // A checkout of an older release leaves such a folder behind.
    mkdirSync(`${clone.cwd}/packages/gone/dist`, { recursive: true });
    await clone.pnpm("vendor", "cidr", "--into", "../first");
    const built = PACKAGES.filter((name) => existsSync(`${clone.cwd}/packages/${name}/dist`));
    expect(built).toEqual(["bytes", "cidr", "presentation"]);
    expect(project.tarballs()).toEqual(filesOf(first, ...built));
    expect(await clone.git("status", "--short")).toBe("");
  });

  test.each(Object.keys(MANAGERS))("%s installs it, and asks no registry", async (name) => {
    const [manager, runtime] = MANAGERS[name];
    const control = newProject(`${name} by name`, '{ "dependencies": { "@inet/bytes": "1" } }');
    await expect(control.inside(...manager, "install")).rejects.toThrow();
    expect(asked.splice(0)).toContain("/@inet/bytes");

    const project = newProject(name);
    projects[name] = project;
    await vendor(project, "cidr");
    await project.inside(...manager, "install");
    writeReadmeSample("cidr", project.cwd);
    await project.inside(...runtime, "sample.mjs");
    expect(asked).toEqual([]);
    await vendor(project, "nameinfo", "@inet/addrinfo");
    await project.inside(...manager, "install");
  });

  test.each(Object.keys(HOISTING))(
    "%s installs a workspace in which two members have it",
    async (name) => {
      const workspace = newProject(
        `${name} workspace`,
        '{ "private": true, "workspaces": ["apps/*"] }',
      );
      workspaces[name] = workspace;
      for (const member of ["a", "z"]) {
        const cwd = `${workspace.cwd}/apps/${member}`;
        mkdirSync(cwd, { recursive: true });
        writeFileSync(`${cwd}/package.json`, `{ "name": "${member}", "version": "1.0.0" }`);
        await vendor({ cwd }, "presentation");
      }
      await workspace.inside(...MANAGERS[name][0], "install", ...HOISTING[name]);
      expect(workspace.tarballs()).toEqual(filesOf(first, "bytes", "presentation"));
    },
  );

  test.each(PACKAGES.filter((name) => name !== "netdb" && name !== "cli"))(
    "the README's sample of %s runs with that package alone",
    async (name) => {
      const project = newProject(`alone-${name}`);
      await vendor(project, name);
      await project.inside(tool("pnpm"), "install", "--prefer-offline", "--ignore-scripts");
      writeReadmeSample(name, project.cwd);
      await project.inside("unshare", "-rn", "sh", "-c", "ip link set lo up && node sample.mjs");
      expect(asked).toEqual([]);
    },
  );

  test.each(Object.keys(MANAGERS))("%s installs a project that is not private", async (name) => {
    const [manager, runtime] = MANAGERS[name];
    const project = newProject(`${name} public`, "{}");
    await vendor(project, "cidr");
    await project.inside(...manager, "install");
    writeReadmeSample("cidr", project.cwd);
    await project.inside(...runtime, "sample.mjs");
    expect(asked).toEqual([]);
  });

  test.each(["npm", "pnpm"])(
    "a library that %s has packed installs without its folder",
    async (packer) => {
      const library = newProject(
        `library-${packer}`,
        '{ "name": "lib", "version": "1.0.0", "files": ["index.js"] }',
      );
      writeFileSync(`${library.cwd}/index.js`, 'exports.has = require("@inet/cidr").cidrContains;');
      writeFileSync(`${library.cwd}/pnpm-workspace.yaml`, "nodeLinker: hoisted\n");
      expect(await vendor(library, "cidr")).toContain(
        "bundleDependencies now has @inet/bytes, @inet/cidr, @inet/presentation",
      );
      await library.inside(...MANAGERS[packer][0], "install");
      await library.inside(...MANAGERS[packer][0], "pack", "--pack-destination", folder);
      rmSync(library.cwd, { recursive: true });
      for (const installer of ["npm", "pnpm"]) {
        const user = newProject(`${installer} user of ${packer}`);
        await user.inside(...MANAGERS[installer][0], "add", `${folder}/lib-1.0.0.tgz`);
        expect(
          await user.inside("node", "-p", 'require("lib").has("10.0.0.0/8", "10.1.2.3")'),
        ).toBe("true\n");
      }
      expect(asked).toEqual([]);
    },
  );

  test("a member of an npm workspace is told how to pack, and that works", async () => {
    const { cwd, inside } = newProject(
      "library-workspace",
      '{ "private": true, "workspaces": ["lib"] }',
    );
    mkdirSync(`${cwd}/lib`);
    writeFileSync(`${cwd}/lib/package.json`, '{ "name": "lib", "version": "1.0.0" }');
    const { stderr } = await clone.tryPnpm("vendor", "cmsg", "--into", `${cwd}/lib`);
    await inside("sh", "-c", `cd lib && ${/npm install \S+/.exec(stderr)}`);
    await inside("npm", "pack", "--workspace", "lib");
    expect(await inside("tar", "-tf", "lib-1.0.0.tgz")).toContain(
      "package/node_modules/@inet/bytes/dist/index.js",
    );
  });

  test("--check is silent when the project is up to date", async () =>
    expect(await clone.tryPnpm("vendor", "--check", "--into", projects.npm.cwd)).toEqual({
      stdout: "",
      stderr: "",
      status: 0,
    }));

  test.each([
    ["no vendored package", "{}", /does not list any @inet package/],
    [
      "a missing tarball",
      '{ "dependencies": { "@inet/bytes": "file:vendor/x.tgz" } }',
      /x.tgz is missing/,
    ],
  ])("--check exits with 2 for %s", async (name, text, message) => {
    const result = await clone.tryPnpm("vendor", "--check", "--into", newProject(name, text).cwd);
    expect(result).toMatchObject({ status: 2, stderr: expect.stringMatching(message) });
  });

  test("the command runs, and stays a development dependency", async () => {
    const project = newProject("command", '{ "devDependencies": { "@inet/cli": "*" } }');
    await vendor(project, "cli");
    await project.inside("npm", "install", "--prefer-offline");
    expect(await project.inside("node_modules/.bin/inet", "--version")).toBe(`${first.cli}\n`);
    expect(Object.keys(JSON.parse(project.text()))).toEqual(["devDependencies"]);
    expect(await vendor(project, "rthdr-2292-compat")).not.toContain("devDependencies");
    expect(await vendor(project, "presentation")).toContain("kept, in devDependencies");
    const { dependencies, devDependencies } = JSON.parse(project.text());
    expect(Object.keys(dependencies)).toEqual([
      "@inet/bytes",
      "@inet/cmsg",
      "@inet/rthdr-2292-compat",
    ]);
    expect(devDependencies).not.toHaveProperty(["@inet/bytes"]);
  });

  test("a package that holds @inet/netdb has its types, and bundles for a browser", async () => {
    const { cwd, inside } = projects.npm;
    const source = `import type { ServiceEntry } from "@inet/addrinfo";
      // @ts-expect-error: the type is known, and is no \`any\`
      export const entry: ServiceEntry = 1;
      export * from "@inet/addrinfo";`;
    writeFileSync(`${cwd}/use.ts`, source);
    for (const module of ["commonjs", "node16", "preserve"])
      await inside(
        tool("tsc"),
        "--strict",
        "--noEmit",
        "--target",
        "es2022",
        "--module",
        module,
        "use.ts",
      );
    const code = await inside(tool("esbuild"), "use.ts", "--bundle", "--platform=browser");
    expect(code).toContain("portable.js");
  });

  test("keeps the rest of package.json as it is, and changes nothing the second time", async () => {
    const lines = [
      "\ufeff{",
      '\t"files": ["a",  "b"],',
      '\t"private": true,',
      '\t"dependencies": {',
      '\t\t"zod": "^3"',
      "\t},",
      '\t"n": 1.0',
      "}",
    ];
    const project = newProject("styled", lines.join("\r\n"));
    const added = `\t\t"@inet/bytes": "file:vendor/inet-bytes-${first.bytes}.tgz",`;
    for (const outcome of ["added", "kept"]) {
      expect(await vendor(project, "bytes")).toContain(`@inet/bytes ${first.bytes}: ${outcome}`);
      expect(project.text()).toBe(lines.toSpliced(4, 0, added).join("\r\n"));
    }
  });

  test.each([
    ["an unknown name", "{}", ["cdir"], /@inet\/cdir is not a package/],
    ["a section that stands twice", '{"dependencies":{},"dependencies":{}}', ["bytes"], /twice/],
    ["no name", "{}", [], /at least one name/],
    ["broken JSON", "{,}", ["bytes"], /is not a valid manifest/],
    [
      "an override",
      '{ "resolutions": { "**/@inet/bytes": "1" } }',
      ["cmsg"],
      /overrides @inet\/bytes/,
    ],
  ])("refuses %s, and writes nothing", async (name, text, names, message) => {
    const project = newProject(name, text);
    const result = await clone.tryPnpm("vendor", ...names, "--into", project.cwd);
    expect(result).toMatchObject({ status: 1, stdout: "", stderr: expect.stringMatching(message) });
    expect(project.text()).toEqual(text);
    expect(existsSync(`${project.cwd}/vendor`)).toBe(false);
  });

  test.each([4, 8])(
    "on a disk of %i kB, fails with the cause and leaves no partial file",
    async (kb) => {
      const { cwd } = newProject(`full-${kb}`);
      const script = `mount -t tmpfs -o size=${kb}k none "$0" && echo {} >"$0/package.json" &&
      node scripts/vendor/main.mjs bytes --into "$0"; echo $?; cd "$0"; find -type f; cat package.json`;
      const result = await run("unshare", ["-rm", "sh", "-c", script, cwd], { cwd: clone.cwd });
      expect(result).toMatchObject({
        stdout: "1\n./package.json\n{}\n",
        stderr: expect.stringMatching(/^vendor: cannot write .*ENOSPC[^\n]*\n$/),
      });
    },
  );

  describe("from a newer clone", () => {
    let later;
    const edit = (file, text) => appendFileSync(`${clone.cwd}/packages/${file}`, `${text}\n`);
    const HELD = ["addrinfo", "bytes", "cidr", "nameinfo", "presentation", "v4-legacy"];

    test("gives unreleased code a name of its own, and the dependencies of the clone", async () => {
      const project = newProject("unreleased");
      await vendor(project, "cmsg");
      edit("bytes/src/index.ts", "export const later = 1;");
      edit("cmsg/src/index.ts", 'export { later } from "@inet/bytes";');
      // An edit counts before it has a changeset.
      clone.addChangeset("bytes", "minor");
      expect(await vendor(project, "cmsg")).toMatch(/bytes \S+ with unreleased changes: replaces/);
      await project.inside("npm", "install");
      expect(await project.inside("node", "-p", 'require("@inet/cmsg").later')).toBe("1\n");
      expect(project.tarballs().join()).toMatch(/^(inet-\w+-[\d.]+-[\da-f]{8}\.tgz,?){2}$/);
    });

    describe("after a release", () => {
      beforeAll(async () => {
        // addrinfo needs the new export of bytes, and a netdb that the old nameinfo cannot use.
        const errors = `${clone.cwd}/packages/netdb/src/errors.ts`;
        writeFileSync(errors, readFileSync(errors, "utf8").replaceAll("Unknown error", "later"));
        edit("addrinfo/src/index.ts", 'export { later } from "@inet/bytes";');
        for (const name of ["addrinfo", "cmsg", "netdb", "presentation"])
          clone.addChangeset(name, "patch");
        await clone.release();
        later = clone.versions();
        expect(HELD.filter((name) => semver.gt(later[name], first[name]))).toHaveLength(4);
      });

      test("--check at the root of a pnpm workspace sees its members", async () => {
        const { cwd } = newProject("pnpm workspace");
        writeFileSync(`${cwd}/pnpm-workspace.yaml`, "packages:\n  - member\n");
        cpSync(`${folder}/first`, `${cwd}/member`, { recursive: true });
        await vendor({ cwd }, "cidr");
        const result = await clone.tryPnpm("vendor", "--check", "--into", cwd);
        expect(result).toMatchObject({
          status: 1,
          stdout: expect.stringContaining("member/vendor"),
        });
      });

      test("--check lists the newer versions with their entries, and changes nothing", async () => {
        const { cwd, text, tarballs } = projects.npm;
        const before = { text: text(), tarballs: tarballs() };
        const { stdout, status } = await clone.tryPnpm("vendor", "--check", "--into", cwd);
        const newer = HELD.filter((name) => later[name] !== first[name]);
        expect(stdout.match(/^@.*/gm)).toEqual(
          newer.map((name) => `@inet/${name} ${first[name]} -> ${later[name]}`),
        );
        expect(stdout.match(/^ {2}## /gm)).toHaveLength(newer.length);
        expect(stdout).toContain("- A change.");
        expect(status).toBe(1);
        expect(text()).toBe(before.text);
        expect(tarballs()).toEqual(before.tarballs);
      });

      test.each(Object.keys(MANAGERS))(
        "%s gets one package, and what its ranges demand",
        async (name) => {
          const [[manager, runtime], project] = [MANAGERS[name], projects[name]];
          const expected = { ...first, addrinfo: later.addrinfo, bytes: later.bytes };
          expect(await vendor(project, "addrinfo")).toContain(
            `name it to get ${later.presentation}`,
          );
          expect(project.tarballs()).toEqual(filesOf(expected, ...HELD));
          await project.inside(...manager, "install");
          const script = `const [addrinfo, nameinfo] = [require("@inet/addrinfo"), require("@inet/nameinfo")];
          const versions = ${JSON.stringify(HELD)}.map((name) => require("@inet/" + name + "/package.json").version);
          console.log(JSON.stringify([addrinfo.later, addrinfo.gai_strerror(1), nameinfo.gai_strerror(1), versions]));`;
          writeFileSync(`${project.cwd}/versions.cjs`, script);
          expect(JSON.parse(await project.inside(...runtime, "versions.cjs"))).toEqual([
            1,
            "later",
            "Unknown error",
            HELD.map((one) => expected[one]),
          ]);
          await project.inside(...runtime, "sample.mjs");
          expect(asked).toEqual([]);
        },
      );

      test.each(Object.keys(HOISTING))(
        "%s gives both members the dependency that one needs",
        async (name) => {
          const { cwd, inside, tarballs } = workspaces[name];
          await vendor({ cwd: `${cwd}/apps/z` }, "cmsg");
          await inside(...MANAGERS[name][0], "install", ...HOISTING[name]);
          const script = `const from = (member) => require("node:module").createRequire("${cwd}/apps/" + member + "/");
          [from("z")("@inet/cmsg").later, from("a")("@inet/bytes").later].join()`;
          expect(await inside("node", "-p", script)).toBe("1,1\n");
          expect(asked).toEqual([]);
          const expected = { ...later, presentation: first.presentation };
          expect(tarballs()).toEqual(filesOf(expected, "bytes", "cmsg", "presentation"));
        },
      );

      test("an older clone does not take a package back", async () => {
        await clone.git("checkout", "--quiet", "HEAD^");
        const { stderr } = await clone.tryPnpm("vendor", "addrinfo", "--into", projects.npm.cwd);
        expect(stderr).toMatch(/this clone the older/);
        expect(await vendor(projects.npm, "cmsg")).toContain(`@inet/bytes ${later.bytes}: kept`);
      });
    });
  });
});
