import { cpSync, readFileSync, symlinkSync, writeFileSync } from "node:fs";
import { pathToFileURL } from "node:url";
import { afterAll, beforeAll, expect, onTestFinished, test } from "vitest";
import { buildReference } from "../../site/reference.mjs";
import { SAMPLES } from "../../site/src/samples";
import { launchChromium } from "../support/browser";
import { ALL, inet, ROOT, succeed } from "../support/cli";
import { scratchFolder } from "../support/files";
import { command, describeWith } from "../support/needs";
import { withAssertions } from "../support/samples";

const { folder, write } = scratchFolder();
beforeAll(() => succeed(process.execPath, [`${ROOT}site/build.mjs`, `${folder}/site`]));

test("the reference has a page for an export, with its comment and example", () => {
  const page = readFileSync(`${folder}/site/api/functions/_inet_presentation.parseIP.html`, "utf8");
  expect(page).toMatch(/Parses an IPv4 or IPv6 address.*Example/s);
  expect(page).not.toContain(ROOT);
});

test("an export without a comment fails the build", async () => {
  const root = `${folder}/copy/`;
  for (const path of ["tsconfig.json", "tsconfig.base.json", "packages"]) {
    cpSync(ROOT + path, root + path, {
      recursive: true,
      filter: (from) => !/\/(node_modules|dist)$/.test(from.slice(ROOT.length)),
    });
  }
  symlinkSync(`${ROOT}node_modules`, `${root}node_modules`);
  expect(await buildReference(`${folder}/sound`, root)).toBe(true);
  writeFileSync(`${root}packages/cmsg/src/index.ts`, "export const BARE = 1;\n", { flag: "a" });
  expect(await buildReference(`${folder}/bare`, root)).toBe(false);
});

describeWith([command("chromium")], "the playground, opened from a file", () => {
  const base = `${pathToFileURL(folder)}/site/`;
  let browser;
  beforeAll(async () => {
    browser = await launchChromium();
  });
  afterAll(() => browser?.close());

  /** Any error, CSP violation or request for something outside the site fails the test. */
  async function open(fragment = "", settings = {}) {
    const page = await browser.newPage(settings);
    const complaints = [];
    page.on("console", (message) => complaints.push(message.text()));
    page.on("pageerror", (error) => complaints.push(error.stack));
    page.on(
      "request",
      (request) => request.url().startsWith(base) || complaints.push(request.url()),
    );
    onTestFinished(() => page.close().then(() => expect(complaints).toEqual([])));
    await page.goto(`${base}index.html${fragment}`);
    const texts = (selector) => page.locator(selector).allTextContents();
    const type = (text) => page.fill("#input", text).then(() => page.textContent("#summary"));
    return { page, texts, type };
  }

  test("it tells the kinds of input apart, and the code that it shows gives the same answer", async () => {
    const { page, type } = await open();
    const cases = [
      [SAMPLES.Address, "An IPv6 address"],
      [SAMPLES.Prefix, "An IPv4 prefix"],
      [SAMPLES.Mistake, "Not a valid address"],
      [SAMPLES.List, "5 entries, merged into 6 prefixes"],
      [SAMPLES.Options, "An options header of 8 bytes"],
      [SAMPLES.Route, "A Routing header of 40 bytes"],
      [SAMPLES.Packet, "An IPv6 packet of 60 bytes"],
      ["fe80::1%br-lan", "An IPv6 address"],
      ["2001:0:0:0:0:0:1", "Not a valid address"],
      ["10.0.0.0/33\\", "Not a valid prefix"],
      ["192.0.2.1-192.0.2.2", "1 entry, merged into 2 prefixes"],
      ["00000000: 3b00 0401 0301 0100  ;.......", "An options header of 8 bytes"],
      ["3b001e09000000", "An options header of 7 bytes, damaged"],
      ["1400000000000000 29000000 34000000 09000000", "Linux control messages of 20 bytes"],
    ];
    for (const [text, summary] of cases) {
      expect(await type(text), text).toBe(summary);
      const code = await page.textContent("#code");
      expect(code).toMatch(/\/\/ (=>|throws)/);
      await succeed(process.execPath, [
        write(withAssertions(code).replace("@inet/all", ALL), "code.mjs"),
      ]);
    }
  });

  test("a prefix has its network bits marked, and the rows of inet explain", async () => {
    const { texts, type } = await open();
    await type("172.20.1.2/12");
    expect((await texts(".network")).join("")).toBe("101011000001");
    const rows = (await inet(["explain", "172.20.1.2/12"])).stdout.trimEnd().split("\n");
    expect(await texts("dd")).toEqual(rows.map((row) => row.slice(12)));
  });

  test("a mistake is marked in its place, and a list with one has no answer", async () => {
    const { texts, type } = await open();
    expect(await type("10.0.0.0/8\n10.0.0.1 - 10.0.x.9 # note")).toBe("A list with 1 mistake");
    expect([await texts("mark"), await texts("li")]).toEqual([["x"], []]);
    expect((await texts(".mistake p"))[0]).toMatch(/^Line 2: /);
    await type("10.0.1.0/24\r\n10.0.0.0/24 ; note");
    expect(await texts("li")).toEqual(["10.0.0.0/23"]);
    await type("192.168.1.0 255.255.255.0");
    expect(await texts("li")).toEqual(["192.168.1.0/24"]);
    await type("10.0.1.0/24, 10.0.0.0/24");
    expect([await texts("li"), await texts("#answer .note")]).toEqual([
      ["10.0.0.0/23"],
      [expect.stringMatching(/^Read as free text/)],
    ]);
  });

  test("a field lights its bytes, by pointer and by keyboard, in rows of 32 bits", async () => {
    const { page, texts, type } = await open();
    await type(SAMPLES.Packet);
    await page.hover("button[aria-label^='flow label']");
    expect(await texts(".bytes .lit")).toEqual(["0a", "1b", "2c"]);
    await page.focus("#kind");
    for (const key of ["Tab", "End", "ArrowLeft"]) await page.keyboard.press(key);
    expect([await texts(".bytes .lit"), await texts(".readout")]).toEqual([
      ["00", "00", "00", "2a"],
      ["identification: 42 (4 bytes at byte 52)"],
    ]);
    const widths = await page.$$eval(".row:not(.ruler) .cells", (rows) =>
      rows.map((row) =>
        [...row.children].reduce((sum, cell) => sum + Number(cell.style.gridColumn.slice(5)), 0),
      ),
    );
    expect(widths).toEqual(Array(15).fill(32));
  });

  test("the input and its reading survive a reload, and a sample can be picked by keyboard", async () => {
    const { page, type } = await open("#as=toString&q=%E0%A4%A");
    await type("3a00 0502 # 100% & more\n0000 0100");
    await page.selectOption("#kind", "routing");
    await page.waitForURL(/as=routing/);
    await page.reload();
    expect([await page.inputValue("#input"), await page.inputValue("#kind")]).toEqual([
      "3a00 0502 # 100% & more\n0000 0100",
      "routing",
    ]);
    await page.focus("#input");
    for (const key of ["Tab", "Enter"]) await page.keyboard.press(key);
    await page.waitForSelector("text=An IPv6 address");
  });

  test("pasted text stays text, and the policy is in force", async () => {
    const { page, texts, type } = await open();
    for (const text of [
      "<img/src=x>",
      "1.2.3.4\n<img src=x onerror=alert(1)>\u202e",
      "0000: <img src=x>",
    ]) {
      await type(text);
      expect(await page.locator("img").count()).toBe(0);
    }
    await type("<b>1</b>\u202e");
    expect(await texts("samp")).toEqual(["<b>1</b>\\u202e"]);
    expect(await page.getAttribute("meta[http-equiv]", "content")).toMatch(
      /^default-src 'none'(?!.*unsafe)/,
    );
  });

  test("large input is answered in part, and says so", async () => {
    const { texts, type } = await open();
    const list = Array.from({ length: 6000 }, (_, i) => `10.${i >> 8}.${i & 255}.1`);
    expect(await type(list.join(" "))).toBe("6,000 entries, merged into 6,000 prefixes");
    expect(await texts("#answer .note")).toEqual([
      expect.stringMatching(/^Read as free text/),
      "And 1,000 more prefixes.",
    ]);
    await type(`6000000003e81140${"00".repeat(1032)}`);
    expect(await texts(".gap")).toEqual(["980 bytes are left out"]);
    expect(await type("1".repeat(2 ** 20 + 1))).toBe("Too much input");
  });

  test.each(["light", "dark"])("in %s, every sample fits a phone", async (colorScheme) => {
    const { page, type } = await open("", { colorScheme, viewport: { width: 320, height: 640 } });
    for (const text of Object.values(SAMPLES)) {
      await type(text);
      expect(await page.evaluate(() => document.documentElement.scrollWidth), text).toBe(320);
    }
    const red = await page.evaluate(() =>
      Number(getComputedStyle(document.body).backgroundColor.match(/\d+/)[0]),
    );
    expect(red > 128).toBe(colorScheme === "light");
  });
});
