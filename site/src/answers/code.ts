/** A value as it is written in a program. */
export function literal(value: unknown): string {
  if (Array.isArray(value)) return `[${value.map(literal).join(", ")}]`;
  return typeof value === "bigint" ? `${value}n` : JSON.stringify(value);
}

/** A line that shows an expression with its value. */
export function shows(expression: string, value: unknown): string {
  return `${expression}; // => ${literal(value)}`;
}

/** The lines that give `name` the result of a parser that returns `null` for bad text. */
export function parses(name: string, parser: string, text: string): string[] {
  return [
    `const ${name} = ${parser}(${literal(text)});`,
    `if (!${name}) throw new Error("not valid");`,
  ];
}

export function importOf(names: string[], from = "@inet/all"): string {
  return `import { ${names.toSorted().join(", ")} } from "${from}";`;
}

export function program(imports: string[], lines: string[]): string {
  return [importOf(imports), "", ...lines].join("\n");
}
