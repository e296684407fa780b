// What counts as damage is decided here alone, so that `readCapture` and `dissect` agree.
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

/** A fault in the bytes: the `code` that a parser would throw, its cause, and its `offset` in bytes. */
export type Damage = { code: string; message: string; offset: number };

function damageOf(error: unknown, start = 0): Damage {
  if (!isInetError(error)) throw error;
  return { code: error.code, message: error.message, offset: start + (error.offset ?? 0) };
}

/** Throws for an option of a fixed length that has another. */
function checkOption(option: ParsedOption): void {
  if (option.type === IP6OPT_ROUTER_ALERT) readRouterAlert(option);
  else if (option.type === IP6OPT_JUMBO) readJumboPayload(option);
  else if (option.type === IP6OPT_TUNNEL_LIMIT) readTunnelLimit(option);
  else if (option.type === IP6OPT_HOME_ADDRESS) readHomeAddress(option);
  else if (option.type === IP6OPT_MIN_PATH_MTU) readMinPathMtu(option);
}

/** The damage in a header that has its whole length, and that begins at `start`. */
export function judgeHeader(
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
 * Reads a packet and finds its first damage. `cutBy` names what may have cut the bytes short, so
 * that a short payload is not the packet's fault; it is empty where that has no name.
 */
export function judgePacket(
  bytes: Uint8Array,
  cutBy?: string,
): { packet?: Packet; error?: Damage } {
  const { packet, error: cut } = walkPacket(bytes);
  for (const header of packet?.headers ?? []) {
    const error = judgeHeader(header.protocol, header.bytes, packet?.destination, header.offset);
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
