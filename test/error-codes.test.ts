import { readdirSync, readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { packageFolders } from "../scripts/workspace.mjs";
import { ROOT } from "./support/cli";

const read = (path) => readFileSync(`${ROOT}packages/${path}`, "utf8");
const codes = (text, pattern) => [...new Set(text.match(pattern))].sort();

test("InetErrorCode and the README list just the codes that the packages throw", () => {
  const source = packageFolders()
    .flatMap((name) =>
      readdirSync(`${ROOT}packages/${name}/src`, { recursive: true }).map(
        (file) => `${name}/src/${file}`,
      ),
    )
    .filter((path) => path.endsWith(".ts"))
    .map(read)
    .join();
  const thrown = codes(source, /(?<=new InetError\(\s*")\w+/g);
  expect(codes(read("bytes/src/error.ts"), /(?<=\| ")\w+/g)).toEqual(thrown);
  expect(codes(read("bytes/README.md").split("## Error codes")[1], /(?<=`)[A-Z_]+(?=`)/g)).toEqual(
    thrown,
  );
});
