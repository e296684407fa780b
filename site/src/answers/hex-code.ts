// The program that parses a header or a packet.
import { isInetError, toHex } from "@inet/bytes";
import { parseControl } from "@inet/cmsg";
import type { DissectKind } from "@inet/inspect";
import { parseOptions } from "@inet/ip6-opt";
import { parsePacket } from "@inet/ip6-packet";
import { parseRouting } from "@inet/ip6-rth";
import { formatIP } from "@inet/presentation";
import { program, shows } from "./code.js";

type Reader = { parser: string; lines(bytes: Uint8Array): string[] };

/** For each kind of bytes, the function that parses it and some lines about its `parsed` result. */
const READERS: Record<DissectKind, Reader> = {
  packet: {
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
    parser: "parseControl",
    lines: (bytes) => [
      shows(
        "parsed.map(({ level, type }) => [level, type])",
        parseControl(bytes).map(({ level, type }) => [level, type]),
      ),
    ],
  },
};

export function codeOf(kind: DissectKind, bytes: Uint8Array): string {
  const { parser, lines } = READERS[kind];
  let body: string[];
  try {
    body = [`const parsed = ${parser}(bytes);`, ...lines(bytes)];
  } catch (error) {
    if (!isInetError(error)) throw error;
    body = [`${parser}(bytes); // throws ${error.code}`];
  }
  const helpers = ["formatIP", "toHex"].filter((name) => body.join().includes(name));
  return program(
    ["parseHexDump", parser, ...helpers],
    [`const bytes = parseHexDump("${toHex(bytes)}");`, ...body],
  );
}
