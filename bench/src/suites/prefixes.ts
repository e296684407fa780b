import { BlockList } from "node:net";
import { type CidrSet, cidrLast, classifyIP, createCidrSet } from "@inet/cidr";
import { formatIP } from "@inet/presentation";
import CidrMatcher from "cidr-matcher";
import { containsCidr } from "cidr-tools";
import IPSet from "ip-set";
import ipaddr from "ipaddr.js";
import LongestPrefixMatch from "longest-prefix-match";
import { headline } from "../support/chart.js";
import {
  addressTexts,
  familyOf,
  flatten,
  prefixTexts,
  random,
  randomAddress,
  randomPrefix,
} from "../support/inputs.js";
import { fastest, over, race, target } from "../support/measure.js";

/** 20,000 addresses, of which every second one lies in the list. */
function probesFor(cidrs: string[], family: 4 | 6): string[] {
  const own = cidrs.filter((cidr) => familyOf(cidr) === family);
  return Array.from({ length: 20_000 }, (_, i) =>
    flatten(formatIP(i % 2 ? cidrLast(own[random(own.length)]) : randomAddress(family))),
  );
}

function matching(cidrs: string[]): void {
  const few = cidrs.filter((_, i) => i % Math.round(cidrs.length / 500) === 0);
  const [large, small] = [cidrs, few].map(createCidrSet);
  const blockList = new BlockList();
  const trie = new LongestPrefixMatch();
  for (const cidr of cidrs) {
    const [address, prefix] = cidr.split("/");
    blockList.addSubnet(address, Number(prefix), `ipv${familyOf(cidr)}`);
    trie.addPrefix(cidr, {});
  }
  const matcher = new CidrMatcher(cidrs);
  const ipSet = new IPSet(cidrs.filter((cidr) => familyOf(cidr) === 4));

  for (const family of [4, 6] as const) {
    const probes = probesFor(cidrs, family);
    const hostLength = family === 4 ? "/32" : "/128";
    const ofFew = `has, ${few.length} prefixes`;
    // The peers that scan the whole list get fewer addresses.
    const contenders = {
      has: over(probes, (text) => large.has(text)),
      [ofFew]: over(probesFor(few, family), (text) => small.has(text)),
      "net.BlockList": over(probes.slice(0, 40), (text) => blockList.check(text, `ipv${family}`)),
      "ip-set (IPv4 only)": family === 4 ? over(probes, (text) => ipSet.contains(text)) : undefined,
      "longest-prefix-match": over(probes.slice(0, 2000), (text) =>
        trie.getMatch(text + hostLength),
      ),
      "cidr-matcher": over(probes.slice(0, 40), (text) => matcher.contains(text)),
      "cidr-tools": over(probes.slice(0, 2), (text) => containsCidr(cidrs, text)),
    };
    const times = race(
      `IPv${family}: is an address among ${cidrs.length} prefixes`,
      contenders,
      15,
    );
    target("times net.BlockList", times["net.BlockList"] / times.has, ">=", 100);
    target(
      "times the fastest npm set",
      headline(
        `A set of prefixes, IPv${family}`,
        "the fastest package",
        fastest(times, "has", ofFew, "net.BlockList") / times.has,
      ),
      ">=",
      2,
    );
    target("cost over that of the small set", times.has / times[ofFew], "<=", 3);
  }
}

function memoryInUse(): number {
  // Twice, because array buffers are freed in the background after a collection.
  globalThis.gc?.();
  globalThis.gc?.();
  const { heapUsed, arrayBuffers } = process.memoryUsage();
  return heapUsed + arrayBuffers;
}

function building(family: 4 | 6): void {
  const million = Array.from({ length: 1e6 }, () => randomPrefix(family));
  // Each pass covers the whole million, so that each meets as many garbage collections.
  const passes = [1e4, 1e5, 1e6].map((size) => {
    const lists = Array.from({ length: 1e6 / size }, (_, i) =>
      million.slice(i * size, (i + 1) * size),
    );
    return [`sets of ${size}`, { ...over(lists, createCidrSet), operations: 1e6 }];
  });
  const times = Object.values(
    race(`IPv${family}: build a set, by the prefix`, Object.fromEntries(passes), 7),
  );
  // n log n allows log(1,000,000) / log(10,000).
  target("time a prefix, a million over 10,000", times[2] / times[0], "<=", 1.5);
  const before = memoryInUse();
  const set: CidrSet = createCidrSet(million);
  target("bytes kept a prefix", (memoryInUse() - before) / million.length, "<=", 100);
  set.has("::");
}

function classifying(family: 4 | 6): void {
  const texts = addressTexts(family);
  const times = race(`IPv${family}: classify`, {
    classifyIP: over(texts, (text) => classifyIP(text)),
    "ipaddr.js": over(texts, (text) => ipaddr.parse(text).range()),
  });
  target("times ipaddr.js", times["ipaddr.js"] / times.classifyIP, ">=", 5);
}

matching(prefixTexts());
for (const suite of [classifying, building]) for (const family of [4, 6] as const) suite(family);
