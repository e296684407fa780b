// Where a command departs from the settings of pnpm-workspace.yaml.
const [first, second] = process.argv.slice(2);

/** The script installs only what it needs, and pnpm prints nothing of its own around it. */
const SELF_CONTAINED = { reporter: "silent", verifyDepsBeforeRun: false };

const SETTINGS = {
  start: SELF_CONTAINED,
  vendor: SELF_CONTAINED,
  // Without its `prepack`, the root would be packed with no code.
  pack: { ignoreScripts: false },
};

module.exports.hooks = {
  updateConfig: (config) => ({ ...config, ...SETTINGS[first === "run" ? second : first] }),
};
