import { expect, test } from "vitest";
import { INET, inet, jsonLines, succeed } from "../../../test/support/cli";
import { SAVED_AS, scratchFolder } from "../../../test/support/files";
import { posixTest } from "../../../test/support/needs";

const { write } = scratchFolder();
const list = write(
  SAVED_AS["UTF-16LE with a BOM and CRLF"]("10.0.0.0/8 # ours\n10.1.0.0/16\nFE80::/10\n"),
);
const ADDRESSES = "10.1.0.1:80\n11.0.0.1\n::FFFF:10.0.0.1\nfe80::1%eth0\n";

test("merge reports bad lines and merges the rest", async () => {
  expect(
    await inet(["cidr", "merge"], "::1\n10.0.1.0/24\nnope\n'10.0.0.0/255.255.255.0'\n"),
  ).toEqual({
    stdout: "10.0.0.0/23\n::1/128\n",
    stderr: expect.stringContaining("line 3"),
    status: 1,
  });
  const { stdout } = await inet(["cidr", "merge", "--json", "--legacy", "012.1/8"]);
  expect(jsonLines(stdout)).toEqual([{ cidr: "10.0.0.0/8", address: "10.0.0.0", prefix: 8 }]);
});

test("match filters, and names the longest prefix in JSON", async () => {
  const match = (...args) => inet(["cidr", "match", "--list", list, ...args], ADDRESSES);
  expect((await match()).stdout).toBe("10.1.0.1:80\n::ffff:10.0.0.1\nfe80::1%eth0\n");
  expect((await match("--invert")).stdout).toBe("11.0.0.1\n");
  expect(jsonLines((await match("--json")).stdout).map((row) => row.match)).toEqual([
    "10.1.0.0/16",
    "10.0.0.0/8",
    "fe80::/10",
  ]);
});

test("neither a bad address nor a bad list lets anything through", async () => {
  expect(await inet(["cidr", "match", "--invert", "--list", list, "0xa.1"])).toMatchObject({
    stdout: "",
    status: 1,
  });
  expect(
    await inet(["cidr", "match", "--invert", "--list", write("::1\n10.0.0.0/33\n")], ADDRESSES),
  ).toEqual({
    stdout: "",
    stderr: expect.stringContaining("line 2"),
    status: 1,
  });
  expect((await inet(["cidr", "match", "--list", "-"], ADDRESSES)).status).toBe(2);
});

const lines = async (args, input) =>
  (await inet(["cidr", ...args], input)).stdout.trim().split("\n");

test("exclude removes a list and prefixes from the input, but rejects a list with a bad line", async () => {
  expect(
    await lines(["exclude", "--list", list, "--prefix", "8.0.0.0/8", "8.0.0.0/6", "fe80::/9"]),
  ).toEqual(["9.0.0.0/8", "11.0.0.0/8", "fec0::/10"]);
  expect(await inet(["cidr", "exclude", "--prefix", "10.0.0.0/33", "10.0.0.0/8"])).toMatchObject({
    stdout: "",
    status: 1,
  });
});

test("split streams, keeps a longer prefix, and rejects a length that is too long for IPv4", async () => {
  expect(await lines(["split", "--to", "/24"], "10.0.0.0/23\n10.0.9.1\n")).toEqual([
    "10.0.0.0/24",
    "10.0.1.0/24",
    "10.0.9.1/32",
  ]);
  expect(await inet(["cidr", "split", "--to", "33", "10.0.0.0/8", "::/32"])).toMatchObject({
    stdout: "::/33\n0:0:8000::/33\n",
    status: 1,
  });
});

posixTest("the pieces of a split are streamed", async () => {
  const script = `"${process.execPath}" "${INET}" cidr split --to 128 ::/0 | sed -n '100000{p;q}'`;
  expect(await succeed("sh", ["-c", script])).toBe(`::1:${(99_999 - 65_536).toString(16)}/128\n`);
});

test.each([
  [["10.0.0.1"], 0],
  [["11.0.0.1"], 1],
  [["--invert", "11.0.0.1"], 0],
  [["x", "11.0.0.1"], 2],
  [["x", "10.0.0.1"], 0],
  [["--prefix", "x", "10.0.0.1"], 2],
])("match --quiet %j has status %i", async (args, status) => {
  expect(await inet(["cidr", "match", "--quiet", "--list", list, ...args])).toMatchObject({
    stdout: "",
    status,
  });
});

test("--column and --extract apply to each of two inputs that is not a plain list", async () => {
  const table = write("Site,Net\nOslo,10.0.0.0/8\n");
  const plain = write("# 11.0.0.0/8\n10.0.0.0/8\n");
  for (const [args, input] of [
    [["--list", table, "--column", "Net"], "11.0.0.1\n10.0.0.1\n"],
    [["--list", plain, "--extract"], "from 11.0.0.1 to 10.0.0.1\n"],
    [["--list", table, "--list-column", "2", "--column", "1"], "10.0.0.1,10.0.0.2\n"],
  ]) {
    expect(await lines(["match", ...args], input)).toEqual(["10.0.0.1"]);
  }
});

test("almost-plain lines fall back to the general reader, with the right line numbers", async () => {
  const odd = [
    "1.0.0.0/08",
    "1.0.0.0/",
    "1.0.0.0/33",
    "::/129",
    "1.0.0.0/8x",
    "1.0.0.0:65536",
    "1.0.0.0.",
    "1::1:",
    "1.0.0.0/4294967304",
    "3.0.0.0/0",
    "::ffff:1.0.0.0/95",
  ];
  const input = ["9.0.0.0/8\r", "::1/128\r3.0.0.0/8", "2.0.0.0/8 x", ...odd].join("\n");
  const { stdout, stderr } = await inet(["cidr", "merge"], input);
  expect(stdout).toBe("2.0.0.0/7\n9.0.0.0/8\n::1/128\n");
  expect(stderr.match(/(?<=line )\d+(?=:)/g).map(Number)).toEqual(odd.map((_, i) => i + 5));
});

test.each([
  ["merge -4", "10.0.0.0/31 10.0.0.2/32"],
  ["merge -6 --as addresses", "fe80:: fe80::1"],
  ["merge --as ranges", "10.0.0.0-10.0.0.2 fe80::-fe80::1"],
  ["exclude -p 10.0.0.1,fe80::/10 --as count", "2"],
  ["intersect -p 10.0.0.1-10.0.0.9,::/0", "10.0.0.1/32 10.0.0.2/32 fe80::/127"],
  ["intersect -p 11.0.0.0/8 --as count --json", '{"count":"0"}'],
  ["merge -6 --as ranges --json", '{"range":"fe80::-fe80::1","first":"fe80::","last":"fe80::1"}'],
  ["merge -6 --as addresses --json", '{"address":"fe80::"} {"address":"fe80::1"}'],
])("%s", async (call, expected) => {
  expect(await lines(call.split(" "), "fe80::/127\n10.0.0.0-10.0.0.2\n")).toEqual(
    expected.split(" "),
  );
});

posixTest("addresses are streamed", async () => {
  const script = `"${process.execPath}" "${INET}" cidr merge --as addresses 1::/16 | sed -n '65537{p;q}'`;
  expect(await succeed("sh", ["-c", script])).toBe("1::1:0\n");
});

test.each([
  ["0.0.0.0/0", "255.255.255.255", "0.0.0.0-255.255.255.254"],
  ["224.0.0.0/3", "255.255.255.255", "224.0.0.0-255.255.255.254"],
  ["::/80", "::", "::1-::fffe:ffff:ffff"],
])("the range of %s minus %s is read back", async (whole, hole, range) => {
  expect(await lines(["exclude", "--as", "ranges", "-p", hole, whole])).toEqual([range]);
  expect(await lines(["merge", "--as", "ranges"], range)).toEqual([range]);
});
