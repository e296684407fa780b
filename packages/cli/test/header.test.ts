import { expect, test } from "vitest";
import { inet } from "../../../test/support/cli";

const FD00 = "fd00".padEnd(31, "0");

async function fields(...args) {
  const { stdout, status } = await inet(["header", "decode", "--json", ...args]);
  const { fields, error } = JSON.parse(stdout);
  return { status, error, rows: fields.map((f) => `${f.offset} ${f.name}: ${f.meaning}`) };
}

test("a header is drawn field by field, padding included", async () => {
  expect(
    (await inet(["header", "decode", "options"], "3A 00 05 02\r\n00 00 01 00\r\n")).stdout,
  ).toBe(
    `offset  bytes                    field          meaning
     0  3a                       next header    58 (ICMPv6)
     1  00                       length         8 bytes
     2  05                       option         5 (Router Alert); if unknown, skip
     3  02                         length       2
     4  00 00                      data         0 (MLD)
     6  01 00                    PadN           2 bytes of padding
`,
  );
});

test("color is only for terminals", async () => {
  const args = ["header", "decode", "options", "3a00000000000000"];
  expect((await inet(args, "", { FORCE_COLOR: "1" })).stdout).toContain("\x1b[36m3a");
  expect((await inet(args, "", { CI: "1" })).stdout).not.toContain("\x1b");
});

const PACKET = `6000000000100040${FD00}9${FD00}1 2c00050200000100 1100000100000007`;

test("a packet's whole chain is drawn, and a packet given as one header gets a hint", async () => {
  expect((await fields("packet", PACKET)).rows).toEqual(
    expect.arrayContaining([
      "8 source: fd00::9",
      "44 data: 0 (MLD)",
      "50 fragment: offset 0, more 1",
      "52 identification: 7",
    ]),
  );
  expect(await inet(["header", "decode", "options", PACKET])).toMatchObject({
    status: 1,
    stdout: "",
    stderr: expect.stringContaining("inet header decode packet"),
  });
});

test.each([
  ["0x31=00000000", "00010100310400000000010400000000"],
  ["rpl=30,256,down", "00002304801e0100"],
  ["ioam-trace=1,0x800000,1", "00020100310e000000010801800000000000000001020000"],
])("the option %s is built at its alignment", async (option, header) => {
  expect((await inet(["header", "build", "options", option])).stdout).toBe(`${header}\n`);
});

test.each([
  ["darwin", "14000000 29000000 31000000"],
  ["freebsd", "18000000 29000000 31000000 00000000"],
  ["sunos", "14000000 29000000 0e000000"],
])("Hop-by-Hop Options are recognized by their type number on %s", async (platform, head) => {
  const { rows } = await fields("cmsg", "--platform", platform, `${head} 0000050200000100`);
  expect(rows.join()).toMatch(/cmsg_type: \d+ \(Hop-by-Hop Options\).*0 \(MLD\)/);
});

test("a malformed header shows the valid fields, then the offset and the reason", async () => {
  const overrun = await fields("options", "11000401033e0500");
  expect(overrun).toMatchObject({ status: 1, error: { code: "OVERRUN", offset: 5 } });
  expect(overrun.rows.at(-1)).toBe("4 data: limit 3");
  const cut = await fields("routing", `3b04000200000000${FD00}1fd00`);
  expect(cut).toMatchObject({ status: 1, error: { code: "TRUNCATED", offset: 26 } });
  expect(cut.rows.at(-1)).toBe("8 address 0: fd00::1");
});

test("RPL addresses are completed from --destination", async () => {
  const { rows } = await fields(
    "routing",
    "3b010302fe5000000203010000000000",
    "--destination",
    "fd00::1",
  );
  expect(rows).toEqual(expect.arrayContaining(["8 address 0: fd00::2", "9 address 1: fd00::301"]));
});

test("control messages of another platform, one after another", async () => {
  const routing = `24000000 29000000 18000000 0002000100400000${FD00}1`;
  const { rows, status } = await fields(
    "cmsg",
    "--platform",
    "darwin",
    routing,
    "14000000 29000000 31000000 0000050200010100",
  );
  expect(status).toBe(0);
  expect(rows).toEqual(
    expect.arrayContaining(["17 hop flags: loose, strict", "52 data: 1 (RSVP)"]),
  );
  expect((await fields("cmsg", routing)).error.message).toMatch(/right platform/);
});

test.each([
  ["options --next-header 59 tunnel-limit=3", "3b00040103010100"],
  ["options 0x3e=01133101020304/4", "0001003e070113310102030401020000"],
  ["options min-path-mtu=1500,1280,request", "0000300405dc0501"],
  ["routing --type 3 --destination fd00::1 fd00::2 fd00::301", "00010302fe5000000203010000000000"],
  [
    "routing --type 4 --travel-order --tag 7 --tlv 124=aa fd00::1 fd00::2",
    `0005040101000007${FD00}2${FD00}17c01aa0403000000`,
  ],
])("build %s", async (args, expected) => {
  expect((await inet(["header", "build", ...args.split(" ")])).stdout).toBe(`${expected}\n`);
});

test.each([
  ["decode options 3a0", 1, /whole number of bytes/],
  ["decode options 3a0g", 1, /"g" in byte 1/],
  ["decode options", 1, /no hex/],
  ["decode nosuch 00", 2, /choices/],
  ["build options jumbo=5", 1, /above 65535/],
  ["build options nosuch=5", 1, /router-alert/],
  ["build routing --type 2 ::1 ::2", 1, /exactly one/],
  ["build routing --type 0 1.2.3.4", 1, /must be IPv6/],
  ["build routing ::1", 2, /--type/],
])("%s fails", async (args, status, message) => {
  const result = await inet(["header", ...args.split(" ")]);
  expect(result).toEqual({ stdout: "", stderr: expect.stringMatching(message), status });
});
