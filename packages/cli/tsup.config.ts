// The command is one CommonJS bundle that holds its `devDependencies`. Finding and loading a dozen
// packages would take longer than Node takes to start.
import { readFileSync, writeFileSync } from "node:fs";
import library from "../../tsup.config.js";

const OTHER_AUTHORS = ["commander", "picocolors"];

export default {
  ...library,
  entry: ["src/inet.ts"],
  format: ["cjs"],
  dts: false,
  minify: true,
  async onSuccess(): Promise<void> {
    const notices = OTHER_AUTHORS.map(
      (name) => `${name}\n\n${readFileSync(`node_modules/${name}/LICENSE`, "utf8")}`,
    );
    writeFileSync("dist/LICENSES.txt", notices.join("\n"));
  },
};
