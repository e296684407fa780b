import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll } from "vitest";

/** A folder that lasts for one test file, and a way to write files in it. */
export function scratchFolder() {
  const folder = mkdtempSync(join(tmpdir(), "inet-"));
  afterAll(() => rmSync(folder, { recursive: true, force: true }), 120_000);
  let count = 0;
  const write = (content, name = `file-${count++}`) => {
    writeFileSync(join(folder, name), content);
    return join(folder, name);
  };
  return { folder, write };
}

/** Ways in which people save a text that has LF line ends. */
export const SAVED_AS = {
  "UTF-8 with a BOM": (text) => `\ufeff${text}`,
  "UTF-16LE with a BOM and CRLF": (text) =>
    Buffer.from(`\ufeff${text.replaceAll("\n", "\r\n")}`, "utf16le"),
  "UTF-16BE with a BOM": (text) => Buffer.from(`\ufeff${text}`, "utf16le").swap16(),
  "UTF-16LE without a BOM": (text) => Buffer.from(text, "utf16le"),
  "UTF-16BE without a BOM": (text) => Buffer.from(text, "utf16le").swap16(),
  CRLF: (text) => text.replaceAll("\n", "\r\n"),
  CR: (text) => text.replaceAll("\n", "\r"),
  "no final newline": (text) => text.trimEnd(),
  "blank lines and comments": (text) => `# top\n\n${text.replaceAll("\n", " # note\n\n")}`,
  "indented with tabs": (text) => text.replace(/^(.+)$/gm, "\t $1 \t"),
  "no-break spaces": (text) => text.replace(/^(.+)$/gm, "\u00a0$1\u00a0"),
  "no-break spaces in Windows-1252": (text) =>
    Buffer.from(text.replace(/^(.+)$/gm, "\u00a0$1\u00a0"), "latin1"),
};
