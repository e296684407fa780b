import { existsSync, readFileSync } from "node:fs";
import { hostname } from "node:os";
import { resolve, win32 } from "node:path";
import { Hosts } from "../files/hosts.js";
import { readNsswitch } from "../files/nsswitch.js";
import { type ResolvConf, readResolvConf } from "../files/resolv-conf.js";
import { Services } from "../files/services.js";
import type { ResolverOptions } from "../options.js";
import { withValidZone } from "../zone.js";
import { indexedFile, mayRead } from "./file.js";
import { readGateways } from "./gateways.js";
import { machineInterfaces } from "./interfaces.js";
import { keptFor, orUndefined, ownAddresses } from "./readings.js";
import type { Files, Host } from "./types.js";

/**
 * No file reflects changes to the host's name or addresses, so they are reread at this interval.
 */
const KEEP_MS = 1000;

/** Where the system keeps `hosts`, `services`, `nsswitch.conf` or `resolv.conf`. */
export function systemPath(name: string, platform: string = process.platform): string {
  if (platform !== "win32") return `/etc/${name}`;
  return win32.join(process.env.SystemRoot ?? "C:\\Windows", "System32", "drivers", "etc", name);
}

/** The file at the `chosen` path, which must exist, or the system's file by default. */
function dataFile<Index>(
  name: string,
  index: (text: string) => Index,
  chosen?: string,
): () => Index {
  return indexedFile(
    chosen === undefined ? systemPath(name) : resolve(chosen),
    chosen !== undefined,
    index,
  );
}

/**
 * Unless `isNeeded` is set, a configuration file counts as empty if the runtime forbids reading it.
 */
function settingsFile<Index>(
  name: string,
  index: (text: string) => Index,
  isNeeded: boolean,
): () => Index {
  let known = { text: "", index: index("") };
  if (!isNeeded && !mayRead(systemPath(name))) return () => known.index;
  // A DHCP client writes the same text again at each renewal, which must not empty the cache.
  return dataFile(name, (text) => {
    if (text !== known.text) known = { text, index: index(text) };
    return known.index;
  });
}

function readHost(): Host {
  const rules = orUndefined(() => readFileSync("/etc/gai.conf", "latin1")) ?? "";
  return {
    hasOwnResolver: process.platform === "darwin" || process.platform === "win32",
    hasOwnRules:
      /^\s*(?:label|precedence|scopev4)\s/m.test(rules) ||
      Boolean(orUndefined(() => process.env.HOSTALIASES)),
    hidesFiles: !["hosts", "nsswitch.conf", "resolv.conf"].every((name) =>
      mayRead(systemPath(name)),
    ),
    hasMdnsAllow: Boolean(orUndefined(() => existsSync("/etc/mdns.allow"))),
    identities: [
      orUndefined(hostname)?.toLowerCase() ?? "",
      ...ownAddresses().map(({ address }) => address),
    ],
  };
}

function readOwnConfig(text: string): ResolvConf {
  return readResolvConf(
    text.replace(/%\S+/g, (zone) => withValidZone(zone, machineInterfaces)),
    orUndefined(() => ({
      RES_OPTIONS: process.env.RES_OPTIONS,
      LOCALDOMAIN: process.env.LOCALDOMAIN,
    })),
  );
}

/** The files of this machine, or those that the options name. Nothing is read until it is needed. */
export function machineFiles(options: ResolverOptions): Files {
  const { servers, reverseLookup, forwardLookup, useSystemResolver } = options;
  return {
    hosts: dataFile("hosts", (text) => new Hosts(text), options.hostsFile),
    services: dataFile("services", (text) => new Services(text), options.servicesFile),
    nsswitch: settingsFile("nsswitch.conf", readNsswitch, false),
    config: settingsFile(
      "resolv.conf",
      readOwnConfig,
      !(servers || reverseLookup || forwardLookup || useSystemResolver),
    ),
    host: keptFor(KEEP_MS, readHost),
    gateways: keptFor(KEEP_MS, readGateways),
    hostDomain: () => /\.(.+)/.exec(orUndefined(hostname) ?? "")?.[1],
  };
}
