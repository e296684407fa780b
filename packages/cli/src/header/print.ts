import type { Field } from "@inet/inspect";
import colors from "picocolors";
import { wantsColor } from "../terminal/color.js";
import { print } from "../terminal/output.js";

const ROW_BYTES = 8;

/** Only the start of a payload is shown, because the headers are what matters. */
const PAYLOAD_BYTES = 32;

/** Prints fields as a table, with a title above each header of a packet. */
export function printFields(fields: Field[]): void {
  const { bold, cyan, dim, green } = colors.createColors(wantsColor());
  const paint: Record<Field["role"], (text: string) => string> = {
    framing: cyan,
    value: green,
    padding: dim,
  };
  print(bold(`offset  ${"bytes".padEnd(3 * ROW_BYTES)} ${"field".padEnd(15)}meaning`));
  for (const { offset, bytes, name, meaning, role, nested, starts } of fields) {
    if (starts) print(bold(starts));
    const pairs =
      (name === "payload" ? bytes.slice(0, 2 * PAYLOAD_BYTES) : bytes).match(/../g) ?? [];
    for (let i = 0; i < pairs.length; i += ROW_BYTES) {
      const row = pairs.slice(i, i + ROW_BYTES).join(" ");
      const label =
        i === 0 ? `${(nested ? `  ${name}` : name).padEnd(15)}${meaning}`.trimEnd() : "";
      const gap = label && " ".repeat(3 * ROW_BYTES + 1 - row.length);
      print(`${String(offset + i).padStart(6)}  ${paint[role](row)}${gap}${label}`);
    }
    if (2 * pairs.length < bytes.length) print(`${"".padStart(8)}${dim("...")}`);
  }
}
