import {
  describeOption,
  IP6OPT_HOME_ADDRESS,
  IP6OPT_JUMBO,
  IP6OPT_MIN_PATH_MTU,
  IP6OPT_ROUTER_ALERT,
  IP6OPT_TUNNEL_LIMIT,
  inet6_opt_next,
  type OptionDescription,
  type OptionOut,
  type ParsedOption,
  parseOptions,
  readHomeAddress,
  readJumboPayload,
  readMinPathMtu,
  readRouterAlert,
  readTunnelLimit,
} from "@inet/ip6-opt";
import { formatIP } from "@inet/presentation";
import { Drawing, named } from "./drawing.js";

const ALERTS: string[] = ["MLD", "RSVP", "Active Networks"];

const ACTIONS: Record<OptionDescription["action"], string> = {
  skip: "skip",
  discard: "discard",
  "discard-icmp": "discard and report",
  "discard-icmp-unless-multicast": "discard, and report unless multicast",
};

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
    default:
      return "";
  }
}

function addOption(drawing: Drawing, option: ParsedOption): void {
  const { name = "unassigned", action, mayChange } = describeOption(option.type);
  const traits = `if unknown, ${ACTIONS[action]}${mayChange ? "; may change" : ""}`;
  const meaning = drawing.attempt(() => meaningOf(option));
  drawing.addTlv(option, "option", `${named(option.type, name)}; ${traits}`, meaning);
}

export function drawOptions(input: Uint8Array): Drawing {
  const drawing = Drawing.ofHeader(input);
  const { bytes } = drawing;
  drawing.attempt(() => parseOptions(bytes));
  // Unlike parseOptions, the libc walk hands over the options that come before damage.
  const out: OptionOut = {};
  let end = inet6_opt_next(bytes, bytes.length, 0, out);
  for (; end > 0; end = inet6_opt_next(bytes, bytes.length, end, out)) {
    const { type, len, databuf } = out as Required<OptionOut>;
    addOption(drawing, { type, data: databuf, offset: end - len - 2 });
  }
  drawing.addPadding(drawing.damage?.offset ?? bytes.length);
  return drawing;
}
