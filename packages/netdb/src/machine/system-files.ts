import { hostname } from "node:os";
import { resolve, win32 } from "node:path";
import { Hosts } from "../files/hosts.js";
import { type Nsswitch, readNsswitch } from "../files/nsswitch.js";
import { type ResolvConf, readResolvConf } from "../files/resolv-conf.js";
import { Services } from "../files/services.js";
import type { ResolverOptions } from "../options.js";
import { indexedFile, mayRead } from "./file.js";
import { orNothing } from "./readings.js";
import type { Files } from "./types.js";

/** Where the system keeps `hosts`, `services`, `nsswitch.conf` or `resolv.conf`. */
export function systemPath(name: string, platform: string = process.platform): string {
  if (platform !== "win32") return `/etc/${name}`;
  return win32.join(process.env.SystemRoot ?? "C:\\Windows", "System32", "drivers", "etc", name);
}

function data<Index>(name: string, index: (text: string) => Index, chosen?: string): () => Index {
  return indexedFile(
    chosen === undefined ? systemPath(name) : resolve(chosen),
    chosen !== undefined,
    index,
  );
}

/** A file of settings that can be done without counts as empty where the runtime forbids reading it. */
function settings<Index>(
  name: string,
  index: (text: string) => Index,
  isNeeded: boolean,
): () => Index {
  if (isNeeded || mayRead(systemPath(name))) return data(name, index);
  const empty = index("");
  return () => empty;
}

/** macOS and Windows have resolvers that know more than their files and DNS servers do. */
function readOwnNsswitch(text: string): Nsswitch {
  const { order, hasOthers } = readNsswitch(text);
  return {
    order,
    hasOthers: hasOthers || process.platform === "darwin" || process.platform === "win32",
  };
}

function readOwnConfig(text: string): ResolvConf {
  return readResolvConf(
    text,
    orNothing(() => ({
      RES_OPTIONS: process.env.RES_OPTIONS,
      LOCALDOMAIN: process.env.LOCALDOMAIN,
    })),
  );
}

/** The files of this machine, or those that the options name. Nothing is read until it is needed. */
export function machineFiles(options: ResolverOptions): Files {
  const { servers, reverseLookup, forwardLookup, useSystemResolver } = options;
  return {
    hosts: data("hosts", (text) => new Hosts(text), options.hostsFile),
    services: data("services", (text) => new Services(text), options.servicesFile),
    nsswitch: settings("nsswitch.conf", readOwnNsswitch, false),
    config: settings(
      "resolv.conf",
      readOwnConfig,
      !(servers || reverseLookup || forwardLookup || useSystemResolver),
    ),
    hostDomain: () => /\.(.+)/.exec(orNothing(hostname) ?? "")?.[1],
  };
}
