import { gzipSync } from "node:zlib";
import { expect, test } from "vitest";
import { INET, inet, jsonLines, onTerminal, succeed } from "../../../test/support/cli";
import { scratchFolder } from "../../../test/support/files";
import { command, dataPath, describeWith, readData, testData } from "../../../test/support/needs";
import { seeded } from "../../../test/support/random";

const { write } = scratchFolder();

describeWith([testData], "lists as people have them", () => {
  test.each(JSON.parse(readData("lists/cases.json")))(
    "$file $args",
    async ({ file, args, stdout, status, stderrNames = "" }) => {
      expect(await inet([...args, "--file", dataPath(`lists/${file}`)])).toEqual({
        stdout: stdout.map((line) => `${line}\n`).join(""),
        stderr: expect.stringContaining(stderrNames),
        status,
      });
    },
  );
});

const packed = gzipSync("10.0.0.0/8\n".repeat(1000));

test.each([
  ["titles", "List\nof 2026\n::1\n", [], /^inet: [^\n]*passed over 2 lines[^\n]*\n$/, 0],
  ["only comments", "# none\n; today\n", [], /^$/, 0],
  ["a web page", "<html>\n<p>Not found</p>\n", [], /^inet: [^\n]*has text[^\n]*no prefix\n$/, 1],
  ["a web page", "<html>\n", ["--extract"], /has text, but no prefix/, 1],
  ["a header", "Site,Net\n", ["--column", "Net"], /no prefix in column Net/, 1],
  ["a comment", "# allow ::/0;\n", ["--extract"], /took 1 entry from lines that start with #/, 0],
  ["one long line", `["${"10.0.0.0/8,".repeat(9000)}"]`, [], /64 KiB; --extract/, 1],
  [
    "random bytes",
    Buffer.from([9, 9, ...seeded(1).bytes(9000)]),
    [],
    /^inet: [^\n]*it is binary[^\n]*\n$/,
    2,
  ],
  ["a zip file", "PK\x03\x04", [], /zip archive/, 2],
  ["half a download", packed.subarray(0, -9), [], /cut short/, 2],
])("%s gets one message (%#)", async (_, content, args, stderr, status) => {
  const result = await inet(["cidr", "merge", ...args], content);
  expect(result).toMatchObject({ stderr: expect.stringMatching(stderr), status });
  if (status > 0) expect(result.stdout).toBe("");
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

test("with 2>&1 into a full pipe, every line stays whole and in order", async () => {
  const input = write("::1\nx\n".repeat(3000));
  const script = `"${process.execPath}" "${INET}" addr --json --file ${input} 2>&1 | (sleep 0.5; cat)`;
  const numbers = (await succeed("sh", ["-c", script]))
    .trim()
    .split("\n")
    .map((line, i) =>
      i % 2 ? Number(/^inet: .*line (\d+): "x": [a-z ]+$/.exec(line)?.[1]) : JSON.parse(line).line,
    );
  expect(numbers).toEqual(Array.from({ length: 6000 }, (_, i) => i + 1));
});

describeWith([command("python3")], "on a terminal", () => {
  test("errors end in a count after the first twenty", async () => {
    const shown = await onTerminal(["addr", "--file", write("1.2.3.256\n".repeat(1220))]);
    expect(shown.match(/above 255/g).length).toBe(20);
    expect(shown).toContain("1,200 more bad lines");
  });

  test("long work shows its progress, and wipes it", async () => {
    const pipe = write("", "slow");
    await succeed("sh", ["-c", `rm ${pipe}; mkfifo ${pipe}`]);
    const [shown] = await Promise.all([
      onTerminal(["cidr", "merge", "--file", pipe]),
      succeed("sh", ["-c", `(echo ::1/128; sleep 0.8) > ${pipe}`]),
    ]);
    expect(shown).toContain("1 prefix read\r\x1b[K::1/128");
  });
});
