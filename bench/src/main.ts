import { spawnSync } from "node:child_process";
import { mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { cpus, tmpdir } from "node:os";
import { resolve } from "node:path";
import { fileURLToPath } from "node:url";
import { parseArgs } from "node:util";
import { drawChart, medianHeadlines } from "./support/chart.js";
import { medianReport } from "./support/report.js";

const folder: string = fileURLToPath(new URL("suites/", import.meta.url));
const suites: string[] = readdirSync(folder).flatMap((file) => /^.*(?=\.js$)/.exec(file) ?? []);
const { values, positionals } = parseArgs({
  options: { data: { type: "string" }, runs: { type: "string", default: "1" } },
  allowPositionals: true,
});

if (!/^[1-9]\d*$/.test(values.runs) || positionals.some((name) => !suites.includes(name))) {
  console.error(`usage: pnpm bench [--data FOLDER] [--runs N] [${suites.join(" | ")}]...`);
  process.exit(2);
}

console.log(`Node ${process.version}, ${cpus().length} x ${cpus()[0]?.model}`);
console.log(`Input: ${values.data ? "real lists" : "generated"}`);

const scratch: string = mkdtempSync(resolve(tmpdir(), "inet-bench-"));
const headlines: string = resolve(scratch, "headlines");

/** A process for each suite, so that one suite's type feedback and garbage do not slow the next. */
function runSuite(name: string): string {
  const { status, stdout } = spawnSync(process.execPath, ["--expose-gc", `${folder}${name}.js`], {
    stdio: ["inherit", "pipe", "inherit"],
    encoding: "utf8",
    env: {
      ...process.env,
      INET_BENCH_HEADLINES: headlines,
      INET_BENCH_DATA: values.data ? resolve(values.data) : "",
    },
  });
  if (status !== 0) process.exitCode = 1;
  process.stdout.write(stdout);
  return stdout;
}

const reports: string[] = Array.from({ length: Number(values.runs) }, () =>
  (positionals.length > 0 ? positionals : suites).map(runSuite).join(""),
);
if (reports.length > 1 && !process.exitCode)
  console.log(`\n== The medians of ${reports.length} runs\n${medianReport(reports)}`);

// A chart of only some suites would pass for the whole.
if (positionals.length === 0 && !process.exitCode) {
  const lines = readFileSync(headlines, "utf8").trimEnd().split("\n");
  writeFileSync(
    resolve(folder, "../../../docs/benchmarks.svg"),
    drawChart(medianHeadlines(lines.map((line) => JSON.parse(line)))),
  );
  console.log("\nThe chart is in docs/benchmarks.svg");
}
rmSync(scratch, { recursive: true });
