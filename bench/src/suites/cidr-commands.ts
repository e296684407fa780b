import { type Cidr, cidrLast, createCidrSet, maskIP, parseCidr } from "@inet/cidr";
import { formatIP } from "@inet/presentation";
import { accessLog, pick } from "../support/access-log.js";
import { headline } from "../support/chart.js";
import { random, randomAddress, realList } from "../support/inputs.js";
import { target } from "../support/measure.js";
import { inet, raceCommands, writeInput } from "../support/process.js";

type Family = 4 | 6;

/** A prefix as block lists have them: mostly single hosts, and some that hold up to 256. */
function randomPrefix(family: Family): Cidr {
  const prefix = (family === 4 ? 32 : 64) - (random(3) ? 0 : random(9));
  return { address: maskIP(randomAddress(family), prefix), prefix };
}

function* lines(count: number, line: () => string): Generator<string> {
  for (let done = 0; done < count; done += 50_000)
    yield `${Array.from({ length: 50_000 }, line).join("\n")}\n`;
}

const asPrefix = ({ address, prefix }: Cidr): string => `${formatIP(address)}/${prefix}`;

const prefixes: Cidr[] =
  realList("real-cidr.txt")?.map((text) => parseCidr(text) as Cidr) ??
  Array.from({ length: 50_000 }, (_, i) => randomPrefix(i % 2 ? 4 : 6));
const list: string = writeInput("list", [`${prefixes.map(asPrefix).join("\n")}\n`]);

/** Addresses of which `share` lie in the list. One of IPv6 that does not is close to one that does. */
function clients(family: Family, share: number): string[] {
  const set = createCidrSet(prefixes);
  const own = prefixes.filter(({ address }) => address.length === (family === 4 ? 4 : 16));
  const inside = (): Uint8Array => {
    const cidr = pick(own);
    const last = cidrLast(cidr);
    return cidr.address.map((byte, i) => byte | (last[i] & random(256)));
  };
  const outside = (): Uint8Array => {
    const address = family === 4 ? randomAddress(4) : inside().with(2 + random(4), random(256));
    return set.has(address) ? outside() : address;
  };
  return Array.from({ length: 200_000 }, () =>
    formatIP(random(1e6) < 1e6 * share ? inside() : outside()),
  );
}

/** Races a filter against grepcidr on a block that is repeated, and takes a quarter of that for its memory. */
function filter(
  title: string,
  args: string[],
  block: Buffer,
  repeats: number,
  goal: number,
): number {
  const [small, large] = [repeats / 4, repeats].map((count) =>
    writeInput(count === repeats ? "large" : "small", Array(count).fill(block)),
  );
  const { ours, quarter, grepcidr } = raceCommands(
    `inet cidr ${title}, ${((block.length * repeats) / 1e6).toFixed(0)} MB`,
    {
      ours: inet("cidr", ...args, large),
      quarter: inet("cidr", ...args, small),
      grepcidr: ["grepcidr", "-f", list, large],
    },
  );
  target(`cidr ${title}, times grepcidr`, grepcidr.seconds / ours.seconds, ">=", goal);
  target(
    "bytes of output that grepcidr lacks or adds",
    Math.abs(ours.bytes - grepcidr.bytes),
    "<=",
    0,
  );
  target("memory for four times the input", ours.megabytes / quarter.megabytes, "<=", 1.25);
  target("peak memory in MB", ours.megabytes, "<=", 150);
  return grepcidr.seconds / ours.seconds;
}

const GREP: string[] = ["grep", "--list", list];

for (const family of [4, 6] as const) {
  const [most, few] = [clients(family, 2 / 3), clients(family, 1 / 25)];
  const addresses = Buffer.from([...lines(500_000, () => pick(most))].join(""));
  const log = (texts: string[]): Buffer => accessLog(texts, texts, 100_000);
  const match = filter(
    `match, IPv${family}`,
    ["match", "--list", list, "--file"],
    addresses,
    20,
    2.5,
  );
  const grep = filter(`grep, IPv${family}, two thirds matching`, GREP, log(most), 20, 2.5);
  filter(`grep, IPv${family}, one line in 25 matching`, GREP, log(few), 20, 6);
  if (family === 6) continue;
  headline("inet cidr match", "grepcidr", match);
  headline("inet cidr grep", "grepcidr", grep);
}

const visitors: string[] = clients(4, 2 / 3);
const logs: string[] = Array.from({ length: 10_000 }, (_, i) =>
  writeInput(`${i}`, [accessLog(visitors, visitors, 10)]),
);
const many = raceCommands("inet cidr grep, 10,000 files of ten lines", {
  ours: inet("cidr", ...GREP, "-H", ...logs),
  grepcidr: ["grepcidr", "-f", list, ...logs],
});
target("its time over grepcidr's", many.ours.seconds / many.grepcidr.seconds, "<=", 10);

const FORMS: Record<string, (cidr: Cidr) => string> = {
  prefixes: asPrefix,
  ranges: (cidr) => `${formatIP(cidr.address)}-${formatIP(cidrLast(cidr))}`,
  "prefixes with comments": (cidr) => `${asPrefix(cidr)} # seen ${random(1000)} times`,
};

/** iprange has no IPv6, so that is held against our own time for IPv4. */
function merge(form: string, count: number, megabytes: number, rounds: number): void {
  const [four, six] = ([4, 6] as const).map((family) =>
    writeInput(
      `ipv${family}`,
      lines(family === 4 ? count : 1e6, () => FORMS[form](randomPrefix(family))),
    ),
  );
  const { ours, iprange, ipv6 } = raceCommands(
    `inet cidr merge, ${count / 1e6} million ${form}`,
    {
      ours: inet("cidr", "merge", "--file", four),
      iprange: ["iprange", "--print-suffix-ips", "/32", four],
      ...(count === 1e6 && { ipv6: inet("cidr", "merge", "--file", six) }),
    },
    rounds,
  );
  target("times iprange", iprange.seconds / ours.seconds, ">=", 1.3);
  target(
    "bytes of output that iprange lacks or adds",
    Math.abs(ours.bytes - iprange.bytes),
    "<=",
    0,
  );
  target("peak memory in MB", ours.megabytes, "<=", megabytes);
  if (!ipv6) return;
  target("IPv6, its time over that of IPv4", ipv6.seconds / ours.seconds, "<=", 2);
  target("IPv6, peak memory in MB", ipv6.megabytes, "<=", megabytes);
}

for (const form of Object.keys(FORMS)) merge(form, 1e6, 150, 5);
merge("prefixes", 1e7, 500, 1);

const host = (): string => formatIP(randomAddress(4));
const clock = (): string =>
  [24, 60, 60].map((limit) => `${random(limit)}`.padStart(2, "0")).join(":");
const GREP_ADDRESSES = String.raw`grep -oP '\d+\.\d+\.\d+\.\d+'`;

/** Each is a line, our options, the program that picks out the addresses for iprange, and the goal. */
const TEXTS: Record<string, [() => string, string[], string, number]> = {
  CSV: [
    () => `${random(1e6)},AS${random(65_000)},${host()},Example Org ${random(999)},2026-01-01`,
    ["--column", "3"],
    "cut -d, -f3",
    0.5,
  ],
  sshd: [
    () =>
      `Jan 11 ${clock()} gate sshd[${random(60_000)}]: Failed password for invalid user admin from ${host()} port ${1024 + random(60_000)} ssh2`,
    ["--extract"],
    GREP_ADDRESSES,
    0.6,
  ],
  JSON: [
    () =>
      JSON.stringify({
        time: `2026-01-11T${clock()}.${100 + random(900)}Z`,
        client: host(),
        request: `GET /api/items/${random(9999)}`,
        status: 200,
        ms: random(9999) / 10,
      }),
    ["--extract"],
    GREP_ADDRESSES,
    0.6,
  ],
};

for (const [name, [line, options, picker, goal]] of Object.entries(TEXTS)) {
  const file = writeInput("text", lines(1e6, line));
  const { ours, iprange } = raceCommands(`inet cidr merge ${options[0]}, a million ${name} lines`, {
    ours: inet("cidr", "merge", ...options, "--file", file),
    iprange: ["sh", "-c", `${picker} "$0" | iprange --print-suffix-ips /32`, file],
  });
  target(`times ${picker.split(" ")[0]} into iprange`, iprange.seconds / ours.seconds, ">=", goal);
  const difference = Math.abs(ours.bytes - iprange.bytes);
  target("bytes of output that iprange lacks or adds", difference, "<=", 0);
}
