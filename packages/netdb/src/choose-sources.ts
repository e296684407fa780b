// Decides which sources a name is looked up in, before any is queried. It does no I/O itself.
import { nameKey } from "./files/hosts.js";
import { DEFAULT_MODULES, type Module, type Status } from "./files/nsswitch.js";
import type { Files } from "./machine/types.js";
import type { Options } from "./options.js";

/**
 * A source to query. `dns` is DNS or the caller's replacement, and `system` is the system resolver.
 */
export type Step = Module & {
  name: "files" | "dns" | "system";
  /** The name is queried as is, without search domains. */
  isAbsolute?: boolean;
};

/** The calling API: the `dns.lookup` replacement, `getaddrinfo`, or a reverse lookup function. */
export type Caller = "lookup" | "getaddrinfo" | "getnameinfo";

type Machine = Pick<Files, "nsswitch" | "config" | "host" | "gateways">;

const FILES: Step = { name: "files", returnsOn: ["success"] };
const DNS: Step = { name: "dns", returnsOn: ["success"] };
const SYSTEM: Step = { name: "system", returnsOn: ["success"] };

/** The hosts file, and then the system's resolver. */
export const WITHOUT_DNS: readonly Step[] = [FILES, SYSTEM];

/** Names that are never sent to DNS: digits with dots, and those under `localhost` (RFC 6761). */
const NOT_FOR_DNS = /^(?!\d+$)[\d.]*$|(?:^|\.)localhost\.?$/i;
/** What multicast DNS can resolve: names under `.local`, and link-local addresses. */
const MULTICAST = /\.local$|^169\.254\.\d+\.\d+$|^fe[89ab].:/;
/** What `myhostname` resolves in addition to the machine's name, addresses and gateways. */
const OWN = /^_(?:gateway|outbound|localdns\w+)$|(?:^|\.)localhost\.localdomain$|^127\.0\.0\.2$/;
const RESOLVED_STUB = "127.0.0.53";

const isOurs = (module: Module): module is Step => module.name === "files" || module.name === "dns";
/**
 * Whether we can run the module ourselves. We cannot continue after a success, as
 * `[SUCCESS=continue]` requires.
 */
const canRun = (module: Module): module is Step =>
  isOurs(module) && module.returnsOn[0] === "success";

/** If the caller has named a source: the hosts file and DNS in the machine's order, with no action that could skip that source. */
function namedSteps(options: Options, machine: Machine): readonly Step[] | undefined {
  if (options.order) return options.order.map((name) => (name === "files" ? FILES : DNS));
  const { hosts, hostsFile, servers, reverseLookup, forwardLookup, useSystemResolver, search } =
    options;
  const files = (hosts ?? hostsFile) !== undefined;
  const dns = servers ?? reverseLookup ?? forwardLookup ?? useSystemResolver;
  if (!files && (dns ?? search) === undefined) return undefined;
  const modules = machine.nsswitch();
  const lists = (name: string): boolean => modules.some((module) => module.name === name);
  const isDefault = !lists("dns") && (lists("resolve") || !lists("files"));
  const steps = (isDefault ? DEFAULT_MODULES : modules).filter(isOurs);
  if (files && !isDefault && !lists("files")) steps.unshift(FILES);
  if (dns && !isDefault && !lists("dns")) steps.push(DNS);
  return steps.map((step) => (step.name === "files" ? (dns ? FILES : step) : files ? DNS : step));
}

/**
 * The status that a module is certain to return for a name, or `undefined` if it may know the name.
 */
function certainStatus(
  { name: module }: Module,
  name: string,
  machine: Machine,
): Status | undefined {
  if (/^mdns[46]?(?:_minimal)?$/.test(module)) {
    const isWidened = !module.endsWith("minimal") && machine.host().hasMdnsAllow;
    return isWidened || MULTICAST.test(name) ? undefined : "unavail";
  }
  if (module !== "myhostname") return undefined;
  return isOwn(name, machine) ? undefined : "notfound";
}

function isOwn(name: string, machine: Machine): boolean {
  if (OWN.test(name) || machine.host().identities.includes(name)) return true;
  return /^[\d.]+$|:/.test(name) && machine.gateways().includes(name);
}

/** Whether systemd-resolved, behind the `resolve` module, gives the same answer at its DNS port. */
function isResolvedByDns(name: string, machine: Machine): boolean {
  const isUnicast = /[.:]/.test(name) && !MULTICAST.test(name) && !isOwn(name, machine);
  return isUnicast && machine.config().servers.join() === RESOLVED_STUB;
}

/** Follows nsswitch.conf up to the first module that we cannot run. The system runs that and the rest. */
function listedSteps(name: string, machine: Machine, options: Options): readonly Step[] {
  const modules = machine.nsswitch();
  const { hasOwnResolver } = machine.host();
  if (modules.every(canRun)) return hasOwnResolver ? [...modules, SYSTEM] : modules;
  const steps: Step[] = [];
  for (const module of modules) {
    if (canRun(module)) {
      steps.push(module);
    } else if (module.name === "resolve" && isResolvedByDns(nameKey(name), machine)) {
      // systemd-resolved reads the hosts file too, and adds no search domain to a name with a dot.
      steps.push(FILES, { ...DNS, isAbsolute: options.ndots === undefined });
      if (module.returnsOn.includes("notfound")) return steps.slice();
    } else {
      const status = certainStatus(module, nameKey(name), machine);
      if (!status || module.returnsOn.includes(status)) return [...steps, SYSTEM];
    }
  }
  // Unlike an array that was pushed onto, a copy has no spare capacity. That matters when many
  // calls are waiting.
  return hasOwnResolver ? [...steps, SYSTEM] : steps.slice();
}

/** Whether the system's answer may differ from ours in a way that nsswitch.conf does not show. */
function needsSystem(machine: Machine): boolean {
  const { hasOwnResolver, hasOwnRules, hidesFiles } = machine.host();
  if (hasOwnResolver || hasOwnRules || hidesFiles) return true;
  const { flags, hasSortlist } = machine.config();
  return hasSortlist || flags.includes("single-request-reopen");
}

/** The sources to query, in order, for a name, or with `getnameinfo` for an address. */
export function chooseSources(
  name: string,
  caller: Caller,
  options: Options,
  machine: Machine,
): readonly Step[] {
  const named = namedSteps(options, machine);
  // The system's resolver would ignore the caller's `ndots`.
  const isForSystem =
    !named && caller === "lookup" && options.ndots === undefined && needsSystem(machine);
  if (caller !== "getnameinfo" && NOT_FOR_DNS.test(name)) {
    if (isForSystem && (name === "localhost" || machine.host().hidesFiles)) return [SYSTEM];
    return options.order?.includes("files") === false ? [] : [FILES];
  }
  return named ?? (isForSystem ? [SYSTEM] : listedSteps(name, machine, options));
}
