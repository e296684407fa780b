import { isInetError, toHex } from "@inet/bytes";
import { parseControl } from "@inet/cmsg";
import { parseOptions } from "@inet/ip6-opt";
import { parsePacket } from "@inet/ip6-packet";
import { parseRouting } from "@inet/ip6-rth";
import { formatIP } from "@inet/presentation";
import { decode } from "../../../packages/cli/src/header/decode.js";
import type { Decoded } from "../../../packages/cli/src/header/drawing.js";
import { isWholePacket, packetStart } from "../../../packages/cli/src/header/packet.js";
import { readHex } from "../../../packages/cli/src/input/hex.js";
import { counted } from "../../../packages/cli/src/terminal/counted.js";
import { BadInput } from "../../../packages/cli/src/terminal/status.js";
import { program, shows } from "./code.js";
import type { Answer } from "./types.js";

type Reader = { title: string; parser: string; lines(bytes: Uint8Array): string[] };

/** For each kind of bytes, the function that parses it and some lines about its `parsed` result. */
export const READERS = {
  packet: {
    title: "An IPv6 packet",
    parser: "parsePacket",
    lines(bytes) {
      const { source, destination, headers, protocol } = parsePacket(bytes);
      return [
        shows("formatIP(parsed.source)", formatIP(source)),
        shows("formatIP(parsed.destination)", formatIP(destination)),
        shows(
          "parsed.headers.map((header) => header.protocol)",
          headers.map((header) => header.protocol),
        ),
        shows("parsed.protocol", protocol),
      ];
    },
  },
  options: {
    title: "An options header",
    parser: "parseOptions",
    lines(bytes) {
      const { nextHeader, options } = parseOptions(bytes);
      return [
        shows("parsed.nextHeader", nextHeader),
        shows(
          "parsed.options.map(({ type, data }) => [type, toHex(data)])",
          options.map(({ type, data }) => [type, toHex(data)]),
        ),
      ];
    },
  },
  routing: {
    title: "A Routing header",
    parser: "parseRouting",
    lines(bytes) {
      const { type, segmentsLeft, addresses } = parseRouting(bytes);
      return [
        shows("parsed.type", type),
        shows("parsed.segmentsLeft", segmentsLeft),
        shows("parsed.addresses.map(formatIP)", addresses.map(formatIP)),
      ];
    },
  },
  cmsg: {
    title: "Linux control messages",
    parser: "parseControl",
    lines: (bytes) => [
      shows(
        "parsed.map(({ level, type }) => [level, type])",
        parseControl(bytes).map(({ level, type }) => [level, type]),
      ),
    ],
  },
} satisfies Record<string, Reader>;

export type HexKind = keyof typeof READERS;

const draw = (kind: HexKind, bytes: Uint8Array): Decoded =>
  decode(kind, bytes, { platform: "linux" });

/** A header does not say what kind it is, so this takes the reading that fits best. */
function guessKind(bytes: Uint8Array): HexKind {
  if (isWholePacket(bytes) || (bytes.length >= 40 && bytes[0] >> 4 === 6)) return "packet";
  if (bytes[8] === 41 && !bytes.subarray(2, 8).some(Boolean) && !draw("cmsg", bytes).error)
    return "cmsg";
  if (bytes[1] === 0 || ![0, 2, 3, 4].includes(bytes[2])) return "options";
  const reach = (kind: HexKind): number =>
    draw(kind, bytes).error?.offset ?? Number.POSITIVE_INFINITY;
  return reach("routing") >= reach("options") ? "routing" : "options";
}

function codeOf({ parser, lines }: Reader, bytes: Uint8Array): string {
  let body: string[];
  try {
    body = [`const parsed = ${parser}(bytes);`, ...lines(bytes)];
  } catch (error) {
    if (!isInetError(error)) throw error;
    body = [`${parser}(bytes); // throws ${error.code}`];
  }
  const helpers = ["formatIP", "toHex"].filter((name) => body.join().includes(name));
  return program(
    ["fromHex", parser, ...helpers],
    [`const bytes = fromHex("${toHex(bytes)}");`, ...body],
  );
}

export function answerHex(text: string, given?: HexKind): Answer {
  let bytes: Uint8Array;
  try {
    bytes = readHex(text.split(/[\r\n]/));
  } catch (error) {
    if (!(error instanceof BadInput)) throw error;
    return { summary: "Not whole bytes of hex", mistakes: [{ reason: error.message }] };
  }
  const kind = given ?? guessKind(bytes);
  const decoded = draw(kind, bytes);
  const { error } = decoded;
  return {
    summary: `${READERS[kind].title} of ${counted(bytes.length, "byte")}${error ? ", damaged" : ""}`,
    mistakes: error && [{ reason: `at byte ${error.offset}: ${error.message}` }],
    decoded,
    code: codeOf(READERS[kind], kind === "packet" ? bytes.subarray(packetStart(bytes)) : bytes),
  };
}
