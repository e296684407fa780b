// Plants faults in each library, one at a time, and reports those that no test catches. Stryker's
// instrumenter plants them. Its runner starts vitest anew for each one, which takes hours here, so
// worker.mjs runs the same tests in one process.
import { fork } from "node:child_process";
import { once } from "node:events";
import { readdirSync } from "node:fs";
import { bundleSource } from "../../scripts/bundle.mjs";
import { plantFaults, ROOT } from "./plant.mjs";

/** A worker that overruns the limit that it announced by this much is stuck on its fault. */
const GRACE_MS = 1500;

/** Whether each fault was caught. A fault that ends or stalls the worker counts as caught. */
async function tryFaults(faults, bundles) {
  const caught = [];
  while (caught.length < faults.length) {
    const worker = fork(new URL("worker.mjs", import.meta.url), {
      execArgv: ["--max-old-space-size=1024"],
      stdio: ["ignore", "ignore", "ignore", "ipc"],
    });
    let watchdog;
    worker.send({ bundles, ids: faults.slice(caught.length).map(({ id }) => id) });
    worker.on("message", (message) => {
      clearTimeout(watchdog);
      if (message.limitMs)
        watchdog = setTimeout(() => worker.kill("SIGKILL"), message.limitMs + GRACE_MS);
      else if (message.error) console.error(message.error);
      else if (message.bundles) bundles = message.bundles;
      else caught.push(message.caught);
    });
    await once(worker, "close");
    clearTimeout(watchdog);
    if (!bundles[0].tests) throw new Error("the tests fail with no fault planted");
    if (caught.length < faults.length) caught.push(true);
  }
  return caught;
}

const share = (caught, all) => `${caught} of ${all} caught, ${((100 * caught) / all).toFixed(1)}%`;
const libraries = readdirSync(`${ROOT}packages`).filter((name) => name !== "cli" && name !== "all");
const wanted = process.argv.slice(2);
if (wanted.some((path) => !libraries.includes(path.split("/")[0]))) {
  console.error(`usage: pnpm mutate [LIBRARY[/FILE]]...\nLibraries: ${libraries.join(" ")}`);
  process.exit(2);
}

// Some tests run this bundle in a process of its own, where no fault is planted.
await bundleSource("all", "index");
const results = [];
for (const path of wanted.length > 0 ? wanted : libraries) {
  const { faults, bundles } = await plantFaults(...path.split(/\/(.*)/, 2));
  const caught = await tryFaults(faults, bundles);
  for (const [i, { description }] of faults.entries()) if (!caught[i]) console.log(description);
  console.log(`== ${path}: ${share(caught.filter(Boolean).length, faults.length)}`);
  results.push(...caught);
}
console.log(`== In all: ${share(results.filter(Boolean).length, results.length)}`);
