import {
  describeOption,
  IP6OPT_HOME_ADDRESS,
  IP6OPT_IOAM,
  IP6OPT_IOAM_DESTINATION,
  IP6OPT_JUMBO,
  IP6OPT_MIN_PATH_MTU,
  IP6OPT_ROUTER_ALERT,
  IP6OPT_RPL,
  IP6OPT_RPL_DEPRECATED,
  IP6OPT_TUNNEL_LIMIT,
  inet6_opt_next,
  type OptionDescription,
  type OptionOut,
  type ParsedOption,
  readHomeAddress,
  readIoamTrace,
  readJumboPayload,
  readMinPathMtu,
  readRouterAlert,
  readRplOption,
  readTunnelLimit,
} from "@inet/ip6-opt";
import { IPPROTO_DSTOPTS } from "@inet/ip6-packet";
import { formatIP } from "@inet/presentation";
import { validateHeader } from "../damage.js";
import { Drawing, named, unlessRefused } from "./drawing.js";

const ALERTS: string[] = ["MLD", "RSVP", "Active Networks"];

const ACTIONS: Record<OptionDescription["action"], string> = {
  skip: "skip",
  discard: "discard",
  "discard-icmp": "discard and report",
  "discard-icmp-unless-multicast": "discard, and report unless multicast",
};

function describeRpl(option: ParsedOption): string {
  const { instance, senderRank, down, rankError, forwardingError } = readRplOption(option);
  const errors = `${rankError ? ", rank error" : ""}${forwardingError ? ", forwarding error" : ""}`;
  return `instance ${instance}, sender rank ${senderRank}, ${down ? "down" : "up"}${errors}`;
}

function describeTrace(option: ParsedOption): string {
  const { incremental, namespace, traceType, nodeLength, flags, remainingLength } =
    readIoamTrace(option);
  const type = `0x${traceType.toString(16).padStart(6, "0")}`;
  const room = `${4 * nodeLength} bytes a node, ${4 * remainingLength} left`;
  return `${incremental ? "incremental" : "pre-allocated"} trace, namespace ${namespace}, type ${type}, flags ${flags}, ${room}`;
}

function meaningOf(option: ParsedOption): string {
  switch (option.type) {
    case IP6OPT_ROUTER_ALERT:
      return named(readRouterAlert(option), ALERTS[readRouterAlert(option)]);
    case IP6OPT_JUMBO:
      return `payload of ${readJumboPayload(option)} bytes`;
    case IP6OPT_TUNNEL_LIMIT:
      return `limit ${readTunnelLimit(option)}`;
    case IP6OPT_HOME_ADDRESS:
      return formatIP(readHomeAddress(option));
    case IP6OPT_MIN_PATH_MTU: {
      const { minMtu, returnedMtu, returnRequested } = readMinPathMtu(option);
      return `minimum ${minMtu}, returned ${returnedMtu}${returnRequested ? ", return requested" : ""}`;
    }
    case IP6OPT_RPL:
    case IP6OPT_RPL_DEPRECATED:
      return describeRpl(option);
    case IP6OPT_IOAM:
    case IP6OPT_IOAM_DESTINATION:
      return describeTrace(option);
    default:
      return "";
  }
}

function addOption(drawing: Drawing, option: ParsedOption): void {
  const { name = "unassigned", action, mayChange } = describeOption(option.type);
  const traits = `if unknown, ${ACTIONS[action]}${mayChange ? "; may change" : ""}`;
  const meaning = unlessRefused(() => meaningOf(option));
  drawing.addTlv(option, "option", `${named(option.type, name)}; ${traits}`, meaning);
}

export function drawOptions(input: Uint8Array, isInPacket?: boolean): Drawing {
  const drawing = Drawing.ofHeader(input, isInPacket);
  const { bytes } = drawing;
  drawing.fail(validateHeader(IPPROTO_DSTOPTS, bytes));
  // Unlike parseOptions, the libc walk returns the options that come before an error.
  const out: OptionOut = {};
  let end = inet6_opt_next(bytes, bytes.length, 0, out);
  for (; end > 0; end = inet6_opt_next(bytes, bytes.length, end, out)) {
    const { type, len, databuf } = out as Required<OptionOut>;
    addOption(drawing, { type, data: databuf, offset: end - len - 2 });
  }
  drawing.addPadding(Math.min(drawing.end, bytes.length));
  return drawing;
}
