import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect } from "vitest";

export const readReleased = (release, name) =>
  readFileSync(new URL(`${release}/${name}`, import.meta.url), "utf8");

/** Writes the files that a release's calls of the command read, and returns those calls. */
export function prepareCalls(release, folder) {
  const { calls, files, hexFiles = {} } = JSON.parse(readReleased(release, "command.json"));
  for (const [name, content] of Object.entries(files)) writeFileSync(join(folder, name), content);
  for (const [name, hex] of Object.entries(hexFiles))
    writeFileSync(join(folder, name), Buffer.from(hex, "hex"));
  return calls;
}

/** A call may say where a colour starts and ends, but not which colour it is. */
const markColors = (text) => text.replace(/(\p{Cc}\[[\d;]*m)+/gu, "<color>");

export function expectAsReleased({ args, stdout, status, complains }, result) {
  const words = args.split(" ");
  const lines = markColors(result.stdout).split("\n").slice(0, -1);
  // A later release may add fields to JSON, at any depth, but no lines and no items of an array.
  // The labelled rows of `explain` are fields too, and new ones may follow the released ones.
  if (words[0] === "explain" && status === 0 && !words.includes("--json"))
    lines.splice(stdout.length);
  const values = (texts) => (words.includes("--json") ? texts.map((t) => JSON.parse(t)) : texts);
  expect(result.status, result.stderr).toBe(status);
  expect(values(lines)).toMatchObject(values(stdout));
  // A call leaves `complains` out if a later release may add or drop a note.
  if (complains !== undefined) expect(result.stderr !== "", result.stderr).toBe(complains);
}
