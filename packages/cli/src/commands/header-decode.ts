import { Argument, type Command, Option } from "commander";
import colors from "picocolors";
import { readIPv6 } from "../header/arguments.js";
import { CMSG_TYPES, type DecodeSettings, decode } from "../header/decode.js";
import type { Field, Role } from "../header/drawing.js";
import { cleanEntry } from "../input/clean.js";
import { decodeLine, toText } from "../input/encoding.js";
import { readHex } from "../input/hex.js";
import { readSource } from "../input/source.js";
import { wantsColor } from "../terminal/color.js";
import { toJson } from "../terminal/escape.js";
import { complain, print } from "../terminal/output.js";
import { BadInput } from "../terminal/status.js";

const MAX_TEXT = 64 * 1024;
const ROW_BYTES = 8;

async function readStandardInput(): Promise<string> {
  let bytes: Buffer = Buffer.alloc(0);
  for await (const chunk of readSource("-", toText)) {
    bytes = Buffer.concat([bytes, chunk]);
    if (bytes.length > MAX_TEXT) break;
  }
  return decodeLine(bytes, 0, bytes.length);
}

async function readInput(texts: string[]): Promise<Uint8Array> {
  const text =
    texts.length === 0 || texts.join() === "-" ? await readStandardInput() : texts.join("\n");
  if (text.length > MAX_TEXT) throw new BadInput("the hex is longer than 64 KiB");
  const bytes = readHex(text.split(/[\r\n]/).map(cleanEntry));
  if (bytes.length === 0) throw new BadInput("no hex was given");
  return bytes;
}

function draw(fields: Field[]): void {
  const { bold, cyan, dim, green } = colors.createColors(wantsColor());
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
