import { execSync } from "node:child_process";
import { cpSync, writeFileSync } from "node:fs";
import { gzipSync } from "node:zlib";
import { buildSync } from "esbuild";
import { beforeAll, expect, test } from "vitest";
import { bytes } from "../support/bytes";
import { framed, pcap } from "../support/captures";
import { ROOT, succeed } from "../support/cli";
import { scratchFolder } from "../support/files";
import { install, pack } from "../support/install";
import { command, describeWith, namespaces } from "../support/needs";
import { bundleProgram, inNamespace } from "./setup";

const PACKET = `6000000000003b40${"1".padStart(32, "0")}${"2".padStart(32, "0")}`;

const INPUTS = [
  { kind: "an address", text: "2001:DB8:0::1", summary: /IPv6 address/ },
  { kind: "a list", text: "10.0.0.0/24\n10.0.1.0/24\n192.0.2.1", summary: /3 .*2 / },
  { kind: "a packet", text: PACKET, summary: /packet of 40 bytes/ },
  { kind: "a gzip-compressed capture file", summary: /3 frames/ },
];

describeWith([namespaces, command("npm"), command("firefox-esr")], "in Firefox", () => {
  const { folder, write } = scratchFolder();
  let shown;

  beforeAll(async () => {
    const app = `${folder}/app`;
    await install(app, Object.values(await pack(`${folder}/tarballs`)));
    cpSync(`${ROOT}test/system/programs/cases.mjs`, `${app}/cases.mjs`);
    cpSync(`${ROOT}test/platforms/programs/large-inputs.mjs`, `${app}/large-inputs.mjs`);
    const contents = `import { runCases, runServerCases } from "./cases.mjs";
      import { runLargeInputs } from "./large-inputs.mjs";
      window.runAll = async (server) => [...(await runCases()), ...(await runServerCases(server)), ...runLargeInputs()];`;
    buildSync({
      stdin: { contents, resolveDir: app },
      bundle: true,
      outfile: `${folder}/cases.js`,
    });
    writeFileSync(`${folder}/cases.html`, '<meta charset="utf-8"><script src="cases.js"></script>');
    await succeed(process.execPath, [`${ROOT}site/build.mjs`, `${folder}/site`]);
    const args = [
      execSync("command -v firefox-esr", { encoding: "utf8" }).trim(),
      folder,
      JSON.stringify(INPUTS.flatMap(({ text }) => text ?? [])),
      write(gzipSync(pcap(Array(3).fill(framed("Ethernet", bytes(PACKET)))))),
    ];
    const env = { ...process.env, HOME: folder };
    shown = JSON.parse(await inNamespace([bundleProgram("firefox.mjs", folder), ...args], { env }));
  });

  test("the portable packages pass the shared cases", () => {
    expect(shown.rows.length).toBeGreaterThan(25);
    expect(shown.rows.map(([actual]) => actual)).toEqual(
      shown.rows.map(([, expected]) => expected),
    );
  });

  test.for(INPUTS)("the playground reads $kind", (input) =>
    expect(shown.summaries[INPUTS.indexOf(input)]).toMatch(input.summary),
  );

  test("no page throws", () => expect(shown.errors).toEqual([]));
});
