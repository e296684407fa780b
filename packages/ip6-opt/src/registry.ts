import { requireUint } from "@inet/bytes";

/** The type of one byte of padding. */
export const IP6OPT_PAD1 = 0;
/** The type of two or more bytes of padding. */
export const IP6OPT_PADN = 1;
/** The type of the Tunnel Encapsulation Limit option (RFC 2473). */
export const IP6OPT_TUNNEL_LIMIT = 0x04;
/** The type of the Router Alert option (RFC 2711). */
export const IP6OPT_ROUTER_ALERT = 0x05;
/** The type of the IOAM option in a Destination Options header (RFC 9486). */
export const IP6OPT_IOAM_DESTINATION = 0x11;
/** The type of the RPL option (RFC 9008). */
export const IP6OPT_RPL = 0x23;
/** The type of the Minimum Path MTU option (RFC 9268). */
export const IP6OPT_MIN_PATH_MTU = 0x30;
/** The type of the IOAM option that routers can modify in transit (RFC 9486). */
export const IP6OPT_IOAM = 0x31;
/** The original type of the RPL option (RFC 6553), which many networks still send. */
export const IP6OPT_RPL_DEPRECATED = 0x63;
/** The type of the Jumbo Payload option (RFC 2675). */
export const IP6OPT_JUMBO = 0xc2;
/** The type of the Home Address option (RFC 6275). */
export const IP6OPT_HOME_ADDRESS = 0xc9;

/** The Router Alert value of Multicast Listener Discovery. Unlike C's `IP6_ALERT_` values, these are not byte-swapped. */
export const IP6_ALERT_MLD = 0;
/** The Router Alert value of RSVP. */
export const IP6_ALERT_RSVP = 1;
/** The Router Alert value of Active Networks. */
export const IP6_ALERT_AN = 2;

/** The type of the option that carries a security label (RFC 5570). */
export const CALIPSO = 7;

/**
 * The alignment that an option's RFC requires for its type byte: a multiple of `step`, plus
 * `remainder`.
 */
export function registeredAlignment(type: number): [step: number, remainder: number] {
  if (type === IP6OPT_ROUTER_ALERT || type === IP6OPT_RPL || type === IP6OPT_RPL_DEPRECATED)
    return [2, 0];
  if (type === IP6OPT_IOAM || type === IP6OPT_IOAM_DESTINATION) return [4, 0];
  if (type === IP6OPT_JUMBO || type === IP6OPT_MIN_PATH_MTU || type === CALIPSO) return [4, 2];
  return type === IP6OPT_HOME_ADDRESS ? [8, 6] : [1, 0];
}

const NAMES: Record<number, string | undefined> = {
  0: "Pad1",
  1: "PadN",
  4: "Tunnel Encapsulation Limit",
  5: "Router Alert",
  7: "CALIPSO",
  8: "SMF_DPD",
  15: "Performance and Diagnostic Metrics (PDM)",
  17: "IOAM",
  18: "AltMark",
  35: "RPL Option",
  38: "Quick-Start",
  48: "Minimum Path MTU",
  49: "IOAM",
  77: "Deprecated",
  99: "RPL Option (deprecated)",
  109: "MPL Option",
  138: "Endpoint Identification (deprecated)",
  139: "ILNP Nonce",
  140: "Line-Identification Option",
  194: "Jumbo Payload",
  201: "Home Address",
  238: "IP_DFF",
};

const ACTIONS = ["skip", "discard", "discard-icmp", "discard-icmp-unless-multicast"] as const;

/** The meaning of an option type. */
export type OptionDescription = {
  /** The name in IANA's registry, if the type is assigned. */
  name: string | undefined;
  /**
   * What a host or router does if it does not recognize the option: skip the option, or discard the
   * packet. With `icmp` it also sends an ICMP error, either always or only if the destination is
   * not multicast.
   */
  action: "skip" | "discard" | "discard-icmp" | "discard-icmp-unless-multicast";
  /** Whether the data may change in transit. */
  mayChange: boolean;
};

/**
 * Returns the name of an option type from 0 to 255, and what its top three bits mean. Throws
 * `BAD_ARGUMENT`.
 */
export function describeOption(type: number): OptionDescription {
  const isExperiment = (requireUint(type, 255, "an option type") & 0x1f) === 0x1e;
  return {
    name: isExperiment ? "RFC3692-style Experiment" : NAMES[type],
    action: ACTIONS[type >> 6],
    mayChange: (type & 0x20) !== 0,
  };
}
