// Builds the playground, and the API reference beneath it, into `site/dist` or the folder that is given.
import { resolve } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import { build } from "vite";
import { buildReference } from "./reference.mjs";

const root = fileURLToPath(new URL(".", import.meta.url));
const outDir = resolve(process.argv[2] ?? `${root}dist`);

await build({
  root,
  base: "./",
  configFile: false,
  logLevel: "warn",
  build: {
    outDir,
    emptyOutDir: true,
    modulePreload: false,
    cssCodeSplit: false,
    assetsInlineLimit: 0,
    rolldownOptions: { output: { format: "iife" } },
  },
  plugins: [
    {
      // A browser refuses a module that it loads from a file, but not a classic script.
      name: "no-server",
      transformIndexHtml: {
        order: "post",
        handler: (html) => html.replace('type="module"', "defer").replaceAll(" crossorigin", ""),
      },
    },
  ],
});

if (await buildReference(`${outDir}/api`))
  console.log(`Open ${pathToFileURL(`${outDir}/index.html`)}`);
else process.exitCode = 1;
