// Runs each job in a new Node, and replaces the file of jobs with their results. Wine cannot use the
// standard streams of a Linux process, so there this script runs inside Wine, and prints nothing.
import { spawnSync } from "node:child_process";
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";

const path = process.argv[2];
const { node = [process.execPath], jobs } = JSON.parse(readFileSync(path, "utf8"));
const results = jobs.map(({ args, cwd, input, inputFile }) => {
  const { stdout, stderr, status, error } = spawnSync(node[0], [...node.slice(1), ...args], {
    cwd,
    input: inputFile ? readFileSync(join(cwd, inputFile)) : (input ?? ""),
    env: {},
    encoding: "utf8",
    timeout: 120_000,
  });
  return { stdout, stderr: stderr + (error ?? ""), status };
});
writeFileSync(path, JSON.stringify(results));
