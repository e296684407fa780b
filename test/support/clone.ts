import { cpSync, existsSync, writeFileSync } from "node:fs";
import { ROOT, run, succeed } from "./cli";
import { manifest, PACKAGES, tool, userEnv } from "./install";

/** Clones share this checkout's cache of builds, so only what differs is built again. */
const env = { ...userEnv, TURBO_CACHE_DIR: `${ROOT}.turbo/cache` };

/** Ways to work in a clone of the repository. */
export function cloneAt(cwd) {
  const git = (...args) =>
    succeed("git", ["-c", "user.name=test", "-c", "user.email=test@example.invalid", ...args], {
      cwd,
    });
  const pnpm = (...args) => succeed(tool("pnpm"), args, { cwd, env });
  async function commit() {
    await git("add", "--all");
    await git("commit", "--quiet", "--no-gpg-sign", "--allow-empty", "--message", "Change");
  }
  return {
    cwd,
    git,
    pnpm,
    commit,
    tryPnpm: (...args) => run(tool("pnpm"), args, { cwd, env }),
    versions: () => Object.fromEntries(PACKAGES.map((name) => [name, manifest(name, cwd).version])),
    addChangeset: (name, bump) =>
      writeFileSync(
        `${cwd}/.changeset/${name}-test.md`,
        `---\n"@inet/${name}": ${bump}\n---\n\nA change.\n`,
      ),
    async release() {
      await pnpm("release");
      await commit();
    },
  };
}

/** A new git repository with the files of this checkout, as they are now. */
export async function scratchClone(cwd) {
  const listed = await cloneAt(ROOT).git(
    "ls-files",
    "-z",
    "--cached",
    "--others",
    "--exclude-standard",
  );
  for (const file of listed.split("\0").filter((name) => name && existsSync(ROOT + name)))
    cpSync(ROOT + file, `${cwd}/${file}`);
  const clone = cloneAt(cwd);
  await clone.git("init", "--quiet", "--initial-branch", "main");
  await clone.commit();
  return clone;
}

/** A clone in which nothing is installed or built, at a commit of another. */
export async function freshClone(from, cwd, commit = "HEAD") {
  await succeed("git", ["clone", "--quiet", from, cwd]);
  const clone = cloneAt(cwd);
  await clone.git("checkout", "--quiet", commit);
  return clone;
}
