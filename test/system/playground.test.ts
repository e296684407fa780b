import { existsSync, mkdirSync, readdirSync, readFileSync, symlinkSync } from "node:fs";
import { pathToFileURL } from "node:url";
import { gzipSync } from "node:zlib";
import { afterAll, beforeAll, expect, onTestFinished, test } from "vitest";
import { SAMPLES } from "../../site/src/samples";
import { launchChromium } from "../support/browser";
import { bytes } from "../support/bytes";
import { framed, pcap } from "../support/captures";
import { inet, ROOT, run, succeed } from "../support/cli";
import { SAVED_AS, scratchFolder } from "../support/files";
import { tool } from "../support/install";
import { command, dataPath, describeWith, readData, testData } from "../support/needs";
import { withAssertions } from "../support/samples";

const { folder, write } = scratchFolder();
const base = `${pathToFileURL(folder)}/site/`;
let browser;
afterAll(() => browser?.close());

async function start() {
  if (browser) return;
  await succeed(process.execPath, [`${ROOT}site/build.mjs`, `${folder}/site`]);
  browser = await launchChromium();
}

/** Any error, CSP violation or request for something outside the site fails the test. */
async function open(fragment = "", settings = {}) {
  const page = await browser.newPage(settings);
  const complaints = [];
  page.on("console", (message) => complaints.push(message.text()));
  page.on("pageerror", (error) => complaints.push(error.stack));
  page.on("request", (request) => request.url().startsWith(base) || complaints.push(request.url()));
  onTestFinished(() => page.close().then(() => expect(complaints).toEqual([])));
  await page.goto(`${base}index.html${fragment}`);
  const summary = () => page.textContent("[aria-busy=false] #summary");
  return {
    page,
    summary,
    texts: (selector) => page.locator(selector).allTextContents(),
    type: (text) => page.fill("#input", text).then(summary),
    choose: (path) => page.setInputFiles("#chooser", path).then(summary),
    take: (offer) => page.click(`.offer:text-is("${offer}")`).then(summary),
  };
}

const CAPTURE = pcap([
  { link: 1, data: bytes(`${"02".repeat(12)} 0806 ${"00".repeat(28)}`) },
  ...[SAMPLES.Packet, SAMPLES.Packet.replace("0502", "0509")].map((hex) =>
    framed("Ethernet", bytes(hex.replace("\n", " "))),
  ),
]);

describeWith([command("chromium")], "the playground, opened from a file", () => {
  beforeAll(start);

  test("the code that it shows passes tsc --strict, and gives the same answer", async () => {
    const { page, summary, type, choose, take } = await open();
    const programs = [];
    const keep = async () => programs.push(await page.textContent("#code"));
    for (const text of [
      ...Object.values(SAMPLES).filter((text) => text !== SAMPLES.Table),
      ...["192.0.2.1:80", "10.0.0.0/33\\", "0x.1", "1.2.3.256", "example.com"],
      ...["https://example.com/", "https://[::1]/", "http://[::g]/", "file:///etc"],
      "1400000000000000 29000000 34000000 09000000",
    ])
      await type(text).then(keep);
    await type("3b001e09000000");
    await take("An options header").then(keep);
    await page.selectOption("#kind", "auto");
    await type(SAMPLES.Table);
    await take("Network").then(keep);
    await page.selectOption("#kind", "each");
    await type("192.0.2.1\n[::1]:80").then(keep);
    for (const code of programs) expect(code).toMatch(/\/\/ (=>|throws)/);
    await type("192.0.2.1\n".repeat(500)).then(keep);
    await page.selectOption("#kind", "auto").then(summary).then(keep);
    await choose(write(CAPTURE)).then(keep);

    mkdirSync(`${folder}/node_modules`);
    symlinkSync(`${ROOT}packages`, `${folder}/node_modules/@inet`);
    const check = async (files, ...options) =>
      expect(
        await run(tool("tsc"), ["--strict", "--module", "node16", ...options, ...files], {
          cwd: folder,
        }),
      ).toMatchObject({ stdout: "", status: 0 });
    await check(
      programs.map((code, i) => write(code, `shown-${i}.mts`)),
      "--noEmit",
    );
    const inputs = {
      "text: string": '"192.0.2.1"',
      "file: File": `new File([Buffer.from("${CAPTURE.toString("hex")}", "hex")], "")`,
    };
    const files = programs.map((code, i) =>
      write(
        withAssertions(code).replace(
          /declare const (.*?);/,
          (_, name) => `const ${name} = ${inputs[name]};`,
        ),
        `asserted-${i}.mts`,
      ),
    );
    await check(files, "--noCheck");
    for (const file of files) await succeed(process.execPath, [file.replace(/mts$/, "mjs")]);
  });

  test("a capture that is dropped is listed, and a click draws a packet", async () => {
    const { page, summary, texts } = await open();
    const dataTransfer = await page.evaluateHandle(
      (content) => {
        const transfer = new DataTransfer();
        transfer.items.add(new File([Uint8Array.from(content)], "<b>.gz"));
        return transfer;
      },
      [...gzipSync(CAPTURE)],
    );
    await page.dispatchEvent("footer", "drop", { dataTransfer });
    expect(await summary()).toBe("A capture of 3 frames, with 2 IPv6 packets (1 damaged)");
    expect(await texts("#answer > .note")).toEqual(["Without IPv6: 1 frame of ARP."]);
    expect(await texts(".packets .number")).toEqual(["2", "3"]);
    expect(await texts(".drawing > h3, .mistake")).toEqual(["Frame 2"]);
    await page.click(".packets .damaged");
    expect(await texts(".drawing > h3, .mistake")).toEqual([
      "Frame 3",
      expect.stringMatching(/^At byte 42/),
    ]);
    await page.click("#remove");
    expect(await summary()).toMatch(/^Type, paste or drop/);
  });

  test("a pasted list of 100,000 lines stays out of the box, and is saved whole", async () => {
    const { page, texts, type } = await open();
    const lines = Array.from(
      { length: 100_000 },
      (_, i) => `10.${i >> 15}.${(i >> 7) & 255}.${2 * (i & 127)}/32`,
    );
    expect(await type(lines.toReversed().join("\n"))).toBe(
      "100,000 entries, merged into 100,000 prefixes",
    );
    expect(await page.inputValue("#input")).toBe("");
    expect(await texts("li")).toEqual(lines.slice(0, 300));
    await page.click("text=Next");
    expect(await texts("li")).toEqual(lines.slice(300, 600));
    const [download] = await Promise.all([page.waitForEvent("download"), page.click(".save")]);
    expect(readFileSync(await download.path(), "utf8")).toBe(`${lines.join("\n")}\n`);
    expect(await type("::1")).toBe("An IPv6 address");
  });

  test("a long paste keeps the text around it but a sample, and a file's options go with the file", async () => {
    const { page, summary, texts, type } = await open();
    const paste = () => page.keyboard.insertText("\n1.1.1.1".repeat(10_000)).then(summary);
    expect(await type(SAMPLES.Prefix).then(paste)).toBe("10,000 entries, merged into 1 prefix");
    expect(await type("9.9.9.9").then(paste)).toBe("10,001 entries, merged into 2 prefixes");
    await page.selectOption("#numbers", "legacy");
    await page.waitForURL(/#unshared$/);
    await page.reload();
    expect(await type("10.0.010.1\n10.0.010.2")).toBe("A list with 2 mistakes");
    expect(await texts("li")).toEqual([]);
  });

  test("while a file is read, the page answers, and the last result is gone", async () => {
    const { page, texts, type } = await open();
    await type(SAMPLES.List);
    await page.setInputFiles("#chooser", write("192.0.2.0 - 192.0.2.255\n".repeat(900_000)));
    await page.waitForSelector("[aria-busy=true] #summary:text-is('Reading…')");
    expect(await texts("li, .save")).toEqual([]);
    expect(await type("::1")).toBe("An IPv6 address");
  });

  test.each(Object.keys(SAVED_AS))("a file is read as %s", async (form) => {
    const { texts, choose } = await open();
    await choose(write(SAVED_AS[form]("10.0.1.0/24\n10.0.0.0/24\n")));
    expect(await texts("li")).toEqual(["10.0.0.0/23"]);
    expect(await choose(write(SAVED_AS[form]("3a00 0502\n0000 0100\n")))).toBe(
      "An options header of 8 bytes",
    );
  });

  test("a prefix has its network bits marked, and the rows of inet explain", async () => {
    const { texts, type } = await open();
    await type("172.20.1.2/12");
    expect((await texts(".network")).join("")).toBe("101011000001");
    const rows = (await inet(["explain", "172.20.1.2/12"])).stdout.trimEnd().split("\n");
    expect(await texts("dd")).toEqual(rows.map((row) => row.slice(12)));
  });

  test("a mistake is marked in its place, and the rest of its list is called incomplete", async () => {
    const { texts, type } = await open();
    expect(await type("10.0.0.0/8\n10.0.0.1 - 10.0.x.9 # note")).toBe("A list with 1 mistake");
    expect(await texts("mark, .mistake p, #answer h3, li")).toEqual([
      "x",
      expect.stringMatching(/^Line 2: /),
      expect.stringMatching(/^Incomplete/),
      "10.0.0.0/8",
    ]);
  });

  test("an offer holds until the list is replaced, and survives a reload", async () => {
    const { page, summary, texts, type, take } = await open();
    await type("10.0.1.0/24, 10.0.0.0/24");
    await take("Extract");
    await page.waitForURL(/extract/);
    await page.reload().then(summary);
    expect(await texts("li")).toEqual(["10.0.0.0/23"]);
    expect(await page.isChecked("#extract")).toBe(true);
    expect(await type(SAMPLES.Options)).toBe("An options header of 8 bytes");
  });

  test("a field lights its bytes, by pointer and by keyboard, in rows of 32 bits", async () => {
    const { page, texts, type } = await open();
    await type(SAMPLES.Packet);
    await page.hover("button[aria-label^='flow label']");
    expect(await texts(".bytes .lit")).toEqual(["0a", "1b", "2c"]);
    await page.focus("#kind");
    for (const key of ["Tab", "End", "ArrowLeft"]) await page.keyboard.press(key);
    expect(await texts(".bytes .lit")).toEqual(["00", "00", "00", "2a"]);
    expect(await texts(".readout")).toEqual(["identification: 42 (4 bytes at byte 52)"]);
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
    expect(await page.inputValue("#input")).toBe("3a00 0502 # 100% & more\n0000 0100");
    expect(await page.inputValue("#kind")).toBe("routing");
    await page.focus("#input");
    for (const key of ["Tab", "Enter"]) await page.keyboard.press(key);
    await page.waitForSelector("text=An IPv6 address");
  });

  test("an offered reading ends with its input", async () => {
    const { page, type, take } = await open();
    await type("3b001e09000000");
    await take("An options header");
    expect(await page.evaluate("document.activeElement.id")).toBe("summary");
    expect(await type("2001:db8::1")).toBe("An IPv6 address");
  });

  test("Back restores each input that was replaced, with its options", async () => {
    const { page, type, take, choose } = await open();
    const shown = [
      await type(SAMPLES.Table).then(() => take("Network")),
      await choose(write(CAPTURE)),
      await type("::1"),
    ];
    await page.click("nav >> text=Mistake");
    for (const summary of shown.toReversed()) {
      await page.goBack();
      await page.waitForSelector(`#summary:text-is("${summary}")`);
    }
    expect(await page.inputValue("#input")).toBe(SAMPLES.Table);
  });

  test("a long paste says that it cannot be shared, and so does its link", async () => {
    const { page, type } = await open();
    await type("192.0.2.1\n".repeat(5001));
    expect(await page.isVisible("text=cannot be shared")).toBe(true);
    await page.waitForURL(/#unshared$/);
    expect(await (await open("#unshared")).summary()).toBe("This link does not include its input");
  });

  test("the Copy button copies every page of a result", async () => {
    const { page, type } = await open("", { permissions: ["clipboard-read", "clipboard-write"] });
    const text = Array.from(
      { length: 1000 },
      (_, i) => `10.${i >> 7}.${2 * (i & 127)}.0/24\n`,
    ).join("");
    await type(text);
    await page.click(".copy");
    await page.waitForSelector("text=Copied 1,000 lines");
    expect(await page.evaluate("navigator.clipboard.readText()")).toBe(text);
  });

  test("a folder that is dropped gets a clear message", async () => {
    const { page, texts } = await open();
    const session = await page.context().newCDPSession(page);
    const data = { items: [], files: [`${ROOT}docs`], dragOperationsMask: 1 };
    for (const type of ["dragEnter", "dragOver", "drop"])
      await session.send("Input.dispatchDragEvent", { type, x: 200, y: 200, data });
    await page.waitForSelector(".mistake");
    expect(await texts(".mistake")).toEqual([expect.stringMatching(/^It is a folder/)]);
  });

  const LONG_CAPTURE = pcap(
    Array(150).fill(framed("Ethernet", bytes(SAMPLES.Packet.replace("\n", " ")))),
  );

  test("on a phone, a tap on a packet scrolls to its drawing", async () => {
    const { page, choose } = await open("", {
      viewport: { width: 360, height: 640 },
      hasTouch: true,
    });
    await choose(write(LONG_CAPTURE));
    await page.tap(".packets button >> nth=1");
    const { y } = await page.locator(".drawing > h3").boundingBox();
    expect(y).toBeGreaterThanOrEqual(0);
    expect(y).toBeLessThan(200);
  });

  test("arrow keys move through packets and pages, and one Tab leaves the list", async () => {
    const { page, texts, choose } = await open();
    await choose(write(LONG_CAPTURE));
    await page.focus("#kind");
    const press = async (...keys) => {
      for (const key of keys) await page.keyboard.press(key);
    };
    await press("Tab", "ArrowDown");
    expect(await texts(".drawing > h3")).toEqual(["Frame 2"]);
    await press("End", "ArrowUp");
    expect(await texts(".drawing > h3")).toEqual(["Frame 149"]);
    await press("Tab", "Enter");
    expect(await texts(":focus")).toEqual(["Previous"]);
    expect((await texts(".packets .number"))[0]).toBe("1");
  });

  test("every link of the site leads to a file, and to an anchor that it has", () => {
    const pages = readdirSync(`${folder}/site`, { recursive: true }).filter((name) =>
      name.endsWith(".html"),
    );
    const read = (url) => readFileSync(url, "utf8");
    const isBroken = (url) =>
      url.protocol === "file:" &&
      (!existsSync(url) || (url.hash && !read(url).includes(`id="${url.hash.slice(1)}"`)));
    const broken = pages.flatMap((name) => {
      const html = read(new URL(name, base));
      const links = [...html.matchAll(/<(?!use)\w+ [^>]*?(?:href|src)="([^"]+)"/g)].map(
        ([, link]) => new URL(link, base + name),
      );
      if (name.startsWith("api/")) {
        const [, link] = /href="([^"]+)">Playground</.exec(html);
        expect(new URL(link, base + name).href, name).toBe(`${base}index.html`);
      }
      return links.filter(isBroken).map(({ href }) => `${name}: ${href}`);
    });
    expect(pages.length).toBeGreaterThan(300);
    expect(broken).toEqual([]);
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
      /^default-src 'none'(?!.*'unsafe)/,
    );
  });

  test("the middle of a long field is left out, and says so", async () => {
    const { texts, type } = await open();
    await type(`6000000003e81140${"00".repeat(1032)}`);
    expect(await texts(".gap")).toEqual(["980 bytes not shown"]);
  });

  test.each([
    ["light", 320],
    ["dark", 320],
    ["light", 1200],
  ])("in %s at %i pixels, nothing is cut off or covered", async (colorScheme, width) => {
    const { page, type, choose } = await open("", {
      colorScheme,
      viewport: { width, height: 640 },
    });
    const faults = () =>
      page.evaluate(() => {
        const cut = [
          document.documentElement,
          ...document.querySelectorAll(".cell:not(.narrow), pre"),
        ].filter((one) => one.scrollWidth > one.clientWidth);
        const boxes = [...document.querySelectorAll(".diagram > *")].map((one) =>
          one.getBoundingClientRect(),
        );
        const covered = boxes.filter((box, i) => i > 0 && box.top < boxes[i - 1].bottom - 0.5);
        return [...cut.map((one) => one.textContent), ...covered];
      });
    for (const text of Object.values(SAMPLES)) {
      await type(text);
      expect(await faults(), text).toEqual([]);
    }
    await choose(write(CAPTURE));
    await page.click("button[aria-label^='hop limit']");
    expect(await page.isVisible(".readout")).toBe(true);
    expect(await faults()).toEqual([]);
    const red = await page.evaluate(() =>
      Number(getComputedStyle(document.body).backgroundColor.match(/\d+/)[0]),
    );
    expect(red > 128).toBe(colorScheme === "light");
  });
});

describeWith(
  [command("chromium"), testData],
  "the playground, on the lists that people have",
  () => {
    beforeAll(start);

    const cases = ["lists", "layouts"].flatMap((name) =>
      JSON.parse(readData(`${name}/cases.json`)).map((one) => ({
        ...one,
        path: dataPath(`${name}/${one.file}`),
        call: one.args.join(" "),
      })),
    );

    async function setControls(page, args) {
      await page.selectOption("#kind", args[0] === "addr" ? "each" : "auto");
      if (args.includes("--column")) await page.fill("#column", args[args.indexOf("--column") + 1]);
      if (args.includes("--extract")) await page.check("#extract");
      for (const form of ["decimal", "legacy"])
        if (args.includes(`--${form}`)) await page.selectOption("#numbers", form);
    }

    /** The buttons that stand for the options in the command's messages. */
    const OFFERS = {
      "inet addr --extract": "Each address",
      "--extract": "Extract",
      "--decimal": "Decimal",
      "--legacy": "Legacy",
    };

    test.each(cases.filter(({ args }) => args[1] !== "match"))(
      "$file gets the answer of inet $call",
      async ({ path, args, stdout, status }) => {
        const { page, summary, texts, type, choose } = await open();
        const { stderr } = await inet([...args, "--file", path]);
        const named = stderr.match(/inet addr --extract|--column \S+|--\w+/g) ?? [];
        const pasted = () => type(readFileSync(path, "utf8"));
        for (const give of [() => choose(path), ...(path.endsWith(".gz") ? [] : [pasted])]) {
          await page.selectOption("#kind", "each");
          await give();
          await setControls(page, args).then(summary);
          expect(await texts("li")).toEqual(stdout);
          // Where the command advises a column, the page may offer the table's columns instead.
          if ((await texts(".choices")).length > 0) {
            expect(stderr).toContain("--column");
            continue;
          }
          expect((await texts(".mistake")).length > 0).toBe(status !== 0);
          expect(await texts(".offer")).toEqual(
            named.map((option) => OFFERS[option] ?? option.replace("--c", "C")),
          );
        }
      },
    );
  },
);
