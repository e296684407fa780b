// Opens a page that runs the shared cases, and then the playground. Prints what they show as JSON.
import { ptr, startDoh, zone } from "../../support/dns";

const puppeteer = require("puppeteer-core");
const [executablePath, folder, texts, capture] = process.argv.slice(2);
const doh = await startDoh((name, type) =>
  type === "PTR" ? ptr("from-dns.example") : zone({ "web.test": ["127.0.0.1", "::1"] })(name, type),
);
const browser = await puppeteer.launch({ browser: "firefox", executablePath });
try {
  const page = await browser.newPage();
  const errors = [];
  page.on("pageerror", (error) => errors.push(String(error)));
  await page.goto(`file://${folder}/cases.html`);
  const rows = await page.evaluate((url) => window.runAll(url), doh.url);

  async function summaryAfter(action) {
    await page.goto("about:blank");
    await page.goto(`file://${folder}/site/index.html`);
    const read = () => document.querySelector("[aria-busy=false] #summary")?.textContent;
    const before = await page.evaluate(read);
    await action();
    await page.waitForFunction(
      `((text) => text && text !== ${JSON.stringify(before)})((${read})())`,
    );
    return page.evaluate(read);
  }
  const summaries = [];
  for (const text of JSON.parse(texts)) {
    const enter = (input, value) =>
      Object.assign(input, { value }).dispatchEvent(new InputEvent("input", { bubbles: true }));
    summaries.push(await summaryAfter(() => page.$eval("#input", enter, text)));
  }
  summaries.push(await summaryAfter(async () => (await page.$("#chooser")).uploadFile(capture)));
  console.log(JSON.stringify({ rows, summaries, errors }));
} finally {
  await browser.close();
  doh.close();
}
