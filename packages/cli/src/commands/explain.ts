import { toHex } from "@inet/bytes";
import {
  type Cidr,
  cidrFirst,
  cidrLast,
  cidrSize,
  classifyIP,
  formatCidr,
  maskIP,
} from "@inet/cidr";
import {
  type Endpoint,
  expandIPv6,
  formatEndpoint,
  formatIP,
  mapIPv4,
  unmapIPv4,
} from "@inet/presentation";
import { inet_lnaof, inet_netof } from "@inet/v4-legacy";
import type { Command } from "commander";
import { readEndpoint } from "../entry/endpoint.js";
import {
  decimalOption,
  isRefusal,
  legacyOption,
  type Refusal,
  type Spelling,
} from "../entry/grammar.js";
import { readPrefix } from "../entry/prefix.js";
import { cleanEntry } from "../input/clean.js";
import { escapeControls, excerpt, toJson } from "../terminal/escape.js";
import { complain, print, printToStderr } from "../terminal/output.js";

type Row = [label: string, value: string | number | undefined];

function classfulSplit(address: Uint8Array): string {
  const leadingOnes = Math.clz32(~(address[0] << 24));
  const letter = "ABCDE"[Math.min(leadingOnes, 4)];
  const network = address.slice(0, Math.min(leadingOnes + 1, 3)).join(".");
  const netof = inet_netof(address).toString(16);
  return `class ${letter}, network ${network} (0x${netof}), host ${inet_lnaof(address)}`;
}

function describeClass(address: Uint8Array): string {
  const { kind, global, registry } = classifyIP(address);
  const source = registry ? ` (${registry.name}, ${registry.block}, RFC ${registry.rfc})` : "";
  return `${kind}, ${global ? "global" : "not global"}${source}`;
}

function addressRows(address: Uint8Array): Row[] {
  const hex = `0x${toHex(address)}`;
  const isIPv4 = address.length === 4;
  const inner = unmapIPv4(address);
  return [
    ["family", isIPv4 ? "IPv4" : "IPv6"],
    [isIPv4 ? "mapped" : "expanded", expandIPv6(mapIPv4(address))],
    ["IPv4", inner === address ? undefined : formatIP(inner)],
    ["class", describeClass(address)],
    ["hex", hex],
    ["number", BigInt(hex).toString()],
    ["classful", inner.length === 4 ? classfulSplit(inner) : undefined],
  ];
}

function endpointRows(endpoint: Endpoint): Row[] {
  return [
    ["canonical", formatEndpoint(endpoint)],
    ...addressRows(endpoint.address),
    ["zone", endpoint.zone],
    ["port", endpoint.port],
  ];
}

function prefixRows(cidr: Cidr): Row[] {
  const { address, prefix } = cidr;
  const first = cidrFirst(cidr);
  const allOnes = address.map(() => 0xff);
  return [
    ["canonical", formatCidr(cidr)],
    ["network", formatCidr({ address: first, prefix })],
    ["mask", formatIP(maskIP(allOnes, prefix))],
    ["first", formatIP(first)],
    ["last", formatIP(cidrLast(cidr))],
    ["size", cidrSize(cidr).toString()],
    // The rows below are about this one address, not about the whole prefix.
    ["address", formatIP(address)],
    ...addressRows(address).map(([label, value]): Row => [`  ${label}`, value]),
  ];
}

function pointAt(text: string, refusal: Refusal): void {
  complain(refusal.reason);
  const shown = excerpt(text);
  const indent = " ".repeat(escapeControls(shown.slice(0, refusal.index)).length);
  printToStderr(`  ${escapeControls(shown)}\n  ${indent}^\n`);
}

/** The rows as one object, with numbers as numbers and the class as separate fields. */
function toObject(rows: Row[], result: Cidr | Endpoint): object {
  const { address } = result;
  const { class: _, ...fields } = Object.fromEntries(
    rows.map(([label, value]) => [label.trim().toLowerCase(), value]),
  );
  const prefix = "prefix" in result ? result.prefix : undefined;
  return {
    ...fields,
    address: formatIP(address),
    prefix,
    family: address.length === 4 ? 4 : 6,
    ...classifyIP(address),
  };
}

function run(argument: string, options: Spelling & { json?: boolean }): void {
  const text = cleanEntry(argument);
  const result = (text.includes("/") ? readPrefix : readEndpoint)(text, options);
  if (isRefusal(result)) {
    if (options.json)
      print(toJson({ input: text, error: { message: result.reason, index: result.index } }));
    pointAt(text, result);
    return;
  }
  const rows = "prefix" in result ? prefixRows(result) : endpointRows(result);
  if (options.json) print(toJson({ input: text, ...toObject(rows, result) }));
  for (const [label, value] of options.json ? [] : rows) {
    if (value !== undefined) print(`${label.padEnd(12)}${value}`);
  }
}

export function addExplain(program: Command): void {
  program
    .command("explain")
    .description("show the forms of one address or prefix, or where it is wrong")
    .argument("<text>", "an address, endpoint or prefix")
    .addOption(legacyOption())
    .addOption(decimalOption())
    .option("--json", "print JSON")
    .action(run);
}
