import { isIP } from "node:net";
import { ipVersion as chainsafeVersion } from "@chainsafe/is-ip";
import { parseIP as chainsafeParse } from "@chainsafe/is-ip/parse";
import { AF_INET, AF_INET6, formatIP, inet_pton, ipFamily, parseIP } from "@inet/presentation";
import { decode, encode } from "@leichtgewicht/ip-codec";
import { Address4, Address6 } from "ip-address";
import { ipVersion, parseIp, stringifyIp } from "ip-bigint";
import ip2buf from "ip2buf";
import ipaddr from "ipaddr.js";
import { headline } from "../support/chart.js";
import { inC, textSlots } from "../support/glibc.js";
import { addressTexts } from "../support/inputs.js";
import { allocation, fastest, figure, over, race, target } from "../support/measure.js";
import { consume } from "../support/row.js";

/** What no implementation can avoid: making the array or the string that it returns. */
const FLOOR = "the result alone";

function parsing(family: 4 | 6, texts: string[]): void {
  const Address = family === 4 ? Address4 : Address6;
  const size = family === 4 ? 4 : 16;
  const lax = "ip-codec (does not validate)";
  const times = race(`IPv${family}: parse ${texts.length} addresses`, {
    parseIP: over(texts, (text) => parseIP(text)),
    "ip-bigint": over(texts, (text) => parseIp(text)),
    "ipaddr.js": over(texts, (text) => ipaddr.parse(text)),
    "ip-address": over(texts, (text) => new Address(text)),
    "@chainsafe/is-ip": over(texts, (text) => chainsafeParse(text)),
    ip2buf: over(texts, family === 4 ? ip2buf.pton4 : ip2buf.pton6),
    [FLOOR]: over(texts, () => new Uint8Array(size)),
    [lax]: over(texts, (text) => encode(text)),
  });
  target(
    "times the fastest validating peer",
    headline(
      `parseIP, IPv${family}`,
      "the fastest strict package",
      fastest(times, "parseIP", FLOOR, lax) / times.parseIP,
    ),
    ">=",
    2,
  );
  figure("times ip-codec", times[lax] / times.parseIP);
}

function formatting(family: 4 | 6, texts: string[]): void {
  const addresses = texts.map((text) => parseIP(text) as Uint8Array);
  const big = texts.map((text) => parseIp(text));
  const objects = texts.map((text) => ipaddr.parse(text));
  const instances = texts.map((text) => (family === 4 ? new Address4(text) : new Address6(text)));
  const codes = texts.map((text) => Array.from(text, (char) => char.charCodeAt(0)));
  const packed = Buffer.concat(texts.map((text) => parseIP(text) as Uint8Array));
  const times = race(`IPv${family}: format`, {
    formatIP: over(addresses, (address) => consume(formatIP(address))),
    "ip-bigint": over(big, (value) => consume(stringifyIp(value))),
    "ipaddr.js": over(objects, (value) => consume(value.toString())),
    "ip-address": over(instances, (value) => consume(value.correctForm())),
    "ip-codec": over(addresses, (address) => consume(decode(address))),
    [FLOOR]: over(codes, (list) => consume(String.fromCharCode(...list))),
    glibc: inC("ntop_pass", [family === 4 ? AF_INET : AF_INET6, packed], texts.length),
  });
  target(
    "times the fastest peer",
    headline(
      `formatIP, IPv${family}`,
      "the fastest package",
      fastest(times, "formatIP", FLOOR, "glibc") / times.formatIP,
    ),
    ">=",
    1.5,
  );
  target("times glibc's inet_ntop", times.glibc / times.formatIP, ">=", 1);
}

function validating(family: 4 | 6, texts: string[]): void {
  const times = race(`IPv${family}: validate`, {
    ipFamily: over(texts, (text) => ipFamily(text)),
    "net.isIP": over(texts, (text) => isIP(text)),
    "ip-bigint": over(texts, (text) => ipVersion(text)),
    "@chainsafe/is-ip": over(texts, (text) => chainsafeVersion(text)),
  });
  target("times net.isIP", times["net.isIP"] / times.ipFamily, ">=", family === 4 ? 1 : 1.7);
}

function parsingInPlace(family: 4 | 6, texts: string[]): void {
  const af = family === 4 ? AF_INET : AF_INET6;
  const dst = new Uint8Array(16);
  const ours = over(texts, (text) => inet_pton(af, text, dst) + dst[3]);
  const times = race(`IPv${family}: parse into the caller's buffer`, {
    inet_pton: ours,
    glibc: inC("pton_pass", [af, textSlots(texts)], texts.length),
  });
  target("share of glibc's time", times.inet_pton / times.glibc, "<=", 1.3);
  target("bytes allocated a call", allocation(ours), "<=", 0);
}

for (const family of [4, 6] as const) {
  const texts = addressTexts(family);
  for (const suite of [parsing, formatting, validating, parsingInPlace]) suite(family, texts);
}
