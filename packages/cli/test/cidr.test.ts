import { expect, test } from "vitest";
import { inet, jsonLines } from "../../../test/support/cli";
import { SAVED_AS, scratchFolder } from "../../../test/support/files";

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
