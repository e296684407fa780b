import { expect, test } from "vitest";
import { chooseSources } from "../src/choose-sources";
import { readNsswitch } from "../src/files/nsswitch";
import { readResolvConf } from "../src/files/resolv-conf";

const DEBIAN = "files mdns4_minimal [NOTFOUND=return] dns";
const FEDORA = "files myhostname mdns4_minimal [NOTFOUND=return] resolve [!UNAVAIL=return] dns";
const STUB = { conf: "nameserver 127.0.0.53" };
const REVERSE = { caller: "getnameinfo" };
const LOOKUP = { caller: "lookup" };

/** The sources, each with the statuses other than success at which it is the last. `dns.` uses no search domain. */
function chosen(line, name, { caller = "getaddrinfo", conf = "", host, ...options } = {}) {
  const machine = {
    nsswitch: () => readNsswitch(`hosts: ${line}`),
    config: () => readResolvConf(conf),
    host: () => ({ identities: ["box.test", "198.51.100.1"], ...host }),
    gateways: () => ["198.51.100.254", "fe80::1"],
  };
  const show = ({ name, returnsOn, isAbsolute }) =>
    [isAbsolute ? `${name}.` : name, ...returnsOn].join(":").replace(":success", "");
  return chooseSources(name, caller, options, machine).map(show).join(" ");
}

test.each([
  ["", "h", {}, "files dns"],
  ["dns [NOTFOUND=return] files", "h", {}, "dns:notfound files"],
  ["files [SUCCESS=continue] dns", "h", {}, "system"],
  ["files nis dns", "h", {}, "files system"],
  ["files dns wins", "h", {}, "files dns system"],
  [DEBIAN, "h.test", {}, "files dns"],
  [DEBIAN, "Printer.Local.", {}, "files system"],
  [DEBIAN, "h.local.test", {}, "files dns"],
  [DEBIAN, "169.254.10.20.test", {}, "files dns"],
  [DEBIAN, "h.test", { host: { hasMdnsAllow: true } }, "files dns"],
  [DEBIAN, "169.254.10.20", REVERSE, "files system"],
  [DEBIAN, "fe80::1", REVERSE, "files system"],
  [DEBIAN, "2001:fe80::1", REVERSE, "files dns"],
  [DEBIAN, "192.0.2.1", REVERSE, "files dns"],
  ["files mdns dns", "h.test", {}, "files dns"],
  ["files mdns6 dns", "h.test", { host: { hasMdnsAllow: true } }, "files system"],
  ["files mdns [UNAVAIL=return] dns", "h.test", {}, "files system"],
  ["files xmdns dns", "h.test", {}, "files system"],
  ["files mdnsx dns", "h.test", {}, "files system"],
  ["files dns myhostname", "h.test", {}, "files dns"],
  ["files dns myhostname", "BOX.test.", {}, "files dns system"],
  ["files myhostname [NOTFOUND=return] dns", "h.test", {}, "files system"],
  ...[
    "_gateway",
    "_outbound",
    "_localdnsstub",
    "localhost.localdomain",
    "a.localhost.localdomain",
  ].map((name) => ["myhostname dns", name, {}, "system"]),
  ...["a_gateway", "_gateway.test", "alocalhost.localdomain", "localhost.localdomain.test"].map(
    (name) => ["myhostname dns", name, {}, "dns"],
  ),
  ["myhostname dns", "198.51.100.1", REVERSE, "system"],
  ["myhostname dns", "127.0.0.2", REVERSE, "system"],
  ["myhostname dns", "198.51.100.254", REVERSE, "system"],
  ["myhostname dns", "127.0.0.25", REVERSE, "dns"],
  [FEDORA, "h.test", {}, "files system"],
  [FEDORA, "h.test", STUB, "files files dns."],
  [FEDORA, "h.test", { ...STUB, ndots: 5 }, "files files dns"],
  ["resolve dns", "h.test", STUB, "files dns. dns"],
  ["resolve", "2001:db8::1", { ...STUB, ...REVERSE }, "files dns."],
  ...["h", "h.local", "box.test"].map((name) => ["resolve", name, STUB, "system"]),
  ["nis", "h.test", STUB, "system"],

  ...["localhost", "App.Localhost.", "1.2.", "256.1.1.1", ""].map((name) => [
    "dns nis",
    name,
    LOOKUP,
    "files",
  ]),
  ...["notlocalhost", "localhost.test", "a1", "1a", "123456789012"].map((name) => [
    "dns",
    name,
    {},
    "dns",
  ]),
  ["", "localhost", { order: ["dns"] }, ""],
  ["", "localhost", { order: ["dns", "files"] }, "files"],

  ["", "h", { host: { hasOwnResolver: true } }, "files dns system"],
  ["", "192.0.2.1", { host: { hasOwnResolver: true }, ...REVERSE }, "files dns system"],
  ["", "h", { host: { hasOwnResolver: true }, ...LOOKUP }, "system"],
  ["", "h", { host: { hasOwnResolver: true }, ...LOOKUP, ndots: 2 }, "files dns system"],
  ["", "h", LOOKUP, "files dns"],
  ["", "h", { host: { hasOwnRules: true } }, "files dns"],
  ["", "localhost", { host: { hasOwnRules: true }, ...LOOKUP }, "system"],
  ["", "a.localhost", { host: { hasOwnRules: true }, ...LOOKUP }, "files"],
  ["", "localhost", { host: { hasOwnRules: true }, ...LOOKUP, hosts: "" }, "files"],
  ["", "h", { conf: "options single-request-reopen", ...LOOKUP }, "system"],
  ["", "h", { conf: "sortlist 192.0.2.0", ...LOOKUP }, "system"],
  ["", "h", { conf: "sortlist 192.0.2.0" }, "files dns"],
  ["", "a.localhost", { host: { hidesFiles: true }, ...LOOKUP }, "system"],

  ...[
    "hosts",
    "hostsFile",
    "servers",
    "reverseLookup",
    "forwardLookup",
    "useSystemResolver",
    "search",
  ].map((option) => [
    "nis files dns",
    "h",
    { host: { hasOwnResolver: true }, ...LOOKUP, [option]: "given" },
    "files dns",
  ]),
  ["nis", "h", { order: ["dns", "files"] }, "dns files"],
  ["dns", "h", { hosts: "" }, "files dns"],
  ["dns", "h", { servers: [] }, "dns"],
  ["files", "h", { hosts: "" }, "files"],
  ["files", "h", { servers: [] }, "files dns"],
  ["files resolve", "h", { hosts: "" }, "files dns"],
  ["nis", "h", { hosts: "", servers: [] }, "files dns"],
  ["dns resolve files", "h", { hosts: "" }, "dns files"],
  ["files [NOTFOUND=return] dns", "h", { servers: [] }, "files dns"],
  ["files [NOTFOUND=return] dns", "h", { hosts: "" }, "files:notfound dns"],
  ["dns [NOTFOUND=return] files", "h", { hosts: "" }, "dns files"],
  ["dns [NOTFOUND=return] files", "h", { servers: [] }, "dns:notfound files"],
])("hosts: %s, for %j with %j, gives %j", (line, name, settings, expected) =>
  expect(chosen(line, name, settings)).toBe(expected),
);
