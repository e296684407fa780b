import { Argument, type Command, Option } from "commander";
import colors from "picocolors";
import { toJson } from "../escape.js";
import { readIPv6 } from "../header/arguments.js";
import { CMSG_TYPES, type DecodeSettings, decode } from "../header/decode.js";
import type { Field, Role } from "../header/drawing.js";
import { readEntries } from "../input/entries.js";
import { readHex } from "../input/hex.js";
import { BadInput, complain, flush, print } from "../output.js";

const MAX_TEXT = 64 * 1024;
const ROW_BYTES = 8;

async function readInput(texts: string[]): Promise<Uint8Array> {
  const lines: string[] = [];
  let size = 0;
  const pasted = texts.flatMap((text) => text.split(/[\r\n]/));
  for await (const entries of readEntries(pasted.join() === "-" ? [] : pasted)) {
    for (const { text } of entries) {
      size += text.length;
      if (size > MAX_TEXT) throw new BadInput("the hex is longer than 64 KiB");
      lines.push(text);
    }
  }
  // A line that was refused for its length leaves a hole in the bytes.
  if (process.exitCode) throw new BadInput("the hex is incomplete");
  const bytes = readHex(lines);
  if (bytes.length === 0) throw new BadInput("no hex was given");
  return bytes;
}

function draw(fields: Field[]): void {
  const { NO_COLOR, FORCE_COLOR, TERM } = process.env;
  const wanted = FORCE_COLOR ? FORCE_COLOR !== "0" : process.stdout.isTTY && TERM !== "dumb";
  const { bold, cyan, dim, green } = colors.createColors(Boolean(wanted && !NO_COLOR));
  const paint: Record<Role, (text: string) => string> = {
    framing: cyan,
    value: green,
    padding: dim,
  };
  print(bold(`offset  ${"bytes".padEnd(3 * ROW_BYTES)} ${"field".padEnd(15)}meaning`));
  for (const { offset, bytes, name, meaning, role } of fields) {
    const pairs = bytes.match(/../g) ?? [];
    for (let i = 0; i < pairs.length; i += ROW_BYTES) {
      const row = pairs.slice(i, i + ROW_BYTES).join(" ");
      const label = i === 0 ? `${name.padEnd(15)}${meaning}`.trimEnd() : "";
      const gap = label && " ".repeat(3 * ROW_BYTES + 1 - row.length);
      print(`${String(offset + i).padStart(6)}  ${paint[role](row)}${gap}${label}`);
    }
  }
}

async function run(
  kind: string,
  texts: string[],
  options: DecodeSettings & { json?: boolean },
): Promise<void> {
  const { fields, error } = decode(kind, await readInput(texts), options);
  if (options.json) {
    print(
      toJson({
        kind,
        fields: fields.map((field) => ({ ...field, name: field.name.trim() })),
        error,
      }),
    );
  } else {
    draw(fields);
  }
  if (error) complain(`damaged at offset ${error.offset}: ${error.message}`);
  await flush();
}

export function addHeaderDecode(header: Command): void {
  header
    .command("decode")
    .description("draw each field of a header")
    .addArgument(
      new Argument("<kind>", "what the bytes are").choices(["options", "routing", "cmsg"]),
    )
    .argument("[hex...]", "the bytes; with none, standard input is read")
    .option(
      "--destination <address>",
      "the packet's destination, to complete RPL addresses",
      readIPv6,
    )
    .addOption(
      new Option("--platform <name>", "whose cmsghdr it is")
        .choices(Object.keys(CMSG_TYPES))
        .default("linux"),
    )
    .option("--json", "print JSON")
    .action(run);
}
