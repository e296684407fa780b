import { expect, test } from "vitest";
import { INET, inet, jsonLines, run } from "../../../test/support/cli";
import { SAVED_AS, scratchFolder } from "../../../test/support/files";
import { posixTest } from "../../../test/support/needs";

const { folder, write } = scratchFolder();
const LIST = "192.0.2.1\n2001:db8:0:0:0:0:0:a\n[fe80::0001%3]:80\n";
const CLEAN = { stdout: "192.0.2.1\n2001:db8::a\n[fe80::1%3]:80\n", stderr: "", status: 0 };

test("arguments, files and standard input give the same output", async () => {
  expect(await inet(["addr", ...LIST.trim().split("\n")])).toEqual(CLEAN);
  expect(await inet(["addr"], LIST)).toEqual(CLEAN);
  const twice = await inet(["addr", "--file", write(LIST), "--file", "-"], LIST);
  expect(twice.stdout).toBe(CLEAN.stdout.repeat(2));
});

test.each(
  Object.entries({
    ...SAVED_AS,
    "upper case": (text) => text.toUpperCase(),
    "double quotes": (text) => text.replace(/^(.+)$/gm, '"$1" # "note"'),
    "curly quotes": (text) => text.replace(/^(.+)$/gm, "“ $1 ”"),
    "quoted comments": (text) => `"# top"\n${text.replace(/^(.+)$/gm, "'$1 # note'")}`,
  }),
)("a list saved with %s reads as a clean one", async (_, save) => {
  expect(await inet(["addr", "--file", write(save(LIST))])).toEqual(CLEAN);
});

test("a bad line is reported with its number, and the rest are printed", async () => {
  const { stdout, stderr, status } = await inet(["addr"], "::1\r\n\r\n010.0.0.1\r\n::2\r\n");
  expect(stdout).toBe("::1\n::2\n");
  expect(status).toBe(1);
  expect(stderr).toMatch(/^inet: line 3: .*leading zero.*--legacy to read it as 8\.0\.0\.1\n$/);
});

test("--legacy and --json", async () => {
  const { stdout } = await inet(["addr", "--legacy", "--json", "0x7f.1:80", "FE80::1%lo"]);
  expect(jsonLines(stdout)).toEqual([
    {
      line: 1,
      input: "0x7f.1:80",
      canonical: "127.0.0.1:80",
      family: 4,
      address: "127.0.0.1",
      port: 80,
    },
    {
      line: 2,
      input: "FE80::1%lo",
      canonical: "fe80::1%lo",
      family: 6,
      address: "fe80::1",
      zone: "lo",
    },
  ]);
});

test("control characters are escaped", async () => {
  const { stderr } = await inet(["addr"], "1\x1b[2J\u009b\u202e2\n");
  expect(stderr).toContain(String.raw`"1\u001b[2J\u009b\u202e2"`);
  expect((await inet(["addr", "--\x1b[2J"])).stderr).toContain(String.raw`--\u001b[2J`);
});

test("a line over 64 KiB is rejected, and one of 64 KiB is read", async () => {
  const input = `${"::1".padEnd(65536)}\n${"::2".padEnd(65537)}\n::3\n${"x".repeat(9e6)}`;
  const { stdout, stderr, status } = await inet(["addr"], input);
  expect(stdout).toBe("::1\n::3\n");
  expect(status).toBe(1);
  expect(stderr.match(/line \d: .*64 KiB/g).map((text) => text[5])).toEqual(["2", "4"]);
});

test.each([
  ["no command", [], /Usage/],
  ["an unknown command", ["nosuch"], /unknown command/],
  ["an unknown option", ["addr", "--nosuch"], /unknown option/],
  ["an argument with --file", ["addr", "::1", "--file", "x"], /not both/],
  ["a missing file", ["addr", "--file", `${folder}/none`], /cannot read .*ENOENT/],
  ["a directory", ["addr", "--file", folder], /cannot read .*it is a directory/],
  ["a UTF-32 file", ["addr", "--file", write(Buffer.from("fffe000031000000", "hex"))], /UTF-32/],
])("%s is a usage error with status 2", async (_, args, message) => {
  expect(await inet(args)).toEqual({
    stdout: "",
    stderr: expect.stringMatching(message),
    status: 2,
  });
});

posixTest("a closed pipe ends it quietly", async () => {
  const script = `yes ::1 2>/dev/null | ("${process.execPath}" "${INET}" addr; echo $? >&2) | head -1`;
  expect(await run("sh", ["-c", script])).toEqual({ stdout: "::1\n", stderr: "0\n", status: 0 });
});
