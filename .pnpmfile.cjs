const { execFileSync } = require("node:child_process");
const { existsSync } = require("node:fs");

const [first, second] = process.argv.slice(2);

/** The script installs only what it needs, and pnpm prints nothing of its own around it. */
const SELF_CONTAINED = { reporter: "silent", verifyDepsBeforeRun: false };

/** Where a command departs from the settings of pnpm-workspace.yaml. */
const SETTINGS = {
  start: SELF_CONTAINED,
  vendor: SELF_CONTAINED,
  // Without its `prepack`, the root would be packed with no code.
  pack: { ignoreScripts: false },
};

/** Records the commit that a package is packed from. A copy without git has none. */
function withGitHead(manifest) {
  if (!existsSync(`${__dirname}/.git`)) return manifest;
  const head = execFileSync("git", ["rev-parse", "HEAD"], { cwd: __dirname, encoding: "utf8" });
  return { ...manifest, gitHead: head.trim() };
}

module.exports.hooks = {
  beforePacking: withGitHead,
  updateConfig: (config) => ({ ...config, ...SETTINGS[first === "run" ? second : first] }),
};
