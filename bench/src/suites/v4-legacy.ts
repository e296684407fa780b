import {
  inet_addr,
  inet_aton,
  inet_lnaof,
  inet_makeaddr,
  inet_netof,
  inet_network,
  inet_ntoa,
  inet_ntoa_r,
  parseLegacyIPv4,
  parseURLIPv4,
} from "@inet/v4-legacy";
import ip from "ip";
import ipaddr from "ipaddr.js";
import { ip2long, long2ip } from "netmask";
import { inC, textSlots } from "../support/glibc.js";
import { addressTexts } from "../support/inputs.js";
import { over, type Pass } from "../support/measure.js";
import { consume, overFew, row } from "../support/row.js";

const texts: string[] = addressTexts(4);
const numbers: number[] = texts.map(inet_addr);
const dst: Uint8Array = new Uint8Array(16);

const glibcOnTexts = (name: string): Pass | undefined =>
  inC(name, [textSlots(texts)], texts.length);
const glibcOnNumbers = (name: string): Pass | undefined =>
  inC(name, [new Uint8Array(Uint32Array.from(numbers).buffer)], numbers.length);

const netmask: Pass = over(texts, (text) => ip2long(text));
row(
  "inet_addr",
  over(texts, inet_addr),
  {
    netmask,
    ip: overFew(texts, (text) => ip.toLong(text)),
    glibc: glibcOnTexts("addr_pass"),
  },
  2,
);
row(
  "inet_aton",
  over(texts, (text) => inet_aton(text, dst)),
  { netmask, glibc: glibcOnTexts("aton_pass") },
  2,
);
row("inet_network", over(texts, inet_network), { glibc: glibcOnTexts("network_pass") });
row("parseLegacyIPv4", over(texts, parseLegacyIPv4), {
  netmask,
  "ipaddr.js": overFew(texts, (text) => ipaddr.IPv4.parse(text)),
});
row("parseURLIPv4", over(texts, parseURLIPv4), {
  "Node's URL": over(texts, (text) => new URL(`http://${text}`).hostname),
});

const ntoa: Pass | undefined = glibcOnNumbers("ntoa_pass");
row(
  "inet_ntoa",
  over(numbers, (number) => consume(inet_ntoa(number))),
  {
    ip: over(numbers, (number) => consume(ip.fromLong(number))),
    netmask: over(numbers, (number) => consume(long2ip(number))),
    glibc: ntoa,
  },
  1.2,
);
row(
  "inet_ntoa_r",
  over(numbers, (number) => inet_ntoa_r(number, dst)),
  { glibc: ntoa },
);

row("inet_netof", over(numbers, inet_netof), { glibc: glibcOnNumbers("netof_pass") });
row("inet_lnaof", over(numbers, inet_lnaof), { glibc: glibcOnNumbers("lnaof_pass") });
row(
  "inet_makeaddr",
  over(numbers, (number) => inet_makeaddr(number >>> 16, number & 0xffff)),
  {
    glibc: glibcOnNumbers("makeaddr_pass"),
  },
);
