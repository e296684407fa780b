import { afterAll, expect, onTestFinished, test } from "vitest";
import { inet, jsonLines, onTerminal, startInet } from "../../../test/support/cli";
import { ptr, RCODE, replyTo, startDns } from "../../../test/support/dns";
import { scratchFolder } from "../../../test/support/files";
import { command, describeWith } from "../../../test/support/needs";

const { folder, write } = scratchFolder();
const nameOf = (question) => {
  const [last, third] = question.split(".");
  return ptr(`h${third}-${last}.corp.test`);
};

/** It names 10.0.0.0/8, but never answers for 10.0.100.0/24, and fails for 10.0.101.0/24. */
const dns = await startDns((question) => {
  const third = question.split(".")[1];
  if (third === "100") return { silent: true };
  if (third === "101") return { rcode: RCODE.SERVFAIL };
  return question.endsWith(".10.in-addr.arpa") ? nameOf(question) : undefined;
});
afterAll(dns.close);

const FILES = [
  ...["--hosts", write("192.0.2.1 one.corp.test\n192.0.2.7 bell\x07\n")],
  ...["--services", write("shell 514/tcp\nsyslog 514/udp\n")],
];
/** The timeout is long enough for even the busiest machine. */
const asking = ({ address }) => ["name", "--server", address, "--timeout", "600000", ...FILES];
const SOURCES = asking(dns);

/** A server that answers only when the test says so. `onQuery` gets the question and a way to answer it. */
async function startHeldDns(onQuery) {
  const server = await startDns((question, _, query) => {
    const { port, address } = query.from;
    onQuery(question, () => server.udp.send(replyTo(query, nameOf(question), true), port, address));
    return { silent: true };
  });
  onTestFinished(server.close);
  return server;
}

test("lines come out in input order, though each pair is answered in reverse", async () => {
  const pairs = new Map();
  const server = await startHeldDns((question, answer) => {
    const [last, third] = question.split(".").map(Number);
    const key = `${third} ${last >> 1}`;
    const pair = (pairs.get(key) ?? [null, null]).with(last & 1, answer);
    pairs.set(key, pair);
    if (pair.every(Boolean)) for (const send of pair.toReversed()) send();
  });
  const numbers = Array.from({ length: 1500 }, (_, i) => [i >> 8, i & 255]);
  const { stdout, status } = await inet(
    asking(server),
    numbers.map(([a, b]) => `10.0.${a}.${b}:514\n`).join(""),
  );
  expect(stdout).toBe(numbers.map(([a, b]) => `h${a}-${b}.corp.test\tshell\n`).join(""));
  expect(status).toBe(0);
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
  expect(stderr).toMatch(/line 1: .*\n.*line 2: .*EAI_NONAME/);
  expect(status).toBe(1);
});

test("an answer is printed while the input is still open", async () => {
  const { child, output } = startInet(SOURCES);
  child.stdin.write("10.0.0.1:514\n");
  expect(await output()).toBe("h0-1.corp.test\tshell\n");
  child.stdin.end();
});

test.each([
  ["a missing hosts file", ["--hosts", `${folder}/none`], /cannot read/],
  ["a concurrency of 0", ["--concurrency", "0"], /concurrency/],
  ["an invalid server", ["--server", "nosuch"], /a server must be/],
])("%s is a usage error with status 2", async (_, args, message) => {
  const { stderr, status } = await inet([...SOURCES, ...args, "192.0.2.1", "192.0.2.1"]);
  expect(stderr.match(/^inet/gm).length).toBe(1);
  expect(stderr).toMatch(message);
  expect(status).toBe(2);
});

describeWith([command("python3")], "on a terminal", () => {
  test("progress is shown, then cleared", async () => {
    const PROGRESS = "0 done, 1 in flight";
    let [answer, isShown] = [undefined, false];
    const server = await startHeldDns((_, send) => {
      answer = send;
      if (isShown) answer();
    });
    const stdout = await onTerminal([...asking(server), "10.0.0.1"], (shown) => {
      isShown = shown.includes(PROGRESS);
      if (isShown) answer?.();
    });
    expect(stdout).toContain(`${PROGRESS}\r\x1b[Kh0-1.corp.test\t`);
  });
});

test("failed lookups show in the JSON and in a final count, but not in the status", async () => {
  const { stdout, stderr, status } = await inet([
    ...SOURCES,
    "--json",
    "10.0.101.1",
    "192.0.2.2",
    "10.0.101.2",
  ]);
  expect(jsonLines(stdout).map((row) => row.failure)).toEqual([
    "EAI_AGAIN",
    undefined,
    "EAI_AGAIN",
  ]);
  expect(stderr).toContain("2 lookups failed");
  expect(status).toBe(0);
});

test("an unanswered address and its repeats do not block later queries", async () => {
  const asked = new Set();
  let onLast;
  const server = await startHeldDns((question, answer) => {
    asked.add(question.split(".", 2).reverse().join("."));
    if (question.startsWith("20.")) onLast();
    else if (!question.startsWith("9.100.")) answer();
  });
  const { child, unlessExited } = startInet([...asking(server), "--concurrency", "2"]);
  onTestFinished(() => child.kill());
  await unlessExited(
    new Promise((resolve) => {
      onLast = resolve;
      child.stdin.end(`${"10.0.100.9\n10.0.9.0\n".repeat(1000)}10.0.9.20\n`);
    }),
  );
  expect(asked).toEqual(new Set(["100.9", "9.0", "9.20"]));
});
