import { accessLog, pick } from "../support/access-log.js";
import { headline } from "../support/chart.js";
import { addressTexts, random, realList } from "../support/inputs.js";
import { target } from "../support/measure.js";
import { inet, raceCommands, writeInput } from "../support/process.js";

const quad = (value: number): string =>
  `${value >>> 24}.${(value >> 16) & 255}.${(value >> 8) & 255}.${value & 255}`;

/** A prefix as block lists have them: mostly single addresses, and some up to a /24. */
function randomPrefix(): string {
  const hostBits = random(3) ? 0 : random(9);
  return `${quad((random(2 ** 32) >>> hostBits) << hostBits)}/${32 - hostBits}`;
}

function* lines(count: number, line: () => string): Generator<string> {
  for (let done = 0; done < count; done += 50_000)
    yield `${Array.from({ length: 50_000 }, line).join("\n")}\n`;
}

const [ipv4, ipv6] = [addressTexts(4), addressTexts(6)];
const prefixes: string[] =
  realList("real-cidr.txt") ??
  Array.from({ length: 50_000 }, (_, i) => (i < ipv4.length ? `${ipv4[i]}/32` : randomPrefix()));
const list: string = writeInput("list", [`${prefixes.join("\n")}\n`]);

// A tenth of the IPv4 clients come from the list of addresses, most of which the prefixes hold.
const clients: string[] = Array.from({ length: 200_000 }, () =>
  random(10) ? quad(random(2 ** 32)) : pick(ipv4),
);

/** Races a filter against grepcidr on a block that is repeated, and takes a quarter of that for its memory. */
function filter(name: string, args: string[], block: Buffer, repeats: number): void {
  const [small, large] = [repeats / 4, repeats].map((count) =>
    writeInput(`${count}`, Array(count).fill(block)),
  );
  const { ours, quarter, grepcidr } = raceCommands(
    `inet cidr ${name}, ${((block.length * repeats) / 1e6).toFixed(0)} MB`,
    {
      ours: inet("cidr", name, "--list", list, ...args, large),
      quarter: inet("cidr", name, "--list", list, ...args, small),
      grepcidr: ["grepcidr", "-f", list, large],
    },
  );
  target(
    `cidr ${name}, times grepcidr`,
    headline(`inet cidr ${name}`, "grepcidr", grepcidr.seconds / ours.seconds),
    ">=",
    1.5,
  );
  target("memory for four times the input", ours.megabytes / quarter.megabytes, "<=", 1.25);
}

filter("grep", [], accessLog(clients, ipv6, 100_000), 24);
filter("match", ["--file"], Buffer.from([...lines(500_000, () => pick(clients))].join("")), 20);

for (const [count, megabytes, rounds] of [
  [1e6, 150, 5],
  [1e7, 500, 1],
]) {
  const file = writeInput("prefixes", lines(count, randomPrefix));
  const commands = { ours: inet("cidr", "merge", "--file", file), iprange: ["iprange", file] };
  const { ours, iprange } = raceCommands(`inet cidr merge, ${count} prefixes`, commands, rounds);
  target(
    `cidr merge of ${count / 1e6} million, times iprange`,
    iprange.seconds / ours.seconds,
    ">=",
    1,
  );
  target("peak memory in MB", ours.megabytes, "<=", megabytes);
}
