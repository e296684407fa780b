// The functions of @inet/presentation that the `addresses` suite leaves out.
import { parseIPv4 as chainsafe4, parseIPv6 as chainsafe6 } from "@chainsafe/is-ip/parse";
import { iPv4FromIPv6 } from "@chainsafe/netmask";
import {
  AF_INET,
  AF_INET6,
  addIP,
  compareIP,
  expandIPv6,
  formatIP,
  formatIPv4At,
  formatIPv4Into,
  formatIPv6At,
  formatIPv6Into,
  inet_ntop,
  ipFromBigInt,
  ipToBigInt,
  mapIPv4,
  normalizeIP,
  parseEndpoint,
  parseIPv4,
  parseIPv4Into,
  parseIPv6,
  parseIPv6Into,
  requireIP,
  unmapIPv4,
} from "@inet/presentation";
import { decode, encode } from "@leichtgewicht/ip-codec";
import ip from "ip";
import { Address4, Address6 } from "ip-address";
import { normalizeIp, parseIp, stringifyIp } from "ip-bigint";
import ipaddr from "ipaddr.js";
import { inC } from "../support/glibc.js";
import { addressTexts, flatten, random } from "../support/inputs.js";
import { over } from "../support/measure.js";
import { consume, overFew, row } from "../support/row.js";

function parsing(family: 4 | 6, texts: string[]): void {
  const [parse, parseInto, chainsafe, Peer] =
    family === 4
      ? [parseIPv4, parseIPv4Into, chainsafe4, ipaddr.IPv4]
      : [parseIPv6, parseIPv6Into, chainsafe6, ipaddr.IPv6];
  row(`parseIPv${family}`, over(texts, parse), {
    "@chainsafe/is-ip": over(texts, (text) => chainsafe(text)),
    "ipaddr.js": overFew(texts, (text) => Peer.parse(text)),
  });
  row(`requireIP, IPv${family}`, over(texts, requireIP), {
    "ip-bigint": over(texts, (text) => parseIp(text)),
  });
  const dst = Buffer.alloc(20);
  row(
    `parseIPv${family}Into`,
    over(texts, (text) => parseInto(text, dst, 4)),
    {
      "ip-codec (does not validate)": over(texts, (text) => encode(text, dst, 4)),
      ip: overFew(texts, (text) => ip.toBuffer(text, dst, 4)),
    },
  );
}

function formatting(family: 4 | 6, texts: string[]): void {
  const [af, size, formatAt, formatInto] =
    family === 4
      ? [AF_INET, 4, formatIPv4At, formatIPv4Into]
      : [AF_INET6, 16, formatIPv6At, formatIPv6Into];
  const addresses = texts.map(requireIP);
  const packed = Buffer.concat(addresses);
  const offsets = texts.map((_, i) => i * size);
  const glibc = inC("ntop_pass", [af, packed], texts.length);
  row(
    `formatIPv${family}At`,
    over(offsets, (at) => consume(formatAt(packed, at))),
    {
      "ip-codec": over(offsets, (at) => consume(decode(packed, at, size))),
      ip: overFew(offsets, (at) => consume(ip.toString(packed, at, size))),
    },
  );
  const dst = new Uint8Array(46);
  row(
    `formatIPv${family}Into`,
    over(offsets, (at) => formatInto(packed, at, dst, 0)),
    { glibc },
  );
  row(
    `inet_ntop, IPv${family}`,
    over(addresses, (address) => inet_ntop(af, address, dst)),
    { glibc },
  );
  row(
    `normalizeIP, IPv${family}`,
    over(texts, (text) => consume(normalizeIP(text) as string)),
    {
      "ip-bigint": over(texts, (text) => consume(normalizeIp(text))),
      "ipaddr.js": overFew(texts, (text) => consume(ipaddr.process(text).toString())),
    },
  );
}

function arithmetic(family: 4 | 6, texts: string[]): void {
  const Address = family === 4 ? Address4 : Address6;
  const values = texts.map(ipToBigInt);
  row(
    `ipToBigInt of text, IPv${family}`,
    over(texts, ipToBigInt),
    {
      "ip-bigint": over(texts, (text) => parseIp(text).number),
      "ip-address": overFew(texts, (text) => new Address(text).bigInt()),
    },
    family === 6 ? 1.5 : 1,
  );
  row(
    `ipFromBigInt to text, IPv${family}`,
    over(values, (value) => consume(formatIP(ipFromBigInt(value, family)))),
    {
      "ip-bigint": over(values, (number) => consume(stringifyIp({ number, version: family }))),
      "ip-address": overFew(values, (value) => consume(Address.fromBigInt(value).correctForm())),
    },
  );
  row(
    `addIP, text to text, IPv${family}`,
    over(texts, (text) => consume(formatIP(addIP(text, 300)))),
    {
      "ip-bigint": over(texts, (text) =>
        consume(stringifyIp({ number: parseIp(text).number + 300n, version: family })),
      ),
      "ip-address": overFew(texts, (text) => consume(new Address(text).offset(300).correctForm())),
    },
  );
  const pairs = texts.map((text) => [text, texts[random(texts.length)]]);
  row(
    `compareIP of text, IPv${family}`,
    over(pairs, (pair) => compareIP(pair[0], pair[1])),
    {
      "ip-bigint": over(pairs, (pair) => parseIp(pair[0]).number < parseIp(pair[1]).number),
      ip: overFew(pairs, (pair) => ip.isEqual(pair[0], pair[1])),
    },
  );
}

function mapping(texts: string[]): void {
  const addresses = texts.map(requireIP);
  const objects = texts.map((text) => ipaddr.IPv4.parse(text));
  row("mapIPv4", over(addresses, mapIPv4), {
    "ipaddr.js": overFew(objects, (object) => object.toIPv4MappedAddress()),
  });
  const mapped = addresses.map(mapIPv4);
  const mappedObjects = objects.map((object) => object.toIPv4MappedAddress());
  row("unmapIPv4", over(mapped, unmapIPv4), {
    "@chainsafe/netmask": over(mapped, (address) => iPv4FromIPv6(address)),
    "ipaddr.js": over(mappedObjects, (object) => object.toIPv4Address()),
  });
}

function onlyIPv6(texts: string[]): void {
  const addresses = texts.map(requireIP);
  // The method is missing from the package's types.
  const objects = texts.map(
    (text) => ipaddr.IPv6.parse(text) as ipaddr.IPv6 & { toFixedLengthString(): string },
  );
  const instances = texts.map((text) => new Address6(text));
  row(
    "expandIPv6",
    over(addresses, (address) => consume(expandIPv6(address))),
    {
      "ipaddr.js": over(objects, (object) => consume(object.toFixedLengthString())),
      "ip-address": over(instances, (instance) => consume(instance.canonicalForm())),
    },
    2,
  );
  const endpoints = texts.map((text) => flatten(`[${text}]:${random(65536)}`));
  row("parseEndpoint, IPv6", over(endpoints, parseEndpoint), {
    "ip-address": overFew(endpoints, (text) => Address6.fromURL(text)),
  });
}

for (const family of [4, 6] as const) {
  const texts = addressTexts(family);
  for (const suite of [parsing, formatting, arithmetic]) suite(family, texts);
  (family === 4 ? mapping : onlyIPv6)(texts);
}
