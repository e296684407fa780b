import { execSync } from "node:child_process";
import { chromium } from "playwright-core";
import { build, preview } from "vite";
import { onTestFinished } from "vitest";

export const launchChromium = () =>
  chromium.launch({
    executablePath: execSync("command -v chromium", { encoding: "utf8" }).trim(),
    args: ["--disable-quic", "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1"],
  });

/** Builds the page in `root` with Vite, and opens it in Chromium. */
export async function openPage(root, outDir) {
  const config = {
    root,
    configFile: false,
    logLevel: "error",
    build: { outDir, emptyOutDir: true, modulePreload: false },
  };
  await build(config);
  const server = await preview({ ...config, preview: { host: "127.0.0.1", port: 0 } });
  const browser = await launchChromium();
  onTestFinished(() => Promise.all([browser.close(), server.close()]));
  const page = await browser.newPage({ ignoreHTTPSErrors: true });
  await page.goto(server.resolvedUrls.local[0]);
  return page;
}
