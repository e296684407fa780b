import { runCommand } from "../support/command.js";
import { addressTexts } from "../support/inputs.js";
import { target } from "../support/measure.js";
import { inet, raceCommands, writeInput } from "../support/process.js";

const BLOCK = 20_000;

for (const family of [4, 6] as const) {
  const block = `${addressTexts(family).slice(0, BLOCK).join("\n")}\n`;
  console.log(`\ninet addr, IPv${family}`);
  const small = await runCommand(["addr"], Array(1e6 / BLOCK).fill(block));
  const large = await runCommand(["addr"], Array(1e7 / BLOCK).fill(block));
  target("time for 10x the lines", large.seconds / small.seconds, "<=", 11);
  target("memory for 10x the lines", large.megabytes / small.megabytes, "<=", 1.25);
  target("lines lost", 1e7 - large.lines, "<=", 0);
}

const { ours, node } = raceCommands(
  "inet addr ::1",
  { ours: inet("addr", "::1"), node: [process.execPath, writeInput("empty.cjs", [])] },
  101,
);
target("its time over that of Node with an empty script", ours.seconds / node.seconds, "<=", 1.9);
