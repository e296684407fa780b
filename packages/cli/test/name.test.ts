import { spawn } from "node:child_process";
import { once } from "node:events";
import { afterAll, expect, test } from "vitest";
import { INET, inet, jsonLines, onTerminal } from "../../../test/support/cli";
import { ptr, startDns } from "../../../test/support/dns";
import { scratchFolder } from "../../../test/support/files";
import { command, describeWith } from "../../../test/support/needs";

const { folder, write } = scratchFolder();
const dns = await startDns((name) => {
  const [last, third] = name.split(".").map(Number);
  if (third === 100) return { silent: true };
  return name.endsWith(".10.in-addr.arpa")
    ? { ...ptr(`h${third}-${last}.corp.test`), delay: (last * 7) % 20 }
    : undefined;
});
afterAll(dns.close);

const SOURCES = [
  ...["name", "--server", dns.address],
  ...["--hosts", write("192.0.2.1 one.corp.test\n192.0.2.7 bell\x07\n")],
  ...["--services", write("shell 514/tcp\nsyslog 514/udp\n")],
];

test("lines come out in input order", async () => {
  const numbers = Array.from({ length: 1500 }, (_, i) => [i >> 8, i & 255]);
  const { stdout, status } = await inet(
    SOURCES,
    numbers.map(([a, b]) => `10.0.${a}.${b}:514\n`).join(""),
  );
  expect([stdout, status]).toEqual([
    numbers.map(([a, b]) => `h${a}-${b}.corp.test\tshell\n`).join(""),
    0,
  ]);
});

test.each([
  ["192.0.2.1", "one.corp.test\t"],
  ["192.0.2.7:1", "bell\\u0007\t1"],
  ["192.0.2.1:514 --numeric-host --dgram", "192.0.2.1\tsyslog"],
  ["192.0.2.1:514 --numeric-service --no-fqdn --domain corp.test", "one\t514"],
  ["[fe80::1%1]:9 --numeric-scope", "fe80::1%1\t9"],
  ["10.0.0.1:9 --verify", "10.0.0.1\t9"],
  ["10.0.100.1:9 --timeout 50", "10.0.100.1\t9"],
  ["0xa.1 --legacy", "h0-1.corp.test\t"],
])("%s", async (args, line) => {
  expect((await inet([...SOURCES, ...args.split(" ")])).stdout).toBe(`${line}\n`);
});

test("bad and nameless lines are reported, and the rest are printed", async () => {
  const { stdout, stderr, status } = await inet(
    [...SOURCES, "--name-required", "--json"],
    "1.2.3\n192.0.2.2\n192.0.2.1:514",
  );
  expect(jsonLines(stdout)).toEqual([
    {
      line: 3,
      input: "192.0.2.1:514",
      host: "one.corp.test",
      service: "shell",
      hostIsNumeric: false,
    },
  ]);
  expect([stderr, status]).toEqual([
    expect.stringMatching(/line 1: .*\n.*line 2: .*EAI_NONAME/),
    1,
  ]);
});

test("an answer is printed while the input is still open", async () => {
  const child = spawn(process.execPath, [INET, ...SOURCES]);
  child.stdin.write("10.0.0.1:514\n");
  expect(String(await once(child.stdout, "data"))).toBe("h0-1.corp.test\tshell\n");
  child.stdin.end();
});

test.each([
  [["--hosts", `${folder}/none`], /cannot read/],
  [["--concurrency", "0"], /concurrency/],
  [["--server", "nosuch"], /a server is/],
])("a wrong call has status 2 (%#)", async (args, message) => {
  const { stderr, status } = await inet([...SOURCES, ...args, "192.0.2.1", "192.0.2.1"]);
  expect([stderr.match(/^inet/gm).length, stderr, status]).toEqual([
    1,
    expect.stringMatching(message),
    2,
  ]);
});

describeWith([command("python3")], "on a terminal", () => {
  test("progress is shown, then wiped", async () => {
    const stdout = await onTerminal([...SOURCES, "--timeout", "1500", "10.0.100.1"]);
    expect(stdout).toContain("0 done, 1 in flight\r\x1b[K10.0.100.1\t");
  });
});

test("failed look-ups show in the JSON and in a last count, but not in the status", async () => {
  const { stdout, stderr, status } = await inet([
    ...SOURCES,
    "--json",
    "--timeout",
    "300",
    "10.0.100.1",
    "192.0.2.2",
    "10.0.100.2",
  ]);
  expect(jsonLines(stdout).map((row) => row.failure)).toEqual([
    "EAI_AGAIN",
    undefined,
    "EAI_AGAIN",
  ]);
  expect([stderr, status]).toEqual([expect.stringContaining("2 look-ups failed"), 0]);
});

test("a silent address and its repeats hold up no query behind them", async () => {
  const child = spawn(process.execPath, [
    INET,
    ...SOURCES,
    "--concurrency",
    "2",
    "--timeout",
    "600000",
  ]);
  child.stdin.end(`${"10.0.100.9\n10.0.9.0\n".repeat(1000)}10.0.9.20\n`);
  await expect.poll(() => dns.asked, { timeout: 30_000 }).toContain("20.9.0.10.in-addr.arpa");
  child.kill();
});
