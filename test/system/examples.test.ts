import { expect, test } from "vitest";
import { openPage } from "../support/browser";
import { ROOT, succeed } from "../support/cli";
import { scratchFolder } from "../support/files";
import { command, describeWith, glibc, namespaces } from "../support/needs";
import { seeded } from "../support/random";

const { folder } = scratchFolder();

describeWith([command("chromium")], "the subnet form", () => {
  async function typed(text) {
    const page = await openPage(`${ROOT}examples/src/subnet-form`, `${folder}/page`);
    await page.fill("input", text);
    return page;
  }

  test("names the network that was meant", async () => {
    const page = await typed("192.168.1.134/26");
    expect(await page.textContent("output")).toContain("the network is 192.168.1.128/26");
    expect(await page.locator("input:invalid").count()).toBe(1);
  });

  test("shows a valid subnet as JSON", async () => {
    const page = await typed("192.168.1.128/26");
    expect(JSON.parse(await page.textContent("pre"))).toEqual({
      network: "192.168.1.128/26",
      mask: "255.255.255.192",
      wildcard: "0.0.0.63",
      firstHost: "192.168.1.129",
      lastHost: "192.168.1.190",
      hosts: "62",
      firstHostIsPublic: false,
    });
    expect(await page.locator("input:invalid").count()).toBe(0);
  });
});

const random = seeded(950);
const quad = (value) => [24, 16, 8, 0].map((shift) => (value >> shift) & 255).join(".");

/** Pairs of an address and a mask: chosen ones, then every mask with generated addresses. */
const SUBNETS = [
  ..."192.168.1.134 255.255.255.192 127.1 0xff000000 0 0 255.255.255.255 255.255.255.255".split(
    " ",
  ),
  ..."10.0.0.256 255.0.0.0 10.0.0.1 255.0.255.0 10.0.0.1 mask".split(" "),
  ...Array.from({ length: 330 }, (_, i) => [
    quad(random(2 ** 32)),
    quad(2 ** 32 - 2 ** (i % 33)),
  ]).flat(),
];

describeWith([glibc, command("cc")], "the C routines", () => {
  test.each([
    ["options", "counter 70000", []],
    ["routing", "2001:db8::3", []],
    ["subnet", "network 192.168.1.128", SUBNETS],
  ])("%s.c prints what its port prints", async (name, text, args) => {
    await succeed("cc", [
      "-Wall",
      "-Werror",
      `${ROOT}examples/src/${name}.c`,
      "-o",
      `${folder}/${name}`,
    ]);
    const expected = await succeed(`${folder}/${name}`, args);
    expect(expected).toContain(text);
    expect(await succeed(process.execPath, [`${ROOT}examples/dist/${name}.js`, ...args])).toBe(
      expected,
    );
  });
});

describeWith([namespaces, command("setpriv")], "the socket example", () => {
  test("works without root", async () => {
    // Root's checkout and Node may be closed to others, so they are copied out.
    await succeed(
      "sh",
      [
        "-ec",
        `cp -a packages examples node_modules "$0" ${folder}; chmod -R a+rX ${folder}`,
        process.execPath,
      ],
      { cwd: ROOT },
    );
    const drop = process.getuid() === 0 ? "setpriv --reuid 65534 --regid 65534 --clear-groups" : "";
    const script = `${drop} unshare -rn sh -c 'ip link set lo up && ./node examples/dist/send-header.js'`;
    expect(await succeed("sh", ["-c", script], { cwd: folder })).toBe(
      "hello from ::1, Router Alert 1\n",
    );
  });
});
