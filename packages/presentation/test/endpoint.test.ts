import { formatEndpoint, parseEndpoint, parseIP } from "@inet/presentation";
import { expect, test } from "vitest";
import { expectInetError } from "../../../test/support/bytes";

test.each([
  ["192.0.2.1", "192.0.2.1", {}],
  ["192.0.2.1:0", "192.0.2.1", { port: 0 }],
  ["[::1]", "::1", {}],
  ["2001:db8::1:5000", "2001:db8::1:5000", {}],
  ["[fe80::1%eth0]:65535", "fe80::1", { zone: "eth0", port: 65535 }],
  ["fe80::1%br-lan", "fe80::1", { zone: "br-lan" }],
  ["fe80::1%eth0.100", "fe80::1", { zone: "eth0.100" }],
  ["fe80::1%tun_0", "fe80::1", { zone: "tun_0" }],
])("%s is an endpoint", (text, address, rest) => {
  expect(parseEndpoint(text)).toStrictEqual({ address: parseIP(address), ...rest });
  expect(formatEndpoint(parseEndpoint(text))).toBe(text === "[::1]" ? "::1" : text);
});

test("the longest endpoint is read", () => {
  const text = `[${"ffff:".repeat(6)}255.255.255.255%${"z".repeat(64)}]:65535`;
  expect(parseEndpoint(text)).toMatchObject({ zone: "z".repeat(64), port: 65535 });
});

test.each([
  ..."1.2.3.4: 1.2.3.4:65536 1.2.3.4:+1 1.2.3.4%lo [1.2.3.4]:80 01.2.3.4:80 [::1 [::1]80".split(
    " ",
  ),
  ..."[::1]: ::1% ::1%a%b ::1%a/b ::1%lo:80 [::1]%lo ::1%lo\n [::1]:80\n".split(" "),
  `::1%${"z".repeat(65)}`,
  undefined,
])("%j is none", (text) => expect(parseEndpoint(text)).toBeNull());

test("formatEndpoint refuses what could not be read back", () => {
  const address = parseIP("::1");
  expectInetError(() => formatEndpoint({ address, zone: "a\nb" }), "BAD_ZONE");
  expectInetError(() => formatEndpoint({ address: parseIP("1.2.3.4"), zone: "lo" }), "BAD_ZONE");
  expectInetError(() => formatEndpoint({ address, port: 65536 }), "BAD_PORT");
  expectInetError(() => formatEndpoint(null), "BAD_ADDRESS");
});
