import { isInetError } from "@inet/bytes";
import { parseHexDump } from "@inet/inspect";
import {
  homeAddressOption,
  ioamTraceOption,
  jumboPayloadOption,
  minPathMtuOption,
  type OptionInput,
  readIoamTrace,
  routerAlertOption,
  rplOption,
  tunnelLimitOption,
} from "@inet/ip6-opt";
import type { Tlv } from "@inet/ip6-rth";
import { diagnoseIP, parseIPv6 } from "@inet/presentation";
import { InvalidArgumentError } from "commander";
import { readNumber } from "../input/option-values.js";
import { BadInput } from "../terminal/status.js";

export const OPTION_FORMS = `
Each option is one of:
  router-alert=N  jumbo=N  tunnel-limit=N  home-address=ADDRESS
  min-path-mtu=MIN[,RETURNED[,request]]
  rpl=INSTANCE,RANK[,down]  ioam-trace=NAMESPACE,TYPE,NODES  TYPE=HEX[/ALIGN]`;

export function readIPv6(text: string): Uint8Array {
  const address = parseIPv6(text);
  if (address) return address;
  throw new InvalidArgumentError(
    `"${text}": ${diagnoseIP(text)?.message ?? "the address must be IPv6"}`,
  );
}

export function readHex(text: string): Uint8Array {
  try {
    return parseHexDump(text);
  } catch (error) {
    throw isInetError(error) ? new BadInput(error.message) : error;
  }
}

function match(text: string, pattern: RegExp, form: string): string[] {
  const parts = pattern.exec(text);
  if (!parts) throw new InvalidArgumentError(`"${text}" is not of the form ${form}`);
  return parts.slice(1);
}

function readMinPathMtu(text: string): OptionInput {
  const pattern = /^(\w+)(?:,(\w+)(,request)?)?$/;
  const [min, returned = "0", request] = match(text, pattern, "MIN[,RETURNED[,request]]");
  return minPathMtuOption({
    minMtu: readNumber(min),
    returnedMtu: readNumber(returned),
    returnRequested: Boolean(request),
  });
}

function readRpl(text: string): OptionInput {
  const [instance, rank, down] = match(text, /^(\w+),(\w+)(,down)?$/, "INSTANCE,RANK[,down]");
  return rplOption({
    instance: readNumber(instance),
    senderRank: readNumber(rank),
    down: Boolean(down),
  });
}

/** Builds an IOAM trace with room for the given number of nodes. */
function readTrace(text: string): OptionInput {
  const [namespace, traceType, nodes] = match(
    text,
    /^(\w+),(\w+),(\w+)$/,
    "NAMESPACE,TYPE,NODES",
  ).map(readNumber);
  const { nodeLength } = readIoamTrace(
    ioamTraceOption({ namespace, traceType, remainingLength: 0 }),
  );
  return ioamTraceOption({ namespace, traceType, remainingLength: nodes * nodeLength });
}

const NAMED: Map<string, (value: string) => OptionInput> = new Map([
  ["router-alert", (value) => routerAlertOption(readNumber(value))],
  ["jumbo", (value) => jumboPayloadOption(readNumber(value))],
  ["tunnel-limit", (value) => tunnelLimitOption(readNumber(value))],
  ["home-address", (value) => homeAddressOption(readIPv6(value))],
  ["min-path-mtu", readMinPathMtu],
  ["rpl", readRpl],
  ["ioam-trace", readTrace],
]);

export function readTlv(text: string): Tlv {
  const [type, data] = match(text, /^(\d\w*)=(.*)$/s, "TYPE=HEX");
  return { type: readNumber(type), data: readHex(data) };
}

export function readOption(text: string): OptionInput {
  const [name] = text.split("=", 1);
  const named = NAMED.get(name);
  if (named) return named(text.slice(name.length + 1));
  const form = `TYPE=HEX[/ALIGN] or NAME=VALUE, where NAME is one of ${[...NAMED.keys()].join(", ")}`;
  const [tlv, align] = match(text, /^(\d\w*=[^/]*)(?:\/(\d+))?$/, form);
  return { ...readTlv(tlv), align: (align ? Number(align) : undefined) as OptionInput["align"] };
}
