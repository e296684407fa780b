import { expect, test } from "vitest";
import { openPage } from "../support/browser";
import { ROOT, succeed } from "../support/cli";
import { scratchFolder } from "../support/files";
import { command, describeWith, glibc, namespaces } from "../support/needs";

const { folder } = scratchFolder();

describeWith([command("chromium")], "the address field", () => {
  test("marks the mistake, and shows a good address in its canonical form", async () => {
    const page = await openPage(`${ROOT}examples/src/address-field`, `${folder}/page`);
    async function type(text) {
      await page.fill("input", text);
      return [
        await page.locator("samp > *").allTextContents(),
        await page.textContent("output"),
        await page.locator(":invalid").count(),
      ];
    }
    expect(await type("192.168.010.1")).toEqual([
      ["192.168.", "0", "10.1"],
      expect.stringMatching(/leading zero/),
      2,
    ]);
    expect((await type("1::<b>x"))[0]).toEqual(["1::", "<", "b>x"]);
    expect(await type("2001:DB8:0:0:0:0:0:1")).toEqual([["2001:db8::1", "", ""], "", 0]);
  });
});

describeWith([glibc, command("cc")], "the C routines", () => {
  test.each([
    ["options", "counter 70000"],
    ["routing", "2001:db8::3"],
  ])("%s.c prints what its port prints", async (name, text) => {
    await succeed("cc", [
      "-Wall",
      "-Werror",
      `${ROOT}examples/src/${name}.c`,
      "-o",
      `${folder}/${name}`,
    ]);
    const expected = await succeed(`${folder}/${name}`, []);
    expect(expected).toContain(text);
    expect(await succeed(process.execPath, [`${ROOT}examples/dist/${name}.js`])).toBe(expected);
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
