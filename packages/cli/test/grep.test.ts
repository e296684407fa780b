import { spawn, spawnSync } from "node:child_process";
import { closeSync, openSync } from "node:fs";
import { buffer } from "node:stream/consumers";
import { constants, gzipSync } from "node:zlib";
import { expect, test } from "vitest";
import { INET, inet, run, startInet, succeed } from "../../../test/support/cli";
import { scratchFolder } from "../../../test/support/files";
import { posixTest } from "../../../test/support/needs";

const { folder, write } = scratchFolder();
const GREP = ["cidr", "grep", "--prefix", "10.0.0.0/8", "--list", write("2001:db8::/32\n")];
const LOG = [
  "10.0.0.1 GET 11.0.0.1 10.0.0.2\r\n",
  "none\n",
  "11.0.0.1 Chrome/10.0.0.0\n",
  "\n",
  "[2001:DB8::1]:80\n",
  "::ffff:10.0.0.3",
];
const rows = (...numbers) => numbers.map((i) => (i === 5 ? `${LOG[i]}\n` : LOG[i])).join("");

test.each([
  [[], rows(0, 2, 4, 5)],
  [["--first"], rows(0, 4, 5)],
  [["--invert"], rows(1, 3)],
  [["--invert", "--first"], rows(1, 2, 3)],
  [["--count"], "4\n"],
  [["--count", "--invert", "--first"], "3\n"],
  [["--only-matching"], "10.0.0.1\n10.0.0.2\n10.0.0.0\n2001:DB8::1\n::ffff:10.0.0.3\n"],
  [["--only-matching", "--first"], "10.0.0.1\n2001:DB8::1\n::ffff:10.0.0.3\n"],
  [["--quiet"], ""],
])("grep %j", async (args, stdout) => {
  expect(await inet([...GREP, ...args], LOG.join(""))).toEqual({ stdout, stderr: "", status: 0 });
});

test("color highlights only the matching addresses", async () => {
  const { stdout } = await inet(GREP, LOG[0], { FORCE_COLOR: "1" });
  expect(stdout).toBe("\x1b[1;31m10.0.0.1\x1b[0m GET 11.0.0.1 \x1b[1;31m10.0.0.2\x1b[0m\r\n");
});

test("the statuses are grep's, and a missing file does not stop the others", async () => {
  const compressed = write(gzipSync(LOG[0]));
  expect(await inet([...GREP, "--count"], "none\n")).toEqual({
    stdout: "0\n",
    stderr: "",
    status: 1,
  });
  expect(await inet([...GREP, "missing", compressed])).toMatchObject({ stdout: LOG[0], status: 2 });
  expect((await inet([...GREP, "--quiet", "missing", compressed])).status).toBe(0);
  expect(await inet([...GREP, "--list", write("10.0.0.0/33"), compressed])).toMatchObject({
    stdout: "",
    status: 2,
  });
});

test("any bytes pass through, and a line of 5 MB loses no address", async () => {
  const long = Buffer.concat([
    Buffer.of(0x20, 0xff, 0, 0x1b),
    Buffer.alloc(5e6, "11.0.0.1 "),
    Buffer.from(" 10.9.9.9\n"),
  ]);
  const child = spawn(process.execPath, [
    INET,
    ...GREP,
    write(Buffer.concat([Buffer.from("first\n"), long])),
  ]);
  expect((await buffer(child.stdout)).equals(long)).toBe(true);
  expect((await inet([...GREP, "-o"], "10.0.0.1 ".repeat(200_000))).stdout).toBe(
    "10.0.0.1\n".repeat(200_000),
  );
});

test("each line is printed as it arrives, and --quiet exits at the first match", async () => {
  const { child, output } = startInet(GREP);
  for (const [sent, expected] of [
    ["a 10.0.0.1\nb 10.0.", "a 10.0.0.1\n"],
    ["0.2\n", "b 10.0.0.2\n"],
  ]) {
    child.stdin.write(sent);
    expect(await output()).toBe(expected);
  }
  child.stdin.end();
  const quiet = startInet([...GREP, "--quiet"]);
  quiet.child.stdin.write(LOG[0]);
  expect(await quiet.status).toBe(0);
});

const grep = (args, input) => inet(["cidr", "grep", ...args], input);
const HOSTS = "10.0.0.1\n10.0.0.9\n8.8.8.8\n2001:db8::1\n";

test.each([
  [["10.0.0.0/29"], "10.0.0.1\n"],
  [["10.0.0.2-10.0.0.9,2001:db8::/32,"], "10.0.0.9\n2001:db8::1\n"],
  [["10.0.0.2 - 10.0.0.9, 8.8.8.8 ::1"], "10.0.0.9\n8.8.8.8\n"],
  [["-e", "10.0.0.1 # one, two\n8.8.8.8", "-e", "10.0.0.9"], "10.0.0.1\n10.0.0.9\n8.8.8.8\n"],
  [["--prefix", "10.0.0.1,8.8.8.8"], "10.0.0.1\n8.8.8.8\n"],
  [["-vf", write("10.0.0.0/8\n"), "-"], "8.8.8.8\n2001:db8::1\n"],
  [["--global"], "8.8.8.8\n"],
  [["--global", "--invert-match"], "10.0.0.1\n10.0.0.9\n2001:db8::1\n"],
  [["--global", "8.0.0.0/6"], "8.8.8.8\n"],
  [["--global", write("1.1.1.1\n10.0.0.1\n")], "1.1.1.1\n"],
  [["1.0.0.0/8,0.1.2.3", write("1.1.1.1\n0.1.2.3\n0.1.2.4\n")], "1.1.1.1\n0.1.2.3\n"],
])("the pattern of %j", async (args, stdout) => {
  expect(await grep(args, HOSTS)).toEqual({ stdout, stderr: "", status: 0 });
});

test.each([
  [[], "missing pattern"],
  [[""], "pattern 1"],
  [["10.0.0.1,10.0.0.0/33"], "pattern 2"],
  [["10.0.0.0 255.0.0.0"], "masks are read only from files"],
  [["10.0.0.0,0.0.0.255"], "masks are read only from files"],
  [[write(HOSTS, "a, b.log")], "a file with this name exists"],
  [["--global", "8.0.0.0/33"], "neither a file nor a pattern: the prefix length must be"],
])("%j searches nothing", async (args, reason) => {
  expect(await grep(args, HOSTS)).toEqual({
    stdout: "",
    stderr: expect.stringContaining(reason),
    status: 2,
  });
});

test("with --global, an argument that is both a pattern and a file is rejected", async () => {
  write(HOSTS, "8.8.8.8");
  const result = await run(process.execPath, [INET, "cidr", "grep", "--global", "8.8.8.8"], {
    cwd: folder,
  });
  expect(result).toMatchObject({ stderr: expect.stringContaining("./8.8.8.8"), status: 2 });
});

test("a count finds an address wherever a long line is cut, and no piece of a longer number", async () => {
  const CHUNK = 256 * 1024;
  const texts = ["10.0.0.1", "2001:db8::1", "110.0.0.1", "10.0.0.1000", "11.0.0.1 10.0.0.1"];
  // A line is searched up to 256 bytes before the end of a chunk, and again from 256 before that.
  const cuts = [1, 9, 256, 257, 265, 513, 521];
  const files = texts.map((text) =>
    write(cuts.map((cut) => `${" ".repeat(CHUNK - cut)}${text}`.padEnd(2 * CHUNK - 1)).join("\n")),
  );
  const counts = async (...args) =>
    (await inet([...GREP, "-cH", ...args, ...files])).stdout.match(/\d+$/gm).map(Number);
  expect(await counts()).toEqual([7, 7, 0, 0, 7]);
  expect(await counts("--first", "-v")).toEqual([0, 0, 7, 7, 7]);
});

test("--quiet exits at a match in a line that never ends", async () => {
  const { child, status } = startInet([...GREP, "--quiet"]);
  child.stdin.write("10.0.0.1".padEnd(1000));
  expect(await status).toBe(0);
});

test("the lines of a file go out before the command waits for a pipe", async () => {
  const { child, output } = startInet([...GREP, write(LOG[0]), "-"]);
  expect(await output()).toBe(LOG[0]);
  child.stdin.end();
});

test("-h with a pattern gets a note, because it differs from grep's -h", async () => {
  expect((await grep(["-h", "10.0.0.0/8"])).stderr).toContain("only with -H");
  expect((await grep(["-h"])).stderr).toBe("");
});

const COMMAND = `"${process.execPath}" "${INET}" cidr grep`;

posixTest("output that is appended to the input is not read again", async () => {
  const path = write(HOSTS.repeat(20_000));
  const script = `ulimit -f 20000; ${COMMAND} 10.0.0.1 "${path}" >> "${path}"; wc -l < "${path}"`;
  expect(Number(await succeed("sh", ["-c", script]))).toBe(100_000);
});

posixTest("--quiet exits while a named pipe's writer is still open", async () => {
  const script = `mkfifo pipe; exec 3<>pipe; echo 10.0.0.1 >&3; ${COMMAND} -q 10.0.0.1 pipe`;
  expect(await run("sh", ["-c", script], { cwd: folder })).toMatchObject({ status: 0 });
});

test.each([["--quiet"], ["-m", "1"]])(
  "%s ends at the match while a gzip pipe stays open",
  async (...options) => {
    const { child, status } = startInet([...GREP, ...options]);
    child.stdin.write(gzipSync(LOG[0], { finishFlush: constants.Z_SYNC_FLUSH }));
    expect(await status).toBe(0);
  },
);

test("a file that was compressed twice is searched", async () => {
  expect(await grep([...GREP.slice(2), write(gzipSync(gzipSync(LOG[0])))])).toMatchObject({
    status: 0,
  });
});

test("a directory as standard input is an error", async () => {
  const stdin = openSync(".", "r");
  const { status, stderr } = spawnSync(process.execPath, [INET, "addr"], { stdio: [stdin] });
  closeSync(stdin);
  expect(status).toBe(2);
  expect(`${stderr}`).toBe("inet: cannot read standard input: it is a directory\n");
});
