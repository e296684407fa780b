import { rmSync } from "node:fs";
import { expect, test, vi } from "vitest";
import { scratchFolder } from "../../../test/support/files";
import { readNsswitch } from "../src/files/nsswitch";
import { readResolvConf } from "../src/files/resolv-conf";
import { indexedFile } from "../src/machine/file";
import { systemPath } from "../src/machine/system-files";

const { folder, write } = scratchFolder();

test("a file is indexed at first use, once, and again after each change", () => {
  const index = vi.fn((text) => text);
  const path = `${folder}/changing`;
  const read = indexedFile(path, false, index);
  expect(index).not.toHaveBeenCalled();
  expect([read(), read()]).toEqual(["", ""]);
  for (let i = 0; i < 10; i++) {
    write(String(i), "changing");
    expect([read(), read()]).toEqual([String(i), String(i)]);
  }
  rmSync(path);
  expect([read(), index.mock.calls.length]).toEqual(["", 12]);
});

test.each([
  ["", "files dns"],
  ["hosts: dns files", "dns files"],
  ["hosts: files", "files"],
  ["hosts: dns\n#hosts: dns files\r\n hosts:files dns", "files dns"],
  ["hosts: files mdns4_minimal [NOTFOUND=return] dns", "files dns"],
  ["hosts: files [ notfound = RETURN ] dns", "files"],
  ["hosts: dns [!UNAVAIL=return] files", "dns"],
  ["hosts: files [SUCCESS=return] dns", "files dns"],
  ["hosts: resolve [!UNAVAIL=return] myhostname", "files dns"],
  ["hosts: files resolve", "files dns"],
])("nsswitch.conf %j gives %s", (text, order) =>
  expect(readNsswitch(text).order.join(" ")).toBe(order),
);

test("Windows keeps its files under SystemRoot", () => {
  vi.stubEnv("SystemRoot", "D:\\Win");
  expect(systemPath("hosts", "win32")).toBe("D:\\Win\\System32\\drivers\\etc\\hosts");
  vi.unstubAllEnvs();
});

test.each([
  ["hosts: files dns", false],
  ["hosts: files mdns4_minimal [NOTFOUND=return] dns", true],
  ["#hosts: nis", false],
])("nsswitch.conf %j has other modules: %s", (text, expected) =>
  expect(readNsswitch(text).hasOthers).toBe(expected),
);

test.each([
  [
    "",
    {},
    {
      servers: [],
      search: undefined,
      ndots: 1,
      timeout: undefined,
      attempts: undefined,
      rotate: false,
      useTcp: false,
      noAaaa: false,
    },
  ],
  [
    "nameserver 127.2 # c\r\nNAMESERVER ::2\n;nameserver ::3\nnameserver x\nnameserver FE80::1%lo ::9\nnameserver [::1]:5353\nnameserver ::4",
    {},
    { servers: ["127.0.0.2", "fe80::1%lo", "[::1]:5353"] },
  ],
  [
    "domain a.test\nsearch b.test c.test ; note\n;domain d.test",
    {},
    { search: ["b.test", "c.test"] },
  ],
  ["search b.test\ndomain a.test c.test", {}, { search: ["a.test"] }],
  ["search b.test", { LOCALDOMAIN: " x.test  y.test" }, { search: ["x.test", "y.test"] }],
  [
    "options ndots:99 timeout:99 attempts:99 rotate\noptions use-vc no-aaaa",
    {},
    { ndots: 15, timeout: 30, attempts: 5, rotate: true, useTcp: true, noAaaa: true },
  ],
  [
    "options ndots:5 timeout:3 xattempts:3",
    { RES_OPTIONS: "rotate ndots:0 timeout:0" },
    { ndots: 0, timeout: 1, attempts: undefined, rotate: true },
  ],
])("resolv.conf %j with %j", (text, env, expected) =>
  expect(readResolvConf(text, env)).toMatchObject(expected),
);
