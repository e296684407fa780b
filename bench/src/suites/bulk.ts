import { type Addresses, findAddresses, parseLines } from "@inet/bulk";
import { AF_INET, AF_INET6 } from "@inet/presentation";
import { accessLog } from "../support/access-log.js";
import { headline } from "../support/chart.js";
import { inC, textSlots } from "../support/glibc.js";
import { addressTexts } from "../support/inputs.js";
import { type Pass, race, target } from "../support/measure.js";

const LOG_LINES = 20_000;

/** A pass that copies the input in and the results out, into arrays that it uses again. */
function reusing(work: typeof parseLines, input: Uint8Array, operations: number): Pass {
  let result: Addresses | undefined;
  const run = (): void => {
    result = work(input, result);
  };
  return { run, operations };
}

const [ipv4, ipv6] = [addressTexts(4), addressTexts(6)];

for (const [af, texts, goal] of [
  [AF_INET, ipv4, 1.5],
  [AF_INET6, ipv6, 3],
] as const) {
  const input = Buffer.from(`${texts.join("\n")}\n`);
  const family = af === AF_INET ? "IPv4" : "IPv6";
  const times = race(`${family}: parse ${texts.length} lines`, {
    parseLines: reusing(parseLines, input, texts.length),
    "parseLines, into new arrays": { run: () => parseLines(input), operations: texts.length },
    glibc: inC("pton_pass", [af, textSlots(texts)], texts.length),
  });
  target(
    `parseLines, ${family}, times glibc's inet_pton`,
    headline(`parseLines, ${family}`, "glibc's inet_pton", times.glibc / times.parseLines),
    ">=",
    goal,
  );
}

const log: Buffer = accessLog(ipv4, ipv6, LOG_LINES);
const text: string = log.toString("latin1");
const quad = /\b(?:\d{1,3}\.){3}\d{1,3}\b/g;

/** The expression gets a string that is ready, and neither checks nor converts what it finds. */
function countQuads(): number {
  let count = 0;
  while (quad.test(text)) count++;
  return count;
}

const times: Record<string, number> = race("Find the addresses in a line of an access log", {
  findAddresses: reusing(findAddresses, log, LOG_LINES),
  regex: { run: countQuads, operations: LOG_LINES },
});
target(
  "findAddresses, times a regular expression for IPv4",
  headline("findAddresses", "a regular expression", times.regex / times.findAddresses),
  ">=",
  2,
);
