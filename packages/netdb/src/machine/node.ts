// Everything that needs Node's modules goes through this file and timers.ts. none.ts has the same
// exports.
import { AsyncResource } from "node:async_hooks";
import { channel } from "node:diagnostics_channel";
import dns from "node:dns";
import type { Channel, Context, LookupDefaults } from "./types.js";

export { installLookups, systemLookups } from "./install.js";
export { machineInterfaces } from "./interfaces.js";
export { machineNetwork } from "./network.js";
export { machineDns, plainServer } from "./servers.js";
export { machineFiles } from "./system-files.js";
export { systemSource } from "./system-resolver.js";

export function lookupDefaults(): LookupDefaults {
  return {
    hints: [dns.ADDRCONFIG, dns.V4MAPPED, dns.ALL],
    order: () => dns.getDefaultResultOrder?.() ?? "verbatim",
  };
}

export function currentContext(): Context | undefined {
  return new AsyncResource("inet:lookup");
}

export function lookupChannel(): Channel {
  return channel("inet:lookup");
}
