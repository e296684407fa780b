import { readFileSync } from "node:fs";
import { formatIP } from "@inet/all";
import { expect, test } from "vitest";
import { INET, ROOT, run, succeed } from "../support/cli";
import { scratchFolder } from "../support/files";
import { command, describeWith } from "../support/needs";
import { seeded } from "../support/random";

const { folder, write } = scratchFolder();
const file = (lines) => write(`${lines.join("\n")}\n`);
const linesOf = async (program, ...args) => (await succeed(program, args)).trimEnd().split("\n");
const cidr = (...args) => linesOf(process.execPath, INET, "cidr", ...args);
const python = async (name, given) =>
  JSON.parse(
    await succeed("python3", [`${ROOT}test/system/programs/${name}.py`], {
      input: JSON.stringify(given),
    }),
  );

/** Random lists that differ in their last 20 bits, so that they overlap. */
function lists(size, seed) {
  const random = seeded(seed);
  const start = Uint8Array.from({ length: size }, () => 1 + random(200)).slice(0, -3);
  const address = () => Uint8Array.of(...start, random(16), ...random.bytes(2));
  const prefixes = (count) =>
    Array.from({ length: count }, () => `${formatIP(address())}/${8 * size - random(11)}`);
  const ranges = Array.from({ length: 300 }, () => {
    const first = address();
    return [first, Uint8Array.of(...first.slice(0, -2), ...random.bytes(2))]
      .sort(Buffer.compare)
      .map(formatIP);
  }).slice(0, 10 + random(40));
  return { cidrs: prefixes(2000), excluded: prefixes(2000), ranges, length: 8 * size - 5 };
}

describeWith([command("python3")], "against Python's ipaddress", () => {
  test.each([4, 16])("exclude, split and ranges (%i bytes)", async (size) => {
    const { cidrs, excluded, ranges, length } = lists(size, size);
    const [input, holes] = [file(cidrs), file(excluded)];
    expect(await cidr("exclude", "--list", holes, "--file", input)).toEqual(
      (await python("prefixes", { cidrs, excluded })).subtracted,
    );
    const expected = await python("lists", { cidrs, ranges, length });
    expect(await cidr("split", "--to", length, "--file", input)).toEqual(expected.pieces);
    expect(await cidr("merge", "--file", file(ranges.map((ends) => ends.join(" - "))))).toEqual(
      expected.ranges,
    );
  });
});

describeWith([command("iprange")], "against iprange", () => {
  const iprange = async (...args) =>
    (await linesOf("iprange", ...args)).map((line) => (line.includes("/") ? line : `${line}/32`));

  test.each([1, 2, 3])("exclude, split and ranges (seed %i)", async (seed) => {
    const { cidrs, excluded, ranges } = lists(4, 1000 * seed);
    const [input, holes] = [
      file([...cidrs, ...ranges.slice(0, 3).map((ends) => ends.join(" - "))]),
      file(excluded),
    ];
    const merged = await cidr("merge", "--file", input);
    expect(merged).toEqual(await iprange(input));
    expect(await cidr("exclude", "--list", holes, "--file", input)).toEqual(
      await iprange(input, "--except", holes),
    );
    expect(await cidr("split", "--to", "27", "--file", file(merged))).toEqual(
      await iprange("--min-prefix", "27", input),
    );
  });
});

describeWith([command("grepcidr")], "against grepcidr", () => {
  const list = file(["10.0.0.0/8", "2001:db8::/32"]);
  const selected = async (lines) => {
    const log = file([...lines, "10.0.0.1"]);
    const both = await Promise.all([
      cidr("grep", "--list", list, log),
      linesOf("grepcidr", "-f", list, log),
    ]);
    return both.map((found) => found.slice(0, -1));
  };

  test("a log gives the same lines", async () => {
    const random = seeded(80);
    const client = () =>
      random(4)
        ? [9 + random(3), ...random.bytes(3)].join(".")
        : `2001:db${7 + random(2)}::${random(9999)}`;
    const forms = [
      '@ - - [20/Dec/2026:10:00:00 +0000] "GET / HTTP/1.1" 200',
      "Failed password from @ port 22",
      "SRC=@ DST=192.0.2.1",
      "to=<a@example.com> relay=mx[@]:25",
    ];
    const [ours, theirs] = await selected(
      Array.from({ length: 5000 }, () => random.pick(forms).replace(/@(?!e)/, client())),
    );
    expect(ours).toEqual(theirs);
    expect(ours.length).toBeGreaterThan(1000);
  });

  test("the differences are those that docs/command.md lists", async () => {
    const onlyOurs = [
      "::ffff:10.0.0.1",
      "from 10.0.0.1.",
      "IPv6:2001:db8::1",
      "2001:db8::1: refused",
      "2001:db8::1.443",
    ];
    const onlyTheirs = ["v10.0.0.1", "x2001:db8::1"];
    const neither = ["10.0.0.1a", "10.0.0.1.5", "1.10.0.0.1", "010.0.0.1", "10.0.0.1000"];
    expect(await selected([...onlyOurs, ...onlyTheirs, ...neither])).toEqual([
      onlyOurs,
      onlyTheirs,
    ]);
  });
});

/** A log of more than two chunks, with and without addresses. */
function randomLog(random, isAccessLog) {
  const client = () => [9 + random(3), ...random.bytes(3)].join(".");
  const lines = [
    () => `${client()} GET / from ${client()}`,
    () => `2001:db${7 + random(2)}::${1 + random(9999)} GET /`,
    () => `${client()} ${"x".repeat(random(400))}`,
    () => `at noon ${client()} left`,
    () => "nobody came",
    () => "",
  ].slice(0, isAccessLog ? 3 : 6);
  return `${Array.from({ length: 14_000 }, () => random.pick(lines)()).join("\n")}\n`;
}

describeWith([command("grepcidr"), command("iprange")], "the tables of docs/migrating.md", () => {
  const page = readFileSync(`${ROOT}docs/migrating.md`, "utf8").replaceAll("\\|", "|");
  const rows = [...page.matchAll(/^\| `((?:grepcidr|iprange) .*?)`.* \| `(.*)` \|$/gm)].map((row) =>
    row.slice(1),
  );
  const random = seeded(2323);
  for (const name of ["a", "b", "c"]) {
    const prefix = () => `${10 + random(2)}.0.${random(64)}.${random(256)}/${24 + random(9)}`;
    write(
      `${Array.from({ length: 400 }, prefix).join("\n")}\n10.${random(250)}.0.0/16\n`,
      `${name}.list`,
    );
  }
  write("10.0.0.0/9\n11.5.0.0-11.90.0.9\n2001:db8::/32\n", "nets.list");
  for (const name of ["a", "b", "access"])
    write(randomLog(random, name === "access"), `${name}.log`);
  const shell = async (line) =>
    (
      await run("sh", ["-c", `inet() { "${process.execPath}" "${INET}" "$@"; }; ${line}`], {
        cwd: folder,
      })
    ).stdout;

  test("have a row for each call", () => expect(rows.length).toBe(18));

  test.each(rows)("%s", async (theirs, ours) => {
    const expected = await shell(theirs);
    expect(expected).toMatch(/[1-9]/);
    expect((await shell(ours)).replace(/\/32$/gm, "")).toBe(expected);
  });
});

describeWith([command("grep")], "against GNU grep", () => {
  const random = seeded(99);
  const logs = [
    write(randomLog(random)),
    write("none\n"),
    "-",
    write("10.1.1.1 with no line feed"),
  ];
  const input = "a\nb 10.2.2.2\n";

  test.each([
    "-h",
    "-hn",
    "-H",
    "-Hn",
    "-Hnv",
    "-Hno",
    "-Hc",
    "-Hcv",
    "-Hc -m3000",
    "-hn -m1",
    "-h -m3000",
    "-hv -m3000",
    "-Ho -m2",
    "-H -m0",
    "-q",
    "-h --invert-match --line-buffered",
  ])("%s", async (flags) => {
    const words = flags.split(" ");
    const own = words.map((word) => word.replace(/^-h/, "-")).filter((word) => word !== "-");
    const [ours, theirs] = await Promise.all([
      run(process.execPath, [INET, "cidr", "grep", ...own, "10.0.0.0/8", ...logs], {
        input,
        env: {},
      }),
      run("grep", ["-P", ...words, String.raw`(?<![\d.])10(\.\d+){3}`, ...logs], { input }),
    ]);
    expect(ours).toEqual(theirs);
  });
});
