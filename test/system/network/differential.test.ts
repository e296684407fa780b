// Generated machines, on each of which glibc and we look up many names at once.
//
//   INET_DIFFERENTIAL_NAMES     how many calls to make (400)
//   INET_DIFFERENTIAL_SEED      the seed (1)
//   INET_DIFFERENTIAL_CHECKOUT  another checkout, whose resolver is judged in place of this one's
import { setTimeout as sleep } from "node:timers/promises";
import { buildSync } from "esbuild";
import { expect, test } from "vitest";
import { ROOT, succeed } from "../../support/cli";
import { scratchFolder } from "../../support/files";
import { generateMachine, generateStaleMachine } from "./differential/generate";
import {
  describeCase,
  FRESH,
  judge,
  SAME_ERROR,
  SAME_RESULT,
  UNEXPLAINED,
} from "./differential/oracle";
import "./names-setup";

const NAMES = Number(process.env.INET_DIFFERENTIAL_NAMES ?? 400);
const SEED = Number(process.env.INET_DIFFERENTIAL_SEED ?? 1);
const CHECKOUT = process.env.INET_DIFFERENTIAL_CHECKOUT ?? ROOT;

const NAMES_PER_MACHINE = 25;
/** How many machines run at once: at first, and then of those that stalled. They mostly wait. */
const AT_ONCE = [16, 4, 2, 1, 1];
/** A machine's start is what takes processor time, so starts are kept apart. */
const START_EVERY_MS = 400;
/** Servers that stood still for longer may have missed a timeout, and so broken their script. */
const MAX_STALL_MS = 450;

const { folder } = scratchFolder();
const program = `${folder}/machine.mjs`;

async function runMachine(machine) {
  const glibcProgram = `${ROOT}test/system/programs/glibc-lookups.py`;
  const output = await succeed(
    "unshare",
    ["-nm", process.execPath, program, folder, glibcProgram],
    {
      input: JSON.stringify(machine),
      env: { ...process.env, UV_THREADPOOL_SIZE: "16" },
    },
  );
  return JSON.parse(output);
}

/** Hands each result to `record`, and gives the machines that stalled, whatever their calls gave. */
async function runMachines(machines, atOnce, record) {
  const [waiting, stalled] = [machines.values(), []];
  let turn;
  async function work() {
    for (const machine of waiting) {
      turn = Promise.resolve(turn).then(() => sleep(START_EVERY_MS));
      await turn;
      const result = await runMachine(machine);
      if (result.stall > MAX_STALL_MS) stalled.push(machine);
      else record(machine, result);
    }
  }
  await Promise.all(Array.from({ length: atOnce }, work));
  if (stalled.length > 0) console.log(`${stalled.length} of ${machines.length} machines stalled`);
  return stalled;
}

test.for([
  { kind: "generated machines", generate: generateMachine, agreement: SAME_RESULT, share: 1 / 4 },
  {
    kind: "machines with a stale cache",
    generate: generateStaleMachine,
    agreement: FRESH,
    share: 1 / 20,
  },
])(
  "on $kind, every difference from glibc is a documented departure",
  {
    timeout: 300_000 + 200 * NAMES,
  },
  async ({ generate, agreement, share }) => {
    buildSync({
      entryPoints: [`${ROOT}test/system/network/differential/machine.ts`],
      alias: Object.fromEntries(
        ["addrinfo", "nameinfo", "presentation"].map((name) => [
          `@inet/${name}`,
          `${CHECKOUT}/packages/${name}/src/index.ts`,
        ]),
      ),
      banner: {
        js: 'const require = (await import("node:module")).createRequire(import.meta.url);',
      },
      bundle: true,
      platform: "node",
      format: "esm",
      outfile: program,
    });
    const counts = { "glibc finds": {}, "glibc fails": {} };
    const unexplained = [];

    function record(machine, { glibc, ours, queries }) {
      for (const [i, call] of machine.calls.entries()) {
        const verdicts = ours[i].map((one) => judge(machine, call, glibc[i], one, queries.glibc));
        const verdict = verdicts.includes(UNEXPLAINED)
          ? UNEXPLAINED
          : (verdicts.find((one) => one !== SAME_RESULT && one !== SAME_ERROR) ?? verdicts[0]);
        const group = counts[glibc[i].found ? "glibc finds" : "glibc fails"];
        group[verdict] = (group[verdict] ?? 0) + 1;
        if (verdict === UNEXPLAINED)
          unexplained.push(describeCase(machine, call, glibc[i], ours[i], queries));
      }
    }

    let machines = Array.from({ length: Math.ceil(NAMES / NAMES_PER_MACHINE) }, (_, i) =>
      generate(SEED, i, Math.min(NAMES_PER_MACHINE, NAMES - i * NAMES_PER_MACHINE)),
    );
    for (const atOnce of AT_ONCE) machines = await runMachines(machines, atOnce, record);

    console.log(`${NAMES} calls with seed ${SEED}: ${JSON.stringify(counts, null, 2)}`);
    expect(unexplained.length, unexplained.join("\n\n")).toBe(0);
    expect(machines.length, "machines that stalled in every run").toBe(0);
    // Machines on which nothing resolves would agree, and prove nothing.
    expect(counts["glibc finds"][agreement]).toBeGreaterThan(NAMES * share);
  },
);
