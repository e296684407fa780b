import { spawn } from "node:child_process";
import { cpSync, writeFileSync } from "node:fs";
import { createInterface } from "node:readline";
import { gzipSync } from "node:zlib";
import { buildSync } from "esbuild";
import { afterAll, beforeAll, expect, onTestFinished, test } from "vitest";
import { openPage } from "../support/browser";
import { pcapng } from "../support/captures";
import { certificate } from "../support/certificate";
import { ROOT, succeed } from "../support/cli";
import { ptr, startDns, startDoh, zone } from "../support/dns";
import { scratchFolder } from "../support/files";
import { install, NODES, pack, userEnv } from "../support/install";
import { LAYERED } from "../support/layers";
import { command, describeWith, linuxX64 } from "../support/needs";
import { makePacket } from "../support/packets";

// npm has each runtime's binary as a package: its alias here, its name, and the command inside.
const RUNTIMES = [
  ...Object.entries(NODES).map(([alias, spec]) => [alias, spec, ["bin/node"]]),
  ["bun", "@oven/bun-linux-x64@1.5.0", ["bin/bun"]],
  ["deno", "@deno/linux-x64-glibc@2.9.6", ["deno", "run", "--allow-all"]],
];

const WORKERD = ["workerd", "@cloudflare/workerd-linux-64@1.20261211.1"];

/** How many rows `runCases` gives. */
const SHARED_CASES = 24;

const REVERSE = {
  1: ptr("from-dns.example"),
  3: { silent: true },
  4: { ...ptr("over-tcp.example"), truncated: true },
};
const answer = (name, type) =>
  type === "PTR" ? REVERSE[name[0]] : zone({ "web.test": ["127.0.0.1", "::1"] })(name, type);

/** Runs both kinds of cases, and says whether WebAssembly can be compiled. */
const program = (server) => `import { runCases, runServerCases } from "./cases.mjs";
  async function run() {
    const canCompile = await WebAssembly.compile(Uint8Array.of(0, 97, 115, 109, 1, 0, 0, 0)).then(() => true, () => false);
    return { canCompile, rows: [...(await runCases()), ...(await runServerCases("${server}"))] };
  }`;

function expectAllRight(rows, count) {
  expect(rows.length).toBe(count);
  expect(rows.map(([actual]) => actual)).toEqual(rows.map(([, expected]) => expected));
}

describeWith([linuxX64, command("npm"), command("openssl")], "the packed packages", () => {
  const { folder, write } = scratchFolder();
  const app = `${folder}/app`;
  let dns;
  let doh;
  let secure;
  let pem;

  beforeAll(async () => {
    await install(app, Object.values(await pack(`${folder}/tarballs`)));
    await install(
      `${folder}/runtimes`,
      [...RUNTIMES, WORKERD].map(([alias, name]) => `${alias}@npm:${name}`),
      ["--no-bin-links"],
    );
    for (const file of ["cases.mjs", "server-cases.mjs"])
      cpSync(`${ROOT}test/system/programs/${file}`, `${app}/${file}`);
    pem = await certificate(folder);
    [dns, doh, secure] = [
      await startDns(answer),
      await startDoh(answer),
      await startDoh(answer, pem),
    ];
  });
  afterAll(() => [dns, doh, secure].map((server) => server?.close()));

  test.each(RUNTIMES)("on %s", async (alias, _, [path, ...args]) => {
    const runtime = `${folder}/runtimes/node_modules/${alias}/${path}`;
    await succeed("chmod", ["+x", runtime]);
    const options = {
      cwd: app,
      timeout: 60_000,
      env: { ...userEnv, DENO_NO_UPDATE_CHECK: "1", DO_NOT_TRACK: "1" },
    };
    const output = await succeed(
      runtime,
      [...args, "server-cases.mjs", write("192.0.2.9 from-file"), dns.address, doh.url],
      options,
    );
    expectAllRight(JSON.parse(output), SHARED_CASES + 9);
    expect(
      await succeed(
        runtime,
        [...args, "node_modules/@inet/cli/dist/inet.cjs", "addr", "0::1"],
        options,
      ),
    ).toBe("::1\n");
  });

  describeWith([command("chromium")], "bundled with Vite", () => {
    test.each([
      ["with no polyfill", "", true],
      [
        "under a strict CSP",
        `<meta http-equiv="Content-Security-Policy" content="script-src 'self'">`,
        false,
      ],
    ])("in Chromium, %s", async (_, policy, canCompile) => {
      writeFileSync(`${app}/page.js`, `${program(secure.url)}; window.outcome = run();`);
      writeFileSync(
        `${app}/index.html`,
        `<head>${policy}<script type="module" src="./page.js"></script></head>`,
      );
      const outcome = await (await openPage(app, `${folder}/page`)).evaluate("window.outcome");
      expectAllRight(outcome.rows, SHARED_CASES + 2);
      expect(outcome.canCompile).toBe(canCompile);
    });

    test("in Chromium, a capture is read from a File", async () => {
      writeFileSync(
        `${app}/page.js`,
        `import { readCapture, describeChain } from "@inet/inspect";
        window.read = async () => {
          const lines = [];
          for (const file of document.querySelector("input").files)
            try {
              for await (const { parsed } of readCapture(file.stream())) lines.push(...parsed.map(describeChain));
            } catch (error) {
              lines.push(error.code);
            }
          return lines;
        };`,
      );
      writeFileSync(
        `${app}/index.html`,
        '<input type="file" multiple><script type="module" src="./page.js"></script>',
      );
      const capture = pcapng(
        Array(5000).fill(LAYERED.VXLAN[0](makePacket([[17, new Uint8Array(400)]]))),
      );
      const page = await openPage(app, `${folder}/page`);
      const files = [capture, gzipSync(capture), gzipSync(capture).subarray(0, -4)];
      await page.setInputFiles(
        "input",
        files.map((file) => write(file)),
      );
      const expected = [...Array(15_000).fill("UDP"), "BAD_CAPTURE"];
      expect(await page.evaluate("window.read()")).toEqual(expected);
    });
  });

  test("in workerd, which compiles no WebAssembly at run time", async () => {
    const contents = `${program(secure.url)}; export default { fetch: async () => Response.json(await run()) };`;
    buildSync({
      stdin: { contents, resolveDir: app },
      bundle: true,
      format: "esm",
      conditions: ["workerd"],
      outfile: `${folder}/worker.js`,
    });
    const config = write(
      `using Workerd = import "/workerd/workerd.capnp";
      const config :Workerd.Config = (
        services = [
          (name = "main", worker = (modules = [(name = "worker.js", esModule = embed "worker.js")], compatibilityDate = "2025-01-01")),
          (name = "internet", network = (allow = ["127.0.0.1/32"], tlsOptions = (trustedCertificates = [embed "cert.pem"]))),
        ],
        sockets = [(name = "http", address = "127.0.0.1:0", http = (), service = "main")],
      );`,
      "workerd.capnp",
    );
    const path = `${folder}/runtimes/node_modules/workerd/bin/workerd`;
    await succeed("chmod", ["+x", path]);
    const child = spawn(path, ["serve", config, "--control-fd=3"], {
      stdio: ["ignore", "inherit", "inherit", "pipe"],
    });
    onTestFinished(() => void child.kill());
    const { value } = await createInterface(child.stdio[3])[Symbol.asyncIterator]().next();
    const outcome = await (await fetch(`http://127.0.0.1:${JSON.parse(value).port}/`)).json();
    expectAllRight(outcome.rows, SHARED_CASES + 2);
    expect(outcome.canCompile).toBe(false);
  });
});
