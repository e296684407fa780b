// The only place that decides what is malformed, so that `readCapture` and `dissect` agree.
import { isInetError } from "@inet/bytes";
import {
  IP6OPT_HOME_ADDRESS,
  IP6OPT_JUMBO,
  IP6OPT_MIN_PATH_MTU,
  IP6OPT_ROUTER_ALERT,
  IP6OPT_TUNNEL_LIMIT,
  type ParsedOption,
  parseOptions,
  readHomeAddress,
  readJumboPayload,
  readMinPathMtu,
  readRouterAlert,
  readTunnelLimit,
} from "@inet/ip6-opt";
import {
  IPPROTO_DSTOPTS,
  IPPROTO_HOPOPTS,
  IPPROTO_ROUTING,
  type Packet,
  walkPacket,
} from "@inet/ip6-packet";
import { parseRouting } from "@inet/ip6-rth";

/** An error in the input: the `code` that a parser would throw, a `message`, and the byte `offset`. */
export type Damage = { code: string; message: string; offset: number };

function damageOf(error: unknown, start = 0): Damage {
  if (!isInetError(error)) throw error;
  return { code: error.code, message: error.message, offset: start + (error.offset ?? 0) };
}

/** Throws if a fixed-length option has the wrong length. */
function checkOption(option: ParsedOption): void {
  if (option.type === IP6OPT_ROUTER_ALERT) readRouterAlert(option);
  else if (option.type === IP6OPT_JUMBO) readJumboPayload(option);
  else if (option.type === IP6OPT_TUNNEL_LIMIT) readTunnelLimit(option);
  else if (option.type === IP6OPT_HOME_ADDRESS) readHomeAddress(option);
  else if (option.type === IP6OPT_MIN_PATH_MTU) readMinPathMtu(option);
}

/** Returns the first error in a complete header that begins at offset `start`. */
export function validateHeader(
  protocol: number,
  bytes: Uint8Array,
  destination?: Uint8Array,
  start = 0,
): Damage | undefined {
  try {
    if (protocol === IPPROTO_HOPOPTS || protocol === IPPROTO_DSTOPTS)
      for (const option of parseOptions(bytes).options) checkOption(option);
    const tlvError = protocol === IPPROTO_ROUTING && parseRouting(bytes, { destination }).tlvError;
    return tlvError ? damageOf(tlvError, start) : undefined;
  } catch (error) {
    return damageOf(error, start);
  }
}

/**
 * Parses a packet and finds its first error. `cutBy` names what may have truncated the bytes, in which
 * case a short payload is not an error. It is an empty string if the cause is unknown.
 */
export function validatePacket(
  bytes: Uint8Array,
  cutBy?: string,
): { packet?: Packet; error?: Damage } {
  const { packet, error: cut } = walkPacket(bytes);
  for (const header of packet?.headers ?? []) {
    const error = validateHeader(header.protocol, header.bytes, packet?.destination, header.offset);
    if (error) return { packet, error };
  }
  if (cut) {
    const error = damageOf(cut);
    if (cutBy && error.offset === bytes.length) error.message = `cut by ${cutBy}: ${error.message}`;
    return { packet, error };
  }
  if (cutBy !== undefined || !packet?.truncated) return { packet };
  const message = "the payload is shorter than the packet says";
  return { packet, error: { code: "TRUNCATED", message, offset: bytes.length } };
}
