import { cpSync, mkdirSync, readdirSync, readFileSync, symlinkSync, writeFileSync } from "node:fs";
import { beforeAll, expect, test } from "vitest";
import { ROOT, run, succeed } from "../support/cli";
import { freshClone, scratchClone } from "../support/clone";
import { scratchFolder } from "../support/files";
import { install, manifest, PACKAGES, pack, tool, userEnv } from "../support/install";
import { command, describeWith } from "../support/needs";

const { folder } = scratchFolder();

/** A package and the siblings that it needs. */
const closure = (name) => [
  ...new Set([
    name,
    ...Object.keys(manifest(name).dependencies ?? {})
      .filter((dependency) => dependency.startsWith("@inet/"))
      .flatMap((dependency) => closure(dependency.slice(6))),
  ]),
];

/** The manual's shell block that holds `mark`. */
const manualLines = (mark) =>
  readFileSync(`${ROOT}docs/installing.md`, "utf8")
    .match(/(?<=^```sh\n)[\s\S]*?(?=^```)/gm)
    .find((block) => block.includes(mark));

/** An empty project, and a way to run programs in it with pnpm on the path. */
function newProject(name) {
  const cwd = `${folder}/${name}`;
  mkdirSync(cwd);
  writeFileSync(`${cwd}/package.json`, '{ "private": true, "type": "module" }');
  mkdirSync(`${cwd}-bin`);
  symlinkSync(`${ROOT}node_modules/pnpm/bin/pnpm.cjs`, `${cwd}-bin/pnpm`);
  const env = { ...userEnv, PATH: `${cwd}-bin:${userEnv.PATH}` };
  return (program, args, input) => succeed(program, args, { cwd, env, input });
}

async function expectCommand(inside) {
  expect(await inside("node_modules/.bin/inet", ["addr"], "0::1\n")).toBe("::1\n");
  expect(await inside("node_modules/.bin/inet", ["--version"])).toBe(
    `${manifest("cli").version}\n`,
  );
}

/** Both module systems give the reported exports, and the types resolve in each way. */
async function expectLibrary(inside, cwd, name) {
  const reported = readFileSync(`${ROOT}api/${name}.txt`, "utf8")
    .split("\n\n")[0]
    .split("\n")
    .slice(1);
  const script = `const keys = (module) => Object.keys(module).sort();
    import("@inet/${name}").then((esm) => console.log(JSON.stringify([keys(esm), keys(require("@inet/${name}"))])))`;
  expect(JSON.parse(await inside("node", ["--input-type=commonjs", "-e", script]))).toEqual([
    reported,
    reported,
  ]);

  for (const ending of ["mts", "cts"])
    writeFileSync(`${cwd}/use.${ending}`, `export { ${reported} } from "@inet/${name}";`);
  const types =
    name === "socket" ? ["--types", "node", "--typeRoots", `${ROOT}node_modules/@types`] : [];
  for (const [module, resolution] of [
    ["node16", "node16"],
    ["preserve", "bundler"],
  ]) {
    const options = [
      "--strict",
      "--noEmit",
      "--skipDefaultLibCheck",
      "--target",
      "es2022",
      "--module",
      module,
      "--moduleResolution",
      resolution,
    ];
    await inside(tool("tsc"), [...options, ...types, "use.mts", "use.cts"]);
  }
}

describeWith([command("npm")], "from tarballs", () => {
  let tarballs;
  beforeAll(async () => {
    tarballs = await pack(`${folder}/tarballs`);
  });

  test.each(PACKAGES)("%s, with only its own dependencies", async (name) => {
    const cwd = `${folder}/${name}`;
    const inside = await install(
      cwd,
      closure(name).map((one) => tarballs[one]),
    );
    const files = readdirSync(`${cwd}/node_modules/@inet/${name}`);
    expect(files).toEqual(expect.arrayContaining(["LICENSE", "README.md", "dist"]));
    const built = readdirSync(`${cwd}/node_modules/@inet/${name}/dist`);
    expect(built.filter((file) => /js$/.test(file) && !built.includes(`${file}.map`))).toEqual([]);
    expect(manifest(name).keywords.length).toBeGreaterThan(2);
    expect(readdirSync(`${cwd}/node_modules`).includes("koffi")).toBe(name === "socket");
    await inside(tool("publint"), ["run", "--strict", tarballs[name]]);
    if (name === "cli") return expectCommand(inside);
    if (name !== "netdb") await expectLibrary(inside, cwd, name);
    await inside(tool("attw"), ["--no-definitely-typed", tarballs[name]]);
  });

  test("all together, and with a second copy of @inet/bytes", async () => {
    const inside = await install(`${folder}/together`, Object.values(tarballs));
    await expectCommand(inside);
    const scope = `${folder}/together/node_modules/@inet`;
    for (const name of ["presentation", "ip6-opt"]) {
      cpSync(`${scope}/bytes`, `${scope}/${name}/node_modules/@inet/bytes`, { recursive: true });
    }
    const script = `import * as inet from "@inet/all";
      const header = inet.buildOptions([inet.homeAddressOption(inet.parseCidr("::1/8").address)]);
      console.log(inet.inet_ntop(inet.AF_INET6, inet.readHomeAddress(inet.parseOptions(header).options[0])));
      try { inet.parseOptions(inet.fromHex("00")); } catch (error) { console.log(error.name, error.code, error instanceof inet.InetError); }`;
    expect(await inside("node", ["--input-type=module", "-e", script])).toBe(
      "::1\nInetError TRUNCATED false\n",
    );
  });
});

describeWith([command("npm"), command("git")], "from a clone", () => {
  const clone = `${folder}/clone`;
  beforeAll(() => scratchClone(clone));

  test("npm installs the git URL as @inet/all and the command", async () => {
    const cwd = `${folder}/from-git`;
    const inside = await install(cwd, [`git+file://${clone}`]);
    await expectCommand(inside);
    await expectLibrary(inside, cwd, "all");
    await inside(
      tool("esbuild"),
      ["--bundle", "--platform=browser", "--log-level=error"],
      'export * from "@inet/all"',
    );
  });

  test("pnpm installs the git URL by the manual's lines", async () => {
    const inside = newProject("pnpm-git");
    await inside("sh", ["-ec", manualLines("pnpm add git+").replaceAll("/path/to/clone", clone)]);
    await expectCommand(inside);
    await expectLibrary(inside, `${folder}/pnpm-git`, "all");
  });

  test("the first `pnpm start` prints only what the command prints", async () => {
    const cwd = `${folder}/start`;
    await freshClone(clone, cwd);
    const start = (args, input) =>
      run(tool("pnpm"), ["start", ...args], { cwd, env: userEnv, input });
    expect(await start(["addr"], "0::1\n")).toEqual({ stdout: "::1\n", stderr: "", status: 0 });
    expect(await start(["addr", "::2", "x"])).toMatchObject({ stdout: "::2\n", status: 1 });
    expect(readdirSync(`${cwd}/node_modules/.pnpm`).join()).not.toMatch(/ip-set|koffi/);
    // The other scripts still install the rest.
    const tested = await succeed(tool("pnpm"), ["--filter", "./packages/bytes", "test"], {
      cwd,
      env: userEnv,
    });
    expect(tested).toMatch(/Tests.*passed/);
    expect(readdirSync(`${cwd}/node_modules/.pnpm`).join()).toMatch(/ip-set/);
  });

  test("`pnpm pack` at the root of a fresh clone gives @inet/all and the command", async () => {
    const { pnpm } = await freshClone(clone, `${folder}/pack`);
    await pnpm("pack", "--out", `${folder}/root.tgz`);
    const inside = await install(`${folder}/from-pack`, [`${folder}/root.tgz`]);
    await expectCommand(inside);
    await expectLibrary(inside, `${folder}/from-pack`, "all");
  });
});
