// `pnpm start` stands for the `inet` command, so pnpm may print nothing of its own around it, and
// scripts/start.mjs installs only what the command needs. Every other script keeps pnpm's defaults.
const [first, second] = process.argv.slice(2);
const isStart = (first === "run" ? second : first) === "start";

module.exports.hooks = {
  updateConfig: (config) =>
    isStart ? { ...config, reporter: "silent", verifyDepsBeforeRun: false } : config,
};
