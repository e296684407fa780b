import { spawnSync } from "node:child_process";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import koffi from "koffi";
import type { Pass } from "./measure.js";

function compile(): ReturnType<typeof koffi.load> | undefined {
  const { header } = process.report.getReport() as { header: { glibcVersionRuntime?: string } };
  const folder = mkdtempSync(join(tmpdir(), "inet-bench-"));
  const library = join(folder, "loops.so");
  const source = fileURLToPath(new URL("../../c/loops.c", import.meta.url));
  const built =
    header.glibcVersionRuntime &&
    spawnSync("cc", ["-O2", "-shared", "-fPIC", source, "-o", library]).status === 0;
  const loaded = built ? koffi.load(library) : undefined;
  rmSync(folder, { recursive: true });
  if (!loaded) console.log("\nglibc is left out: it needs glibc and a C compiler");
  return loaded;
}

const loops: ReturnType<typeof compile> = compile();

/** A pass that runs in C: a function of c/loops.c, whose last argument is the operation count. */
export function inC(name: string, args: (number | Uint8Array)[], count: number): Pass | undefined {
  const types = args.map((arg) => (typeof arg === "number" ? "int" : "void *"));
  const pass = loops?.func(name, "int", [...types, "int"]);
  return pass && { run: () => pass(...args, count), operations: count };
}

/** Texts as `pton_pass` takes them: each in a slot of 48 bytes, with a NUL after it. */
export function textSlots(texts: string[]): Buffer {
  return Buffer.from(texts.map((text) => text.padEnd(48, "\0")).join(""));
}
