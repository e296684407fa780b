/** Turns the `// => value` and `// throws CODE` at the ends of a sample's lines into assertions. */
export const withAssertions = (code) =>
  `import assert from "node:assert";\n${code}`
    .replace(/^(.+); \/\/ => (.+)$/gm, "assert.deepStrictEqual($1, $2);")
    .replace(
      /^(.+); \/\/ throws (\w+)$/gm,
      'await assert.rejects(async () => $1, { code: "$2" });',
    );
