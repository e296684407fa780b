// All that needs Node's modules is reached through this file. none.ts has the same exports.
import dns from "node:dns";
import { nextTick } from "node:process";
import type { LookupHabits } from "./types.js";

export { machineInterfaces } from "./interfaces.js";
export { machineNetwork } from "./network.js";
export { machineDns, plainServer } from "./servers.js";
export { machineFiles } from "./system-files.js";
export { systemSource } from "./system-resolver.js";

export function lookupHabits(): LookupHabits {
  return {
    hints: [dns.ADDRCONFIG, dns.V4MAPPED, dns.ALL],
    order: () => dns.getDefaultResultOrder?.() ?? "verbatim",
    defer: nextTick,
  };
}
