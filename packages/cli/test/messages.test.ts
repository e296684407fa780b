import { open } from "node:fs/promises";
import { gzipSync } from "node:zlib";
import { expect, test } from "vitest";
import { INET, inet, jsonLines, onTerminal, succeed } from "../../../test/support/cli";
import { scratchFolder } from "../../../test/support/files";
import {
  command,
  dataPath,
  describeWith,
  posixTest,
  readData,
  testData,
} from "../../../test/support/needs";
import { seeded } from "../../../test/support/random";

const { folder, write } = scratchFolder();

describeWith([testData], "real-world lists", () => {
  const cases = ["lists", "layouts"].flatMap((folder) =>
    JSON.parse(readData(`${folder}/cases.json`)).map((one) => ({
      ...one,
      file: `${folder}/${one.file}`,
    })),
  );
  test.each(cases)("$file $args", async ({ file, args, stdout, status, stderrNames = "" }) => {
    expect(await inet([...args, "--file", dataPath(file)])).toEqual({
      stdout: stdout.map((line) => `${line}\n`).join(""),
      stderr: expect.stringContaining(stderrNames),
      status,
    });
  });
});

const compressed = gzipSync("10.0.0.0/8\n".repeat(1000));

test.each([
  ["titles", "List\nof 2026\n::1\n", [], /^inet: [^\n]*skipped 2 lines[^\n]*\n$/, 0],
  ["only comments", "# none\n; today\n", [], /^$/, 0],
  [
    "a web page",
    "<html>\n<p>Not found</p>\n",
    [],
    /^inet: [^\n]*contains text[^\n]*no valid prefix\n$/,
    1,
  ],
  ["a web page with --extract", "<html>\n", ["--extract"], /contains text but no valid prefix/, 1],
  ["a header", "Site,Net\n", ["--column", "Net"], /no valid prefix in column Net/, 1],
  ["a comment", "# allow ::/0;\n", ["--extract"], /extracted 1 entry from comments/, 0],
  ["one long line", `["${"10.0.0.0/8,".repeat(9000)}"]`, [], /64 KiB; use --extract/, 1],
  [
    "random bytes",
    Buffer.from([9, 9, ...seeded(1).bytes(9000)]),
    [],
    /^inet: [^\n]*it is binary[^\n]*\n$/,
    2,
  ],
  ["a zip file", "PK\x03\x04", [], /zip archive/, 2],
  ["half a download", compressed.subarray(0, -9), [], /truncated/, 2],
])("%s gets one message", async (_, content, args, stderr, status) => {
  const result = await inet(["cidr", "merge", ...args], content);
  expect(result).toMatchObject({ stderr: expect.stringMatching(stderr), status });
  if (status > 0) expect(result.stdout).toBe("");
});

test("host bits with a very short prefix get a note in an argument, and are rejected in a file", async () => {
  const expected = {
    stdout: "192.0.0.0/2\n",
    stderr: expect.stringMatching(/host bits/),
    status: 0,
  };
  expect(await inet(["cidr", "merge", "192.168.1.10/2"])).toEqual(expected);
  expect(await inet(["cidr", "merge"], "192.0.0.0/8\n192.168.1.10/2\n")).toEqual({
    ...expected,
    stdout: "192.0.0.0/8\n",
    status: 1,
  });
});

test("--classify and explain --json", async () => {
  expect((await inet(["addr", "--classify", "10.0.0.1:80", "8.8.8.8"])).stdout).toBe(
    "10.0.0.1:80\tprivate\tnot-global\n8.8.8.8\tunicast\tglobal\n",
  );
  expect(jsonLines((await inet(["addr", "--classify", "--json", "fec0::1"])).stdout)).toMatchObject(
    [{ kind: "reserved", global: false }],
  );
  const explain = async (text) => JSON.parse((await inet(["explain", "--json", text])).stdout);
  expect(await explain("10.1.2.3/20")).toMatchObject({
    network: "10.1.0.0/20",
    prefix: 20,
    size: "4096",
    family: 4,
    kind: "private",
    registry: { rfc: 1918 },
  });
  expect(await explain("10.0.0.0/33")).toMatchObject({ error: { index: 9 } });
});

posixTest("with 2>&1 into a full pipe, every line stays whole and in order", async () => {
  const input = write("::1\nx\n".repeat(3000));
  // The reader takes so few bytes at a time that the pipe stays full.
  const script = `"${process.execPath}" "${INET}" addr --json --file ${input} 2>&1 | dd bs=4`;
  const numbers = (await succeed("sh", ["-c", script]))
    .trim()
    .split("\n")
    .map((line, i) =>
      i % 2
        ? Number(/^inet: .*line (\d+): "x": unexpected .* 2001:db8::1$/.exec(line)?.[1])
        : JSON.parse(line).line,
    );
  expect(numbers).toEqual(Array.from({ length: 6000 }, (_, i) => i + 1));
});

describeWith([command("python3")], "on a terminal", () => {
  test("errors end in a count after the first twenty", async () => {
    const shown = await onTerminal(["addr", "--file", write("1.2.3.256\n".repeat(1220))]);
    expect(shown.match(/above 255/g).length).toBe(20);
    expect(shown).toContain("1,200 more bad lines");
  });

  test("long work shows its progress, and then clears it", async () => {
    const path = `${folder}/pipe`;
    await succeed("mkfifo", [path]);
    // The list ends only when its progress has been seen.
    const pipe = await open(path, "r+");
    await pipe.write("::1/128\n");
    const shown = await onTerminal(["cidr", "merge", "--file", path], (text) => {
      if (text.includes("1 prefix read")) pipe.close();
    });
    expect(shown).toContain("1 prefix read\r\x1b[K::1/128");
  });
});

test("an invalid list stops after twenty messages, and an empty one gets a note", async () => {
  const match = (list) => inet(["cidr", "match", "--list", write(list), "::1"]);
  const { stderr, status } = await match("1.2.3.256\n".repeat(500));
  expect(stderr.match(/above 255/g).length).toBe(20);
  expect(status).toBe(1);
  expect(stderr).toMatch(/more than 20 bad lines, so nothing was matched\n$/);
  expect(await match("# none\n")).toEqual({
    stdout: "",
    stderr: "inet: --list contains no prefixes\n",
    status: 0,
  });
});

test.each([
  ["match --prefix ::/0 --column 2 ::1", "--column"],
  ["match --prefix ::/0 --list-column 2 ::1", "--list-column"],
  ["match --prefix ::/0 --column 2", "--column"],
  ["grep --prefix ::/0 --extract", "--extract"],
  ["merge --strict ::1", "--strict"],
  ["match --prefix ::/0 --strict", undefined],
  ["match --prefix ::/0 --extract", undefined],
  ["merge --column 1", undefined],
])("cidr %s notes %s as having no effect", async (args, option) => {
  const { stderr, status } = await inet(["cidr", ...args.split(" ")], "::1\n");
  expect(/^inet: (\S+) had no effect/.exec(stderr)?.[1] ?? (stderr || undefined)).toBe(option);
  expect(status).toBe(0);
});

test("a range is a valid argument, and a file name gets a hint about the right option", async () => {
  const excluded = await inet([
    "cidr",
    "exclude",
    "--prefix",
    "10.0.0.1-10.0.0.6",
    "10.0.0.0-10.0.0.7",
  ]);
  expect(excluded).toEqual({ stdout: "10.0.0.0/32\n10.0.0.7/32\n", stderr: "", status: 0 });
  const path = write("::1\n");
  expect((await inet(["addr", path])).stderr).toContain(
    "a file with this name exists; use --file to read it",
  );
  expect((await inet(["cidr", "match", "--prefix", path, "::1"])).stderr).toContain(
    "use --list to read it",
  );
});
