import { readdirSync, readFileSync } from "node:fs";
import { createRequire, isBuiltin } from "node:module";
import { fileURLToPath, pathToFileURL } from "node:url";
import { Instrumenter } from "@stryker-mutator/instrumenter";
import { build } from "esbuild";

export const ROOT = fileURLToPath(new URL("../..", import.meta.url));

/** Plumbing is tested through the packages that use it. */
const TESTED_WITH = { netdb: ["nameinfo", "addrinfo"] };

/** The quick suites that cross packages. The slow ones would run for every fault that survives. */
const SHARED = ["header-vectors", "iana", "wrong-types"];

const filesIn = (folder, ending, recursive) =>
  readdirSync(ROOT + folder, { recursive })
    .filter((name) => name.endsWith(ending))
    .map((name) => `${ROOT}${folder}/${name}`);

/** The body of an async function of `require`, which evaluates a test file and the source anew. */
async function bundleTest(path, planted) {
  const setup = (bundler) => {
    bundler.onResolve({ filter: /^[^./]/, namespace: "file" }, ({ path, importer }) => {
      if (path.startsWith("@inet/")) return undefined;
      const isKnown = path === "vitest" || isBuiltin(path);
      return { path: isKnown ? path : createRequire(importer).resolve(path), namespace: "outside" };
    });
    bundler.onLoad({ filter: /./, namespace: "outside" }, ({ path }) => ({
      contents: `module.exports = load(${JSON.stringify(path)})`,
    }));
    bundler.onLoad({ filter: /\.ts$/, namespace: "file" }, ({ path }) => ({
      contents: (planted.get(path) ?? readFileSync(path, "utf8")).replaceAll(
        "import.meta.url",
        JSON.stringify(pathToFileURL(path)),
      ),
      loader: "ts",
    }));
  };
  const { outputFiles } = await build({
    stdin: { contents: `import ${JSON.stringify(path)}`, resolveDir: ROOT },
    tsconfig: `${ROOT}tsconfig.json`,
    ignoreAnnotations: true,
    bundle: true,
    format: "esm",
    write: false,
    logLevel: "error",
    plugins: [{ name: "plant", setup }],
  });
  return { path, code: outputFiles[0].text };
}

function describe({ fileName, location: { start, end }, replacement }) {
  const lines = readFileSync(fileName, "utf8")
    .split("\n")
    .slice(start.line, end.line + 1);
  const original = lines.with(-1, lines.at(-1).slice(0, end.column)).join(" ").slice(start.column);
  const short = (text) => text.replace(/\s+/g, " ").slice(0, 70);
  return `${fileName.slice(ROOT.length)}:${start.line + 1}: ${short(original)}  =>  ${short(replacement)}`;
}

/** A library's faults, and bundles of its tests and the shared ones in which each can be switched on. */
export async function plantFaults(library, file = "") {
  const sources = filesIn(`packages/${library}/src`, ".ts", true)
    .filter((name) => name.includes(`/src/${file}`) && !name.endsWith(".d.ts"))
    .map((name) => ({ name, content: readFileSync(name, "utf8"), mutate: true }));
  const silent = new Proxy({}, { get: () => () => false });
  const settings = { plugins: null, excludedMutations: [], ignorers: [] };
  const { files, mutants } = await new Instrumenter(silent).instrument(sources, settings);
  const planted = new Map(files.map(({ name, content }) => [name, content]));
  const folders = [library, ...(TESTED_WITH[library] ?? [])].map((name) => `packages/${name}/test`);
  const shared = SHARED.map((name) => `${ROOT}test/${name}.test.ts`);
  const tests = [...folders.flatMap((folder) => filesIn(folder, ".test.ts")), ...shared];
  return {
    faults: mutants.map((mutant) => ({ id: mutant.id, description: describe(mutant) })),
    bundles: await Promise.all(tests.map((path) => bundleTest(path, planted))),
  };
}
