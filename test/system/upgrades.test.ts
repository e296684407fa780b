// Publishes the previous release and this one to a registry on loopback, and upgrades as a user does.
import {
  appendFileSync,
  cpSync,
  existsSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  writeFileSync,
} from "node:fs";
import { transformSync } from "esbuild";
import semver from "semver";
import { afterAll, beforeAll, expect, test } from "vitest";
import { startReleasedDns } from "../released/server";
import { ROOT, succeed } from "../support/cli";
import { cloneAt, freshClone, scratchClone } from "../support/clone";
import { scratchFolder } from "../support/files";
import { PACKAGES, tool, userEnv } from "../support/install";
import { command, describeWith, ipv6Linux } from "../support/needs";
import { startRegistry } from "../support/registry";
import { writeReadmeSample } from "../support/samples";

const { git } = cloneAt(ROOT);
const lines = async (...args) => (await git(...args)).split("\n").filter(Boolean);
const readJson = (path) => JSON.parse(readFileSync(path, "utf8"));

/** The commits that have a program in test/released, among `history` and in its order. */
function withPrograms(history) {
  const folders = readdirSync(`${ROOT}test/released`);
  return history.filter((commit) => folders.includes(commit.slice(0, 7)));
}

async function versionsAt(commit) {
  const found = await lines("grep", '^  "version":', commit, "--", "packages/*/package.json");
  return Object.fromEntries(found.map((line) => /packages\/([\w-]+).*"(.+)"/.exec(line).slice(1)));
}

/** The last commit that set a version or has a program, and whose versions are not the current ones. */
async function previousRelease(current) {
  const history = await lines("rev-list", "HEAD");
  const versioned = await lines(
    "log",
    "--format=%H",
    '-G^  "version": "[1-9]',
    "--",
    "packages/*/package.json",
  );
  const releases = new Set([...versioned, ...withPrograms(history)]);
  for (const commit of history.filter((one) => releases.has(one))) {
    const versions = await versionsAt(commit);
    if (Object.keys(versions).every((name) => versions[name] === current[name])) continue;
    const [program] = withPrograms(await lines("rev-list", commit));
    return { commit, versions, program: program.slice(0, 7) };
  }
  throw new Error("the history has no earlier release");
}

describeWith([command("npm"), command("git"), ipv6Linux], "from a registry", () => {
  const { folder } = scratchFolder();
  let registry;
  let dns;
  let current;
  let previous;
  let projects = 0;

  /** A folder whose package manager asks our registry: empty, or a copy of another. */
  function newProject(from) {
    const cwd = `${folder}/project-${projects++}`;
    if (from) {
      cpSync(from.cwd, cwd, { recursive: true, verbatimSymlinks: true });
    } else {
      mkdirSync(cwd);
      writeFileSync(`${cwd}/package.json`, '{ "private": true }');
      writeFileSync(`${cwd}/.npmrc`, `${registry.npmrc}audit=false\nfund=false\nsave-exact=true\n`);
    }
    return { cwd, inside: (program, ...args) => succeed(program, args, { cwd, env: userEnv }) };
  }

  /** A project with these versions of every package, and the program of the previous release. */
  async function projectWith(versions) {
    const project = newProject();
    const specs = Object.entries(versions).map(([name, version]) => `@inet/${name}@${version}`);
    await project.inside("npm", "install", ...specs);
    const source = readFileSync(`${ROOT}test/released/${previous.program}/library.ts`, "utf8");
    for (const [file, format] of [
      ["program.mjs", "esm"],
      ["program.cjs", "cjs"],
    ])
      writeFileSync(`${project.cwd}/${file}`, transformSync(source, { loader: "ts", format }).code);
    return { ...project, versions };
  }

  /**
   * Upgrades one package in a copy of a project, and runs the program in both module systems. npm
   * gives the new package the old dependencies where its ranges allow, and the old packages the new one.
   */
  async function upgradeAlone(base, name, version) {
    const { cwd, inside } = newProject(base);
    await inside("npm", "install", `@inet/${name}@${version}`);
    for (const [one, expected] of Object.entries({ ...base.versions, [name]: version })) {
      const at = `${cwd}/node_modules/@inet/${one}`;
      const { version: installed, dependencies = {} } = readJson(`${at}/package.json`);
      expect(installed, one).toBe(expected);
      // A copy of its own would hide a range that is too wide.
      for (const [needed, range] of Object.entries(dependencies)) {
        const shared = readJson(`${cwd}/node_modules/${needed}/package.json`).version;
        expect(existsSync(`${at}/node_modules/${needed}`), `${needed} of ${one}`).toBe(
          !semver.satisfies(shared, range),
        );
      }
    }
    for (const file of ["program.mjs", "program.cjs"]) {
      const script = `require("node:fs").mkdirSync("${file}.files");
        import("./${file}").then((all) => (all.default ?? all).main("${file}.files", "${dns.address}")).then(console.log)`;
      expect(await inside("node", "-e", script)).toBe("passed\n");
    }
    expect(await inside("node_modules/.bin/inet", "cidr", "merge", "::/1", "8000::/1")).toBe(
      "::/0\n",
    );
    expect(
      await inside(
        "node_modules/.bin/inet",
        "resolve",
        "--server",
        dns.address,
        "-4",
        "peer.example.",
      ),
    ).toBe("peer.example.\t192.0.2.9\n");
  }

  let old;
  let fresh;
  beforeAll(async () => {
    [registry, dns] = [await startRegistry(`${folder}/registry`), await startReleasedDns()];
    const clone = await scratchClone(`${folder}/current`);
    await clone.release();
    current = clone.versions();
    previous = await previousRelease(current);

    const { cwd, pnpm } = await freshClone(ROOT, `${folder}/previous`, previous.commit);
    for (const at of [cwd, clone.cwd]) writeFileSync(`${at}/.npmrc`, registry.npmrc);
    await pnpm("build", "--filter=./packages/*");
    await pnpm(
      "--filter",
      "./packages/*",
      "publish",
      "--no-git-checks",
      "--registry",
      registry.url,
    );
    await clone.pnpm("publish-to", registry.url);
    [old, fresh] = [await projectWith(previous.versions), await projectWith(current)];
  });
  afterAll(() => [registry, dns].map((server) => server?.close()));

  test.each(["npm", "pnpm"])("%s installs one package by name", async (manager) => {
    const { cwd, inside } = newProject();
    await inside(manager === "npm" ? manager : tool(manager), "add", "@inet/cidr");
    writeReadmeSample("cidr", cwd);
    await inside("node", "sample.mjs");
    expect(readJson(`${cwd}/package.json`).dependencies).toEqual({ "@inet/cidr": current.cidr });
  });

  test.each(PACKAGES)("%s is upgraded alone from the previous release", (name) =>
    upgradeAlone(old, name, current[name]),
  );

  /** Publishes a later version of a package, in which `edit` has changed the manifest or the code. */
  async function publishLater(name, version, edit) {
    const { cwd, inside } = newProject();
    cpSync(`${fresh.cwd}/node_modules/@inet/${name}`, cwd, { recursive: true });
    const later = { ...readJson(`${cwd}/package.json`), version };
    edit(later, `${cwd}/dist/index.js`);
    writeFileSync(`${cwd}/package.json`, JSON.stringify(later));
    await inside("npm", "publish", "--tag", "later", "--registry", registry.url);
  }

  test("an upgrade fails this test if a range starts too early, and passes once it is right", async () => {
    const bytes = semver.inc(current.bytes, "minor");
    await publishLater("bytes", bytes, (_, code) =>
      appendFileSync(code, "\nexport const later = 1;"),
    );
    const [tooWide, right] = ["patch", "minor"].map((bump) => semver.inc(current.cmsg, bump));
    for (const [version, least] of [
      [tooWide, current.bytes],
      [right, bytes],
    ]) {
      await publishLater("cmsg", version, ({ dependencies }, code) => {
        dependencies["@inet/bytes"] = `^${least}`;
        appendFileSync(code, '\nexport { later } from "@inet/bytes";');
      });
    }
    await expect(upgradeAlone(fresh, "cmsg", tooWide)).rejects.toThrow(/export named 'later'/);
    await upgradeAlone(fresh, "cmsg", right);
  });

  test("an upgrade fails this test if old ranges allow a version that breaks them", async () => {
    const version = semver.inc(current.bytes, "patch");
    // The program does not call this helper, but @inet/cmsg does.
    await publishLater("bytes", version, (_, code) =>
      writeFileSync(code, readFileSync(code, "utf8").replace(/^ {2}platformOf,\n/m, "")),
    );
    await expect(upgradeAlone(fresh, "bytes", version)).rejects.toThrow(
      /export named 'platformOf'/,
    );
  });
});
