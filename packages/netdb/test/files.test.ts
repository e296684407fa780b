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
  expect(read()).toBe("");
  expect(read()).toBe("");
  for (let i = 0; i < 10; i++) {
    write(String(i), "changing");
    expect(read()).toEqual(String(i));
    expect(read()).toEqual(String(i));
  }
  rmSync(path);
  expect(read()).toBe("");
  expect(index.mock.calls.length).toBe(12);
});

test.each([
  ["", "files:success dns:success"],
  ["passwd: nis\nxhosts: nis\nhosts:", "files:success dns:success"],
  ["hosts: dns\n#hosts: nis\r\n hosts :files", "files:success"],
  ["hosts: files [ notfound = RETURN ] dns", "files:success,notfound dns:success"],
  ["hosts: dns[! UNAVAIL=return] files", "dns:success,notfound files:success"],
  ["hosts: dns [SUCCESS=merge UNAVAIL=return NOTFOUND=return NOTFOUND=continue]", "dns:unavail"],
])("nsswitch.conf %j gives %s", (text, expected) =>
  expect(
    readNsswitch(text)
      .map(({ name, returnsOn }) => `${name}:${returnsOn}`)
      .join(" "),
  ).toBe(expected),
);

test("Windows keeps its files under SystemRoot", () => {
  vi.stubEnv("SystemRoot", "D:\\Win");
  expect(systemPath("hosts", "win32")).toBe("D:\\Win\\System32\\drivers\\etc\\hosts");
  vi.unstubAllEnvs();
});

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
      flags: [],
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
    { ndots: 15, timeout: 30, attempts: 5, flags: ["rotate", "use-vc", "no-aaaa"] },
  ],
  [
    "options ndots:5 timeout:3 xattempts:3",
    { RES_OPTIONS: "rotate ndots:0 timeout:0" },
    { ndots: 0, timeout: 1, attempts: undefined, flags: ["rotate"] },
  ],
])("resolv.conf %j with %j", (text, env, expected) =>
  expect(readResolvConf(text, env)).toMatchObject(expected),
);
