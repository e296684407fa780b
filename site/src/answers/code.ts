/** A value as it is written in a program. */
export function literal(value: unknown): string {
  if (Array.isArray(value)) return `[${value.map(literal).join(", ")}]`;
  return typeof value === "bigint" ? `${value}n` : JSON.stringify(value);
}

/** A line that shows an expression with its value. */
export function shows(expression: string, value: unknown): string {
  return `${expression}; // => ${literal(value)}`;
}

export function program(imports: string[], lines: string[]): string {
  return [`import { ${imports.toSorted().join(", ")} } from "@inet/all";`, "", ...lines].join("\n");
}
