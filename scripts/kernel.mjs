// Compiles the WebAssembly kernel of @inet/bulk into a module that holds it in base 64.
import { createHash } from "node:crypto";
import { existsSync, readdirSync, readFileSync, renameSync, writeFileSync } from "node:fs";
import { fileURLToPath } from "node:url";

const SOURCE = fileURLToPath(new URL("../packages/bulk/assembly/", import.meta.url));
const OUTPUT = `${SOURCE}../src/kernel-binary.js`;
const FLAGS = [
  "-O3",
  "--enable",
  "simd",
  "--runtime",
  "stub",
  "--noAssert",
  "--initialMemory",
  "15",
];

/** The kernel's helpers are tiny and hot, and V8 inlines no WebAssembly. The linter cannot read `@inline`. */
const inlineAll = (/** @type {string} */ text) =>
  text.replace(/^(?=(export )?function )/gm, "@inline ");

/** Does nothing if the module was made from the source as it is now. */
export async function compileKernel() {
  const names = readdirSync(SOURCE).filter((name) => name.endsWith(".ts"));
  const files = new Map(
    names.map((name) => [name, inlineAll(readFileSync(SOURCE + name, "utf8"))]),
  );
  const digest = createHash("sha256")
    .update(JSON.stringify([FLAGS, ...files]))
    .digest("hex");
  const head = `// Compiled from assembly/, whose digest was ${digest}.\n`;
  if (existsSync(OUTPUT) && readFileSync(OUTPUT, "utf8").startsWith(head)) return;

  const asc = await import("assemblyscript/asc");
  let binary = "";
  const { error, stderr } = await asc.main(["index.ts", "--outFile", "kernel.wasm", ...FLAGS], {
    readFile: (name) => files.get(name) ?? null,
    writeFile(_, contents) {
      binary = Buffer.from(contents).toString("base64");
    },
  });
  if (error) throw new Error(`cannot compile the kernel\n${stderr}`);
  writeFileSync(`${OUTPUT}.${process.pid}`, `${head}export const KERNEL = "${binary}";\n`);
  renameSync(`${OUTPUT}.${process.pid}`, OUTPUT);
}

if (process.argv[1] === fileURLToPath(import.meta.url)) await compileKernel();
