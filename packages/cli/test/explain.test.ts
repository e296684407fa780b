import { expect, test } from "vitest";
import { inet } from "../../../test/support/cli";

async function explain(...args) {
  const { stdout } = await inet(["explain", ...args]);
  return Object.fromEntries(stdout.split("\n").map((line) => line.trim().split(/ {2,}/)));
}

test("an IPv4 address", async () => {
  expect(await explain("--legacy", "172.16.258")).toMatchObject({
    canonical: "172.16.1.2",
    hex: "0xac100102",
    number: String(0xac100102),
    classful: "class B, network 172.16 (0xac10), host 258",
  });
});

test("a prefix", async () => {
  expect(await explain("10.1.2.3/255.255.240.0")).toMatchObject({
    canonical: "10.1.2.3/20",
    network: "10.1.0.0/20",
    mask: "255.255.240.0",
    last: "10.1.15.255",
    size: "4096",
    wildcard: "0.0.15.255",
    hosts: "4094",
    "first host": "10.1.0.1",
    "last host": "10.1.15.254",
    class: "private, not global (Private-Use, 10.0.0.0/8, RFC 1918)",
  });
});

test("the hosts of a prefix in JSON", async () => {
  const { stdout } = await inet(["explain", "--json", "192.0.2.0/30"]);
  expect(JSON.parse(stdout)).toMatchObject({
    hosts: "2",
    firstHost: "192.0.2.1",
    lastHost: "192.0.2.2",
  });
});

test.each([
  ["64:ff9b::c000:221", "192.0.2.33"],
  ["2002:c000:204::/48", "192.0.2.4"],
  ["2001:db8::1", undefined],
  ["2001:0:4136:e378::/64", undefined],
])("%s has the embedded address %s", async (text, embedded) => {
  expect((await explain(text)).embedded).toBe(embedded);
});

test("an IPv6 endpoint", async () => {
  expect(await explain("[FE80::1%lo]:80")).toMatchObject({
    canonical: "[fe80::1%lo]:80",
    expanded: "fe80:0000:0000:0000:0000:0000:0000:0001",
    number: String((0xfe80n << 112n) + 1n),
    zone: "lo",
    port: "80",
  });
});

test.each([
  ["192.168.010.1", 8, /leading zero/],
  ["1.2.3.256:80", 6, /above 255/],
  ["1.2.3.4:65536", 8, /port/],
  ["[1::2::3]:80", 5, /only once/],
  ["10.0.0.0/33", 9, /0 to 32/],
  ["10.0.0.0/255.0.255.0", 9, /not contiguous/],
  ["010.0.0.0/8", 0, /--legacy to read it as 8.0.0.0\/8/],
  ["[::1", 4, /closing bracket/],
  ["[::1]80", 5, /port/],
  ["[1.2.3.4]", 0, /brackets/],
  ["1.2.3.4%lo", 7, /only an IPv6/],
  ["fe80::1%a@b", 9, /a zone is/],
])("the caret for %s is at %i", async (text, index, reason) => {
  const { stderr, status } = await inet(["explain", text]);
  const [message, echo, caret] = stderr.split("\n");
  expect(status).toBe(1);
  expect(caret.indexOf("^") - echo.indexOf(text)).toBe(index);
  expect(message).toMatch(reason);
});
