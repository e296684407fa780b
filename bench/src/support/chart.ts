// The headline ratios. Each suite is a process of its own, so they are gathered in a file.
import { appendFileSync } from "node:fs";
import { median } from "./measure.js";

export type Headline = { work: string; peer: string; ratio: number };

/** Notes how many times as fast as `peer` we are, for the chart, and returns that. */
export function headline(work: string, peer: string, ratio: number): number {
  const path = process.env.INET_BENCH_HEADLINES;
  if (path && Number.isFinite(ratio))
    appendFileSync(path, `${JSON.stringify({ work, peer, ratio })}\n`);
  return ratio;
}

/** One headline for each that several runs have noted. */
export function medianHeadlines(all: Headline[]): Headline[] {
  return all.flatMap((one) => {
    const same = all.filter(({ work, peer }) => work === one.work && peer === one.peer);
    return same[0] === one ? { ...one, ratio: median(same.map(({ ratio }) => ratio)) } : [];
  });
}

const enum Layout {
  Width = 820,
  Top = 56,
  Row = 28,
  /** Where the ratio 1 stands. */
  Axis = 450,
  Longest = 300,
}

const STYLE = `text { font: 13px system-ui, sans-serif; fill: #182226 } .soft { fill: #566469 } .page { fill: #fff }
.bar { fill: #0b6e75 } .short { fill: #b3261e } line { stroke: #d3dadb }
@media (prefers-color-scheme: dark) { text { fill: #e5ecec } .soft { fill: #9badb1 } .page { fill: #182023 }
.bar { fill: #5fd0cf } .short { fill: #ff9187 } line { stroke: #344246 } }`;

function times(ratio: number): string {
  return `${Number(ratio.toPrecision(ratio < 10 ? 2 : 3)).toLocaleString("en")}×`;
}

/** A bar for each ratio, on a logarithmic scale. */
export function drawChart(headlines: Headline[]): string {
  const decades = Math.max(1, ...headlines.map(({ ratio }) => Math.log10(ratio)));
  const x = (ratio: number): number =>
    Math.round(Layout.Axis + (Layout.Longest * Math.log10(ratio)) / decades);
  const bottom = Layout.Top + Layout.Row * headlines.length;
  const grid = Array.from({ length: Math.floor(decades) + 1 }, (_, power) => {
    const at = x(10 ** power);
    return `<line x1="${at}" x2="${at}" y1="${Layout.Top}" y2="${bottom}"/><text class="soft" x="${at}" y="${bottom + 18}" text-anchor="middle">${times(10 ** power)}</text>`;
  });
  const bars = headlines.map(({ work, peer, ratio }, i) => {
    const y = Layout.Top + Layout.Row * i;
    const [from, to] = [x(Math.min(ratio, 1)), x(Math.max(ratio, 1))];
    return `<text x="20" y="${y + 18}">${work} <tspan class="soft">against ${peer}</tspan></text><rect class="${ratio < 1 ? "short" : "bar"}" x="${from}" y="${y + 6}" width="${Math.max(to - from, 2)}" height="16" rx="2"/><text x="${to + 7}" y="${y + 18}">${times(ratio)}</text>`;
  });
  const title = "How many times as fast as its peer @inet is, on a logarithmic scale";
  return `<svg xmlns="http://www.w3.org/2000/svg" role="img" viewBox="0 0 ${Layout.Width} ${bottom + 36}">
<title>${title}</title>
<style>${STYLE}</style>
<rect class="page" width="100%" height="100%" rx="10"/>
<text x="20" y="32"><tspan font-weight="600">${title}</tspan></text>
${[...grid, ...bars].join("\n")}
</svg>
`;
}
