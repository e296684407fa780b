import { cpSync, readdirSync, readFileSync, symlinkSync, writeFileSync } from "node:fs";
import { beforeAll, expect, test } from "vitest";
import { ROOT, succeed } from "../support/cli";
import { scratchFolder } from "../support/files";
import { install, manifest, PACKAGES, pack, scratchClone, tool } from "../support/install";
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

async function expectCommand(inside) {
  expect(await inside("node_modules/.bin/inet", ["addr"], "0::1\n")).toBe("::1\n");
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
    expect(readdirSync(`${cwd}/node_modules`).includes("koffi")).toBe(name === "socket");
    await inside(tool("publint"), ["run", "--strict", tarballs[name]]);
    if (name === "cli") return expectCommand(inside);
    await expectLibrary(inside, cwd, name);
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

  test("a patch to ip6-opt moves no other version", async () => {
    symlinkSync(`${ROOT}node_modules`, `${clone}/node_modules`);
    const release = async () => {
      await succeed(tool("changeset"), ["version"], { cwd: clone });
      return Object.fromEntries(PACKAGES.map((name) => [name, manifest(name, clone).version]));
    };
    const before = await release();
    writeFileSync(`${clone}/.changeset/patch.md`, '---\n"@inet/ip6-opt": patch\n---\n\nA fix.\n');
    const patched = before["ip6-opt"].replace(/\d+$/, (patch) => Number(patch) + 1);
    expect(await release()).toEqual({ ...before, "ip6-opt": patched });
  });
});
