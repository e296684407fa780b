import { isInetError, toHex } from "@inet/bytes";
import { parseControl } from "@inet/cmsg";
import { dissect, guessKind, parseHexDump } from "@inet/inspect";
import { parseOptions } from "@inet/ip6-opt";
import { parsePacket } from "@inet/ip6-packet";
import { parseRouting } from "@inet/ip6-rth";
import { formatIP } from "@inet/presentation";
import { counted } from "../words.js";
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
    bytes = parseHexDump(text);
  } catch (error) {
    if (!isInetError(error)) throw error;
    return { summary: "Not whole bytes of hex", mistakes: [{ reason: error.message }] };
  }
  const kind = given ?? guessKind(bytes).kind;
  const decoded = dissect(kind, bytes);
  const { fields, error } = decoded;
  const start = fields.find(({ starts }) => starts === "IPv6")?.offset;
  return {
    summary: `${READERS[kind].title} of ${counted(bytes.length, "byte")}${error ? ", damaged" : ""}`,
    mistakes: error && [{ reason: `at byte ${error.offset}: ${error.message}` }],
    decoded,
    code: codeOf(READERS[kind], bytes.subarray(start)),
  };
}
