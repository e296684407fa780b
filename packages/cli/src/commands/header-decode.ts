import { decodeLine, isBinary } from "@inet/bytes";
import { type DissectKind, type DissectSettings, dissect, guessKind } from "@inet/inspect";
import { Argument, type Command, Option } from "commander";
import { readHex, readIPv6 } from "../header/arguments.js";
import { printFields } from "../header/print.js";
import { readSource } from "../input/source.js";
import { toJson } from "../terminal/escape.js";
import { complain, note, print } from "../terminal/output.js";
import { BadInput, UsageError } from "../terminal/status.js";

const MAX_TEXT = 1024 * 1024;

async function readStandardInput(): Promise<string> {
  let bytes: Buffer = Buffer.alloc(0);
  for await (const chunk of readSource("-", true)) {
    bytes = Buffer.concat([bytes, chunk]);
    if (bytes.length > MAX_TEXT) break;
  }
  if (isBinary(bytes)) throw new UsageError("cannot read standard input: it is binary, not text");
  if (bytes.length > MAX_TEXT) throw new BadInput("the hex input is longer than 1 MiB");
  return decodeLine(bytes);
}

async function readInput(texts: string[]): Promise<Uint8Array> {
  const text =
    texts.length === 0 || texts.join() === "-" ? await readStandardInput() : texts.join("\n");
  const bytes = readHex(text);
  if (bytes.length === 0)
    throw new BadInput("no hex input; pass it as arguments or on standard input");
  return bytes;
}

async function run(
  kind: DissectKind,
  texts: string[],
  options: DissectSettings & { json?: boolean },
): Promise<void> {
  const input = await readInput(texts);
  const hint = "use `inet header decode packet`";
  if (kind !== "packet" && guessKind(input).isSure)
    throw new BadInput(`this is a whole IPv6 packet; ${hint}`);
  const { fields, error } = dissect(kind, input, options);
  if (options.json) print(toJson({ kind, fields, error }));
  else printFields(fields);
  if (error?.code === "BAD_TYPE" && fields.length === 0) complain(error.message);
  else if (error) complain(`malformed at offset ${error.offset}: ${error.message}`);
  if (kind !== "packet" && input.length >= 40 && input[0] === 0x60)
    note(`if this is a whole IPv6 packet, ${hint}`);
}

export function addHeaderDecode(header: Command): void {
  header
    .command("decode")
    .description("show each field of a header or packet")
    .addArgument(
      new Argument("<kind>", "what to decode the bytes as").choices([
        "options",
        "routing",
        "cmsg",
        "packet",
      ]),
    )
    .argument("[hex...]", "the bytes in hex (default: read standard input)")
    .option(
      "--destination <address>",
      "the packet's destination, used to expand compressed RPL addresses",
      readIPv6,
    )
    .addOption(
      new Option("--platform <name>", "the platform whose cmsghdr layout to use")
        .choices(["linux", "linux32", "darwin", "freebsd", "netbsd", "openbsd", "sunos"])
        .default("linux"),
    )
    .option("--json", "print JSON")
    .action(run);
}
