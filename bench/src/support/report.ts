import { median } from "./measure.js";

const NUMBER = /(\d+(?:\.\d+)?|NaN)/;

/** The report of several runs of the same suites, in which each number is the median of those in its place. */
export function medianReport(reports: string[]): string {
  const runs = reports.map((report) => report.replace(/ \(target .*/g, "").split(NUMBER));
  if (runs.some(({ length }) => length !== runs[0].length))
    throw new Error("the runs have printed different rows, so they have no median");
  const middle = (i: number): string => {
    const wanted = median(runs.map((parts) => Number(parts[i])));
    return runs.find((parts) => Number(parts[i]) === wanted)?.[i] ?? "NaN";
  };
  return runs[0].map((part, i) => (i % 2 ? middle(i) : part)).join("");
}
