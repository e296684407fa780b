import { appendFileSync, existsSync, readFileSync, writeFileSync } from "node:fs";
import semver from "semver";
import { beforeAll, beforeEach, expect, test } from "vitest";
import { succeed } from "../support/cli";
import { scratchClone } from "../support/clone";
import { scratchFolder } from "../support/files";
import { manifest, PACKAGES } from "../support/install";
import { command, describeWith } from "../support/needs";

describeWith([command("git")], "a release", () => {
  const { folder } = scratchFolder();
  let clone;
  let before;
  const path = (file) => `${clone.cwd}/packages/${file}`;
  const changelog = (name) => readFileSync(path(`${name}/CHANGELOG.md`), "utf8");
  const check = () => clone.tryPnpm("release:check");

  beforeAll(async () => {
    clone = await scratchClone(`${folder}/clone`);
    await clone.release();
    await clone.git("tag", "base");
    before = clone.versions();
  });
  beforeEach(async () => {
    await clone.git("reset", "--quiet", "--hard", "base");
    await clone.git("clean", "--quiet", "-fd");
  });

  test.each(PACKAGES)("the changelog of %s starts at its version, and speaks to users", (name) => {
    expect(changelog(name).split("\n")[2].split(" ")[1]).toBe(before[name]);
    expect(changelog(name)).toContain("## 1.0.0");
    expect(changelog(name)).not.toMatch(/Updated dependencies|^- [\da-f]{7}:/m);
  });

  test("packs the changelog, and records its commit", async () => {
    await clone.pnpm("--filter", "./packages/bytes", "pack", "--out", `${folder}/bytes.tgz`);
    expect(await succeed("tar", ["-tf", `${folder}/bytes.tgz`])).toContain("package/CHANGELOG.md");
    const packed = JSON.parse(
      await succeed("tar", ["-xOf", `${folder}/bytes.tgz`, "package/package.json"]),
    );
    expect(`${packed.gitHead}\n`).toBe(await clone.git("rev-parse", "HEAD"));
  });

  test("of a patch moves only that package and the command that holds it, and the root moves with @inet/all", async () => {
    const moved = {
      all: semver.inc(before.all, "patch"),
      "ip6-opt": semver.inc(before["ip6-opt"], "patch"),
    };
    const cli = semver.inc(before.cli, "patch");
    for (const name in moved) clone.addChangeset(name, "patch");
    await clone.release();
    expect(clone.versions()).toEqual({ ...before, ...moved, cli });
    expect(changelog("cli")).toContain("newer versions of these libraries: @inet/ip6-opt.");
    expect(JSON.parse(readFileSync(`${clone.cwd}/package.json`, "utf8")).version).toBe(moved.all);
    const [date] = /(?<=\()\d{4}-\d\d-\d\d/.exec(changelog("ip6-opt"));
    expect(Date.now() - Date.parse(date)).toBeLessThan(25 * 3_600_000);
    expect(changelog("ip6-opt")).toContain(
      `## ${moved["ip6-opt"]} (${date})\n\n### Patch Changes\n\n- A change.\n\n## `,
    );
    expect(await clone.pnpm("start", "--version")).toBe(`${cli}\n`);
  });

  test("raises a range to the exports that the package could use, also those of an earlier release", async () => {
    const range = (name) => manifest(name, clone.cwd).dependencies["@inet/bytes"];
    const old = range("cmsg");
    clone.addChangeset("bytes", "minor");
    await clone.release();
    clone.addChangeset("bytes", "patch");
    clone.addChangeset("cidr", "patch");
    await clone.release();
    expect(range("cidr")).toEqual(`workspace:^${semver.inc(before.bytes, "minor")}`);
    expect(range("cmsg")).toEqual(old);
    await clone.pnpm("install", "--frozen-lockfile");
  });

  test("of netdb releases the two packages that pin it", async () => {
    clone.addChangeset("netdb", "patch");
    await clone.release();
    const moved = ["addrinfo", "nameinfo", "netdb"].map((name) => [
      name,
      semver.inc(before[name], "patch"),
    ]);
    expect(clone.versions()).toEqual({ ...before, ...Object.fromEntries(moved) });
    expect(changelog("nameinfo")).toContain(`@inet/netdb ${clone.versions().netdb}. A change.`);
  });

  test.each(["cidr/src/index.ts", "cidr/src/new.ts", "bulk/assembly/index.ts"])(
    "needs a changeset for a change to %s, committed or not",
    async (file) => {
      const [name] = file.split("/");
      const refused = { status: 1, stderr: expect.stringContaining(`@inet/${name} has changed`) };
      appendFileSync(path(file), "// A change.\n");
      expect(await check()).toMatchObject(refused);
      await clone.commit();
      clone.addChangeset("bytes", "patch");
      expect(await check()).toMatchObject(refused);
      expect(await clone.tryPnpm("release")).toMatchObject(refused);
      clone.addChangeset(name, "patch");
      expect((await check()).status).toBe(0);
      await clone.pnpm("release");
      expect((await check()).status).toBe(0);
      await clone.commit();
      expect((await check()).status).toBe(0);
      expect(existsSync(`${clone.cwd}/.changeset/${name}-test.md`)).toBe(false);
    },
  );

  test("needs no changeset for a test", async () => {
    writeFileSync(path("cidr/test/new.test.ts"), "");
    expect((await check()).status).toBe(0);
  });

  test("is not made for a change to docs alone", async () => {
    appendFileSync(path("cidr/README.md"), "More.\n");
    expect((await check()).status).toBe(0);
    clone.addChangeset("cidr", "patch");
    expect((await check()).stderr).toContain("only the docs of @inet/cidr have changed");
  });

  test("refuses a changeset that names two packages", async () => {
    writeFileSync(
      `${clone.cwd}/.changeset/two.md`,
      '---\n"@inet/cidr": patch\n"@inet/cmsg": patch\n---\n\nA change.\n',
    );
    expect((await check()).stderr).toContain("two.md names several packages");
  });

  test("is published only to the registry that is named, and only as it was released", async () => {
    const refusal = async (...args) => {
      const { status, stderr } = await clone.tryPnpm("publish-to", ...args);
      return status === 1 && stderr;
    };
    const url = "http://127.0.0.1:1/";
    expect(await refusal()).toContain("give the URL of your registry");
    expect(await refusal(url, "--scope", "acme")).toContain("not a valid scope");
    writeFileSync(`${clone.cwd}/.npmrc`, "@inet:registry=http://127.0.0.1:2/\n");
    expect(await refusal(url)).toContain("send @inet to http://127.0.0.1:2/");
    clone.addChangeset("cidr", "patch");
    appendFileSync(path("cmsg/src/index.ts"), "// A change.\n");
    expect(await refusal(url)).toContain("unreleased changes in @inet/cidr, @inet/cmsg");
  });
});
