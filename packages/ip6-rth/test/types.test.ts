import { fileURLToPath } from "node:url";
import ts from "typescript";
import { expect, test } from "vitest";

const path = (relative) => fileURLToPath(new URL(relative, import.meta.url));

test("ParsedRouting is assigned and narrowed as its released definition is", () => {
  const file = path("released-types.ts");
  const program = ts.createProgram([file], {
    strict: true,
    target: ts.ScriptTarget.ES2022,
    module: ts.ModuleKind.Preserve,
    lib: ["lib.es2022.d.ts"],
    types: [],
    paths: { "@inet/bytes": [path("../../bytes/src/error.ts")] },
  });
  const errors = program.getSemanticDiagnostics(program.getSourceFile(file));
  expect(errors.map((error) => ts.formatDiagnostic(error, ts.createCompilerHost({})))).toEqual([]);
});
