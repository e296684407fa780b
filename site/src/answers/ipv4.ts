// IPv4 text has old forms, such as 127.1 and 0x7f000001, on which parsers differ.
import { diagnoseIP, formatIP, parseIPv4 } from "@inet/presentation";
import { parseLegacyIPv4, parseURLIPv4 } from "@inet/v4-legacy";
import { literal, program, shows } from "./code.js";
import type { Answer, Comparison } from "./types.js";

const shown = (address: Uint8Array | null): string | undefined =>
  address ? formatIP(address) : undefined;

/** Whether the text is IPv4 in some form, or fails to be by its numbers alone. */
export function isIPv4Text(text: string): boolean {
  return parseURLIPv4(text) !== null || /^(?:\d*\.[\d.]*|\d{1,15}|0x[\da-f]{1,15})$/i.test(text);
}

export function compareParsers(text: string): Comparison {
  const verdicts = [
    {
      parser: "inet_pton",
      role: "the strict parser, like parseIP",
      address: shown(parseIPv4(text)),
      refusal: "it accepts only four decimal numbers up to 255, with no leading zero",
    },
    {
      parser: "inet_aton",
      role: "the legacy C parser",
      address: shown(parseLegacyIPv4(text)),
      refusal:
        "it accepts one to four numbers that fit in 32 bits, and reads a leading 0 as octal and 0x as hex",
    },
    {
      parser: "A URL parser",
      role: "in browsers and fetch",
      address: shown(parseURLIPv4(text)),
      refusal: URL.canParse(`http://${text}/`)
        ? "it treats the text as a host name"
        : "a URL with this host is invalid",
    },
  ];
  return { text, verdicts };
}

/** Answers for IPv4 text that the strict parser refuses. */
export function answerOldIPv4(text: string): Answer {
  const comparison = compareParsers(text);
  const isRead = comparison.verdicts.some(({ address }) => address);
  const fault = isRead || !text.includes(".") ? null : diagnoseIP(text);
  const parsers = { parseIPv4, parseLegacyIPv4, parseURLIPv4 };
  return {
    summary: isRead ? "An IPv4 address that only some parsers accept" : "Not a valid address",
    mistakes: fault ? [{ reason: fault.message, text, index: fault.index }] : undefined,
    comparison,
    code: program(Object.keys(parsers), [
      `const text = ${literal(text)};`,
      "// These behave like inet_pton, inet_aton and a URL parser.",
      ...Object.entries(parsers).map(([name, parse]) =>
        parse(text)
          ? shows(`${name}(text)?.join(".")`, parse(text)?.join("."))
          : shows(`${name}(text)`, null),
      ),
    ]),
  };
}
