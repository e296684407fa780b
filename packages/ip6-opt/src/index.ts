export { buildOptions, type OptionInput } from "./build.js";
export { type DropDiagnosis, diagnoseDrop } from "./drop.js";
export {
  inet6_opt_append,
  inet6_opt_finish,
  inet6_opt_init,
  inet6_opt_set_val,
} from "./libc-build.js";
export { inet6_opt_find, inet6_opt_get_val, inet6_opt_next } from "./libc-parse.js";
export { type OptionsHeader, type ParsedOption, parseOptions } from "./parse.js";
export {
  describeOption,
  IP6_ALERT_AN,
  IP6_ALERT_MLD,
  IP6_ALERT_RSVP,
  IP6OPT_HOME_ADDRESS,
  IP6OPT_IOAM,
  IP6OPT_IOAM_DESTINATION,
  IP6OPT_JUMBO,
  IP6OPT_MIN_PATH_MTU,
  IP6OPT_PAD1,
  IP6OPT_PADN,
  IP6OPT_ROUTER_ALERT,
  IP6OPT_RPL,
  IP6OPT_RPL_DEPRECATED,
  IP6OPT_TUNNEL_LIMIT,
  type OptionDescription,
} from "./registry.js";
export { type IoamTrace, ioamTraceOption, readIoamTrace } from "./typed/ioam.js";
export { type RplInfo, readRplOption, rplOption } from "./typed/rpl.js";
export {
  homeAddressOption,
  jumboPayloadOption,
  type MinPathMtu,
  minPathMtuOption,
  readHomeAddress,
  readJumboPayload,
  readMinPathMtu,
  readRouterAlert,
  readTunnelLimit,
  routerAlertOption,
  tunnelLimitOption,
} from "./typed/simple.js";
export type { OptionOut } from "./wire.js";
