import { isIP } from "node:net";
import * as inet from "@inet/all";
import fc from "fast-check";
import { expect } from "vitest";
import { readOption } from "../../packages/cli/src/header/arguments";

import { addresses } from "../../packages/lists/src/entry/hosts";
import { isImplausible } from "../../packages/lists/src/entry/masks";
import { prefixes } from "../../packages/lists/src/entry/networks";
import { Job } from "../../packages/lists/src/job";
import { cleanEntry } from "../../packages/lists/src/text/fields";
import { readNsswitch } from "../../packages/netdb/src/files/nsswitch";
import { readResolvConf } from "../../packages/netdb/src/files/resolv-conf";
import { slowFormat, slowParse } from "../../packages/presentation/test/slow";
import { hex } from "../support/bytes";
import { nearlyIP, nearlyLegacy } from "../support/random";
import { generated, mutatedText } from "./mutate";

function readWhole(grammar, text, options = {}) {
  const picked = new Job(grammar, {}, options).read(text, "strict");
  return [picked.value ?? picked].flat()[0];
}

const readEndpoint = (text, options) => readWhole(addresses, text, options);
const readPrefix = (text, options) => readWhole(prefixes, text, options);

const address = fc.oneof(
  fc.ipV4(),
  fc.ipV6(),
  generated(nearlyIP),
  fc.constantFrom("fe80::1", "::ffff:1.2.3.4"),
);
export const shaped = (...forms) =>
  mutatedText(
    fc
      .tuple(fc.constantFrom(...forms), fc.oneof(address, address, fc.ipV4Extended()))
      .map(([form, text]) => form.replaceAll("@", text)),
  );
const oneOf = (...texts) => mutatedText(fc.constantFrom(...texts));

/** The result, or nothing if the call refused its input in the proper way. */
export function unlessRefused(call) {
  try {
    return call();
  } catch (error) {
    if (
      error.name === "InetError" ||
      /^(commander\.|EAI_)/.test(error.code) ||
      error.constructor.name === "BadInput"
    )
      return undefined;
    throw error;
  }
}

/** A list's grammar refuses just what the strict parser does, and points into the text. */
function expectSameVerdict(read, text, parsed) {
  expect("reason" in read(text)).toBe(parsed === null);
  if (parsed) {
    expect(read(text)).toEqual(parsed);
    expect(read(text, { legacy: true })).toEqual(parsed);
  }
  for (const legacy of [false, true])
    expect(read(text, { legacy }).index ?? 0).toBeLessThanOrEqual(text.length);
}

/** What a URL parser takes the text for, if that is an IPv4 address. */
function asUrlHost(text) {
  const host =
    /^[\w.]+$/.test(text) && URL.canParse(`http://${text}`) && new URL(`http://${text}`).hostname;
  return isIP(host) ? host : null;
}

const offline = (options) =>
  inet.createResolver({
    hosts: "",
    services: "",
    interfaces: { lo: 1 },
    order: ["files"],
    ...options,
  });

export const TEXT_TARGETS = {
  addresses: fc.property(shaped("@"), (text) => {
    const parsed = inet.parseIP(text);
    expect(hex(parsed)).toBe(hex(slowParse(text)));
    expect(inet.diagnoseIP(text) === null).toBe(parsed !== null);
    if (parsed) expect(inet.formatIP(parsed)).toBe(slowFormat(parsed));
    expect(inet.inet_pton(inet.AF_INET6, text, new Uint8Array(16))).toBe(
      Number(parsed?.length === 16),
    );
  }),

  "legacy addresses": fc.property(
    mutatedText(fc.oneof(generated(nearlyLegacy), fc.ipV4Extended())),
    (text) => {
      const bare = text.replace(/[ \t-\r]+$/, "");
      // URLs also take a final dot, and 0x without digits.
      const expected = /\.$|x(\.|$)/i.test(bare) ? null : asUrlHost(bare);
      expect(inet.parseLegacyIPv4(text)?.join(".") ?? null).toBe(expected);
      if (/^[\w.]+$/.test(text))
        expect(inet.parseURLIPv4(text)?.join(".") ?? null).toBe(asUrlHost(text));
      expect(inet.inet_aton(text)).toEqual(Number(expected !== null));
      expect(inet.inet_network(text)).toBeGreaterThanOrEqual(0);
    },
  ),

  endpoints: fc.property(shaped("@", "@:80", "[@]:65535", "@%eth0", "[@%1]"), (text) => {
    const parsed = inet.parseEndpoint(text);
    if (parsed) expect(inet.parseEndpoint(inet.formatEndpoint(parsed))).toEqual(parsed);
    expectSameVerdict(readEndpoint, text, parsed);
  }),

  networks: fc.property(
    shaped("@/0", "@/32", "@/128", "@/::", "@%lo/128", "@-@", "@-255"),
    (text) => {
      expect(inet.diagnoseNetwork(text) === null).toBe(inet.parseNetwork(text) !== null);
      const normal = inet.normalizeCidr(text);
      if (normal) expect(inet.formatCidr(inet.parseNetwork(normal))).toBe(normal);
      expect(inet.parseRange(text)).not.toEqual([]);
    },
  ),

  prefixes: fc.property(
    shaped("@", "@/24", "@/128", "@/255.255.240.0", "@/ffc0::", "@%lo/64"),
    (text) => {
      const parsed = inet.parseCidr(text);
      const set = unlessRefused(() => inet.createCidrSet([text]));
      expect(set === undefined).toBe(parsed === null);
      if (parsed) expect(inet.parseCidr(inet.formatCidr(parsed))).toEqual(parsed);
      if (parsed) expect(set.has(parsed.address)).toBe(inet.cidrContains(text, parsed.address));
      expect(unlessRefused(() => inet.classifyIP(text)) !== undefined).toBe(
        parsed !== null && !text.includes("/"),
      );
      expectSameVerdict(readPrefix, text, parsed && isImplausible(parsed) ? null : parsed);
    },
  ),

  "socket address text": fc.property(shaped("@", "@%lo", "@%7"), (text) => {
    const isAddress = inet.parseCidr(text) !== null && !text.includes("/");
    const host = (address) => offline().getnameinfoSync({ address }, inet.NI_NUMERICHOST).host;
    if (isAddress) expect(host(host(text))).toBe(host(text));
    else expect(() => host(text)).toThrow(expect.objectContaining({ code: "EAI_FAMILY" }));
  }),

  "hosts and services": fc.asyncProperty(
    shaped("@ first\n[::1] x\n192.0.2.1 a b # c\r\nfe80::1%lo d\n@\te"),
    oneOf("http 80/tcp www # web\nbig 65535/tcp\r\nhttp 80/udp"),
    async (hosts, services) => {
      for (const address of ["192.0.2.1", "fe80::1%lo"]) {
        const { host, service, hostIsNumeric } = await offline({ hosts, services }).getnameinfo({
          address,
          port: 80,
        });
        expect(hostIsNumeric ? address : hosts).toContain(host);
        expect(`${services} 80`).toContain(service);
        expect(`${host}/${service}`).toMatch(/^[^\s#]+\/[^\s#]+$/);
      }
    },
  ),

  "PTR names": fc.asyncProperty(
    oneOf("a.corp.test", "10.1.1.1.corp.test", "0x7f.1", "10.1.1.1.", "1e3"),
    async (name) => {
      const resolver = offline({
        order: ["dns"],
        reverseLookup: () => [name],
        domain: "corp.test",
      });
      const { host, hostIsNumeric } = await resolver.getnameinfo(
        { address: "2001:db8::1" },
        inet.NI_NOFQDN,
      );
      if (!hostIsNumeric) {
        expect(asUrlHost(host)).toBe(null);
        expect(inet.inet_aton(host)).toBe(0);
        expect(host).toMatch(/^[\w.-]+$/);
      }
    },
  ),

  "nsswitch.conf and resolv.conf": fc.property(
    oneOf(
      "hosts: files [NOTFOUND=return] dns",
      "hosts: resolve [!UNAVAIL=return] files",
      "domain a.test\nsearch b.test",
      "nameserver fe80::1%lo\noptions ndots:5 timeout:1",
    ),
    (text) => {
      const modules = readNsswitch(text);
      expect(modules).not.toEqual([]);
      for (const { name } of modules) expect(`${text} files dns`).toContain(name);
      const { search = [], servers, ndots } = readResolvConf(text);
      for (const domain of search) expect(text).toContain(domain);
      expect(servers.every(inet.parseEndpoint)).toBe(true);
      expect(ndots).toBeLessThanOrEqual(15);
    },
  ),

  "list entries": fc.property(shaped("@", ' "@" # note', "“@”", "'@ # note'"), (line) => {
    const entry = cleanEntry(line);
    expect(line).toContain(entry);
    expect(entry).not.toContain("#");
    expect(entry.trim()).toEqual(entry);
  }),

  hex: fc.property(oneOf("3a000502", "0x3a, 0x0", "0x0010:  3a00 0502", "3A:00"), (text) => {
    const plain = inet.fromHex(text);
    expect(hex(plain)).toBe(/^([\da-fA-F]{2})*$/.test(text) ? text.toLowerCase() : null);
    const pasted = unlessRefused(() => inet.parseHexDump(text));
    if (plain) expect(pasted).toEqual(plain);
  }),

  "option arguments": fc.property(
    shaped(
      "router-alert=1",
      "jumbo=70000",
      "tunnel-limit=255",
      "home-address=@",
      "min-path-mtu=1500,1280,request",
      "0x1e=aabb/2",
    ),
    (text) => {
      const header = unlessRefused(() => inet.buildOptions([readOption(text)]));
      if (header) expect(inet.parseOptions(header).options.length).toBe(1);
    },
  ),
};
