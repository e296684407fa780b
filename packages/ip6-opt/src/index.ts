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
  IP6OPT_HOME_ADDRESS,
  IP6OPT_JUMBO,
  IP6OPT_MIN_PATH_MTU,
  IP6OPT_ROUTER_ALERT,
  IP6OPT_TUNNEL_LIMIT,
  type OptionDescription,
} from "./registry.js";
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
} from "./typed.js";
export type { OptionOut } from "./wire.js";
