// The differences that docs/migrating.md states, by name. Each has one of these:
//
// - `rewrite(input, row)`: the input for which the other library would give our answer. This pins
//   our answer exactly. Rewrites combine, and `respell` makes the same change to our answer.
// - `allows({ input, theirs, ours, row })`: whether this pair of answers is the stated difference.
import { isDeepStrictEqual } from "node:util";
import {
  isIn,
  isMapped,
  maskOf,
  ones,
  printCanonical,
  printHex,
  printIPv4,
  readAddress,
  readLength,
  readPrefix,
} from "./oracle";

/** The result of an expression that throws. */
export const THROWS = Symbol("throws");

const READERS = { text: readAddress, other: readAddress, cidr: readPrefix, cidr2: readPrefix };

const addressesOf = (input) =>
  Object.keys(input)
    .filter((name) => name in READERS)
    .map((name) => READERS[name](input[name]));

export function isValid(input) {
  const addresses = addressesOf(input);
  if (addresses.includes(null)) return false;
  return !("mask" in input) || readLength(input.mask, addresses[0].bits) !== null;
}

/** How our expression refuses input. `false` is a refusal only in a validator. */
export function refusalOf(row) {
  if (/isValid|Format/.test(row.theirs)) return false;
  return row.ours.startsWith("normalize") ? null : THROWS;
}

/** Rewrites each address and prefix of an input. `change` returns nothing to leave one alone. */
function each(input, change) {
  const changed = { ...input };
  for (const name in READERS) {
    if (name in input)
      changed[name] = change(input[name], READERS[name](input[name])) ?? input[name];
  }
  return changed;
}

const withHost = (text, host) => text.replace(/^[^%/]*/, host);

function unmap(text, address) {
  if (!isMapped(address)) return text;
  return printIPv4(address) + (text.includes("/") ? `/${address.length - 96}` : "");
}

function isRespelled(theirs, ours) {
  if (Array.isArray(theirs) && Array.isArray(ours))
    return theirs.length === ours.length && theirs.every((one, i) => isRespelled(one, ours[i]));
  const address = typeof theirs === "string" && readPrefix(theirs);
  return Boolean(address) && ours === withHost(theirs, printCanonical(address));
}

const isIPv6 = (input) => addressesOf(input)[0].bits === 128;

function unmapped({ text }) {
  const address = readAddress(text);
  return isMapped(address) ? { bits: 32, value: address.value & ones(32) } : address;
}

/** The IPv4 address inside a NAT64 or 6to4 address. */
function tunneled(address) {
  if (isIn(address, "64:ff9b::/96")) return { bits: 32, value: address.value & ones(32) };
  return isIn(address, "2002::/16") && { bits: 32, value: (address.value >> 80n) & ones(32) };
}

/** Our answer in a row that asks whether an address is global, or whether it is not. */
const weSayGlobal = (global, { ours, theirs, row }) =>
  theirs === !ours && ours === (row.ours.startsWith("!") ? !global : global);

const PRIVATE = "10.0.0.0/8 172.16.0.0/12 192.168.0.0/16";
const DEPRECATED = "192.88.99.0/24 3ffe::/16";
const DUMMY = "100:0:0:1::/64";
const SPECIAL =
  "0.0.0.0/8 100.64.0.0/10 192.0.0.0/24 192.0.2.0/24 198.18.0.0/15 198.51.100.0/24 " +
  "203.0.113.0/24 224.0.0.0/3 64:ff9b:1::/48 100::/63 2001::/23 2001:db8::/32 3fff::/20 " +
  "5f00::/16 fe80::/10 ff00::/8";
const REACHABLE =
  "192.0.0.9 192.0.0.10 192.31.196.0/24 192.52.193.0/24 192.175.48.0/24 2001:1::1 2001:1::2/127 " +
  "2001:3::/32 2001:4:112::/48 2001:20::/27 2620:4f:8000::/48";
const ASSIGNED = "0.0.0.0/0 ::/127 64:ff9b::/96 2000::/3 fc00::/7";

const isGlobalIPv4 = (address) =>
  isIn(address, REACHABLE) ||
  !isIn(address, `${PRIVATE} 127.0.0.0/8 169.254.0.0/16 ${DEPRECATED} ${SPECIAL}`);

/** Our kinds for each range of ipaddr.js that does not simply keep its name. */
const KINDS = {
  linkLocal: ["link-local"],
  uniqueLocal: ["private"],
  carrierGradeNat: ["shared"],
  unspecified: ["this-network"],
  reserved: ["documentation", "benchmarking", "protocol"],
  rfc6052: ["nat64"],
  rfc6145: ["reserved"],
  deprecatedSiteLocal: ["reserved"],
  deprecatedOrchid: ["reserved"],
  as112: ["protocol"],
  as112v6: ["protocol"],
  amt: ["protocol"],
  orchid2: ["protocol"],
  droneRemoteIdProtocolEntityTags: ["protocol"],
  segmentRouting: ["protocol"],
};

const isUnassigned = (address) => !isIn(address, `${ASSIGNED} ${SPECIAL}`);

/** `strict` is the only difference that applies to invalid input. */
export const DIFFERENCES = {
  strict: { invalid: true, allows: ({ ours, row }) => ours === refusalOf(row) },

  forms: {
    rewrite(input) {
      if ("mask" in input) {
        const { bits } = readAddress(input.text);
        return { ...input, mask: printCanonical(maskOf(bits, readLength(input.mask, bits))) };
      }
      return each(input, (text, { length }) =>
        length === undefined ? text : `${text.split("/")[0]}/${length}`,
      );
    },
  },

  zone: { rewrite: (input) => each(input, (text) => text.replace(/%[^/]*/, "")) },

  "no zone": { allows: ({ input, ours }) => input.text.includes("%") && ours === THROWS },

  canonical: { allows: ({ theirs, ours }) => isRespelled(theirs, ours) },

  mapped: { rewrite: (input) => each(input, unmap) },

  dotted: {
    rewrite(input, row) {
      const misread = row.library === "ipaddr.js" ? /^::\d+\./ : /^[^%/]*:\d+\./;
      return each(input, (text, address) =>
        misread.test(text) ? withHost(text, printHex(address)) : text,
      );
    },
  },

  families: {
    allows({ input, theirs, ours, row }) {
      const [a, b] = addressesOf(input).map((address) => (isMapped(address) ? 32 : address.bits));
      return a !== b && ours === false && theirs === (row.library === "ipaddr.js" ? THROWS : true);
    },
  },

  IPv6: {
    allows: ({ input, ours }) =>
      addressesOf(input).every(({ bits }) => bits === 128) && ours !== THROWS,
  },

  reserved: {
    allows(found) {
      const address = unmapped(found.input);
      const isMissed =
        isUnassigned(address) || isIn(tunneled(address) || address, `${DEPRECATED} ${DUMMY}`);
      return weSayGlobal(false, found) && isMissed;
    },
  },

  reachable: {
    allows(found) {
      const address = unmapped(found.input);
      const inner = tunneled(address);
      return weSayGlobal(true, found) && (inner ? isGlobalIPv4(inner) : isIn(address, REACHABLE));
    },
  },

  "zone names": {
    rewrite: (input) => each(input, (text) => text.replace(/%[^/]*/, plainZone)),
    respell: (ours) => (typeof ours === "string" ? ours.replace(/%.*/, plainZone) : ours),
  },

  longest: {
    allows({ input, theirs, ours }) {
      const [address, a, b] = addressesOf(input);
      const isInBoth = isIn(address, input.cidr) && isIn(address, input.cidr2);
      return isInBoth && b.length >= a.length && theirs === "a" && ours === "b";
    },
  },

  kinds: {
    allows({ input, theirs, ours }) {
      if (theirs !== "unicast") return KINDS[theirs]?.includes(ours);
      const address = unmapped(input);
      if (isIn(address, "::/96")) return ours === "ipv4-compatible";
      if (isIn(address, DUMMY)) return ours === "protocol";
      return ours === "reserved" && (isUnassigned(address) || isIn(address, DEPRECATED));
    },
  },

  spelling: {
    rewrite: (input) => each(input, (text, address) => withHost(text, printCanonical(address))),
  },

  "32 bits": {
    allows({ input, ours }) {
      const { n } = input;
      const fits = "n" in input ? n === n >>> 0 : !isIPv6(input);
      return !fits && ours === THROWS;
    },
  },

  special: {
    allows(found) {
      const address = unmapped(found.input);
      const inner = tunneled(address);
      const isSpecial = inner
        ? !isGlobalIPv4(inner)
        : isIn(address, SPECIAL) && !isIn(address, REACHABLE);
      return weSayGlobal(false, found) && isSpecial;
    },
  },

  loopback: {
    allows: ({ input, theirs, ours }) =>
      isIn(readAddress(input.text), ":: fe80::1") && theirs === true && ours === false,
  },

  compatible: {
    allows({ input, theirs, ours }) {
      const [a, b] = addressesOf(input);
      return a.bits !== b.bits && a.value === b.value && theirs === true && ours === false;
    },
  },

  anycast: {
    allows({ input, theirs, ours }) {
      const { bits, length } = readPrefix(input.cidr);
      if (bits === 32 || length > 126 || theirs === THROWS) return false;
      return ours === printCanonical({ bits, value: readAddress(theirs).value + 1n });
    },
  },

  broadcast: {
    allows({ input, theirs, ours }) {
      const { bits, value, length } = readPrefix(input.cidr);
      const last = printCanonical({ bits, value: value | ones(bits - length) });
      return (bits === 128 || length > 30) && theirs === undefined && ours === last;
    },
  },

  wrap: { allows: ({ theirs, ours }) => theirs === "0.0.0.0" && ours === THROWS },

  NAT64: {
    allows({ input, theirs, ours }) {
      const isNat64 = isIn(readAddress(input.text), "64:ff9b::/96 64:ff9b:1::/48");
      return isNat64 && theirs === true && ours === false;
    },
  },
};

function plainZone(zone) {
  return zone.replace(/[._~-]/g, "0");
}

/** Whether the named differences, alone or together, account for our answer to an input. */
export function explains(names, row, { input, ours }, runTheirs) {
  const isInvalid = !isValid(input);
  const stated = names
    .map((name) => DIFFERENCES[name])
    .filter(({ invalid = false }) => invalid === isInvalid);
  const variants = [{ input, ours }];
  for (const { rewrite, respell = (same) => same } of stated.filter(({ rewrite }) => rewrite)) {
    for (const from of [...variants]) {
      const input = rewrite(from.input, row);
      if (!isDeepStrictEqual(input, from.input)) variants.push({ input, ours: respell(from.ours) });
    }
  }
  return variants.some(({ input, ours }) => {
    const theirs = runTheirs(input);
    return (
      isDeepStrictEqual(theirs, ours) ||
      stated.some(({ allows }) => allows?.({ input, theirs, ours, row }))
    );
  });
}
