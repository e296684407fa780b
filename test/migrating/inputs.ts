// Values for the variables that the guide's expressions use.
import { nearlyIP, nearlyLegacy, seeded, withZeroGroups } from "../support/random";
import {
  maskOf,
  ones,
  printCanonical,
  printFull,
  printHex,
  printIPv4,
  readAddress,
  readPrefix,
  toBytes,
} from "./oracle";

const random = seeded(5952);

const BLOCKS = `
  0.0.0.0/32 0.0.0.0/8 10.0.0.0/8 100.64.0.0/10 127.0.0.0/8 169.254.0.0/16 172.16.0.0/12
  192.0.0.0/24 192.0.0.0/29 192.0.0.9/32 192.0.2.0/24 192.31.196.0/24 192.52.193.0/24
  192.88.99.0/24 192.88.99.2/32 192.168.0.0/16 192.175.48.0/24 198.18.0.0/15 198.51.100.0/24
  203.0.113.0/24 224.0.0.0/4 240.0.0.0/4 255.255.255.255/32
  ::/128 ::1/128 ::/96 ::ffff:0:0/96 ::ffff:10.0.0.0/104 ::ffff:127.0.0.0/104 ::ffff:0:0:0/96
  64:ff9b::/96 64:ff9b::10.0.0.0/104 64:ff9b:1::/48 100::/64 100:0:0:1::/64 2001::/23 2001::/32
  2001:1::1/128 2001:2::/48 2001:3::/32 2001:4:112::/48 2001:10::/28 2001:20::/28 2001:30::/28
  2001:db8::/32 2002::/16 2002:a00::/24 2620:4f:8000::/48 3ffe::/16 3fff::/20 5f00::/16
  fc00::/7 fe80::/10 fe80::/64 fe80::1/128 fec0::/10 ff00::/8`
  .trim()
  .split(/\s+/)
  .map(readPrefix);
const ORDINARY = ["2000::/3", "::ffff:0:0/96", "::/96"].map(readPrefix);

const toValue = (bytes) => BigInt(`0x${Buffer.from(bytes).toString("hex")}`);

/** An address in the block. It is often the first or the last. */
function inside({ bits, value, length }) {
  const host = ones(bits - length);
  const noise = random(4) ? toValue(random.bytes(16)) : random.pick([0n, host]);
  return { bits, value: (value & ~host) | (noise & host) };
}

function anyAddress() {
  if (!random(3)) return { bits: 32, value: toValue(random.bytes(4)) };
  if (!random(6)) return { bits: 128, value: toValue(withZeroGroups(random, random(256))) };
  return inside(random.pick(random(2) ? ORDINARY : BLOCKS));
}

/** An address that shares its first bits with this one, or its IPv4 part. */
function near(address) {
  if (!random(8)) return anyAddress();
  if (random(5))
    return inside({ ...address, length: address.bits - random.pick([0, 0, 1, 8, 20]) });
  const value = address.value & ones(32);
  if (address.bits === 128) return { bits: 32, value };
  return { bits: 128, value: value | random.pick([0n, 0xffffn << 32n]) };
}

function spell(address) {
  if (address.bits === 32) return printIPv4(address);
  const dotted = printHex({ bits: 128, value: (address.value & ~ones(32)) | 0x10001n });
  const text = random.pick([
    printCanonical(address),
    printCanonical(address),
    printHex(address),
    printHex(address).toUpperCase(),
    printFull(address),
    printFull(address).replace(/^0000:|:0000$/, "::"),
    dotted.replace(/1:1$/, printIPv4(address)),
    dotted.replace(/1:1$/, printIPv4(address)),
  ]);
  return random(8) ? text : text + random.pick(["%eth0", "%1", "%br-lan", "%eth0.10"]);
}

function addressText(address) {
  const text = spell(address);
  if (random(6)) return text;
  return random.pick([
    nearlyIP(random),
    nearlyIP(random),
    nearlyLegacy(random),
    text.replace(/\d+\./, "0$&"),
    address.bits === 32 ? `${text}:80` : `[${text}]:80`,
    `${text}/24`,
    text + random.pick([" ", "\n", "%", "%eth0", "%a b", "."]),
    random.pick(["", "localhost", "127.1", "0x7f.1", "2130706433", "1.2.3.256"]),
  ]);
}

function anyLength(bits) {
  const hostBits = random(2) ? random(bits + 1) : random.pick([0, 1, 2, 8, bits]);
  return bits - hostBits;
}

function maskText(bits, length) {
  if (random(8)) return printCanonical(maskOf(bits, length));
  return random.pick(["255.0.255.0", "0.0.0.255", "255.255.255.255", "ffff::ffff", `${length}`]);
}

function prefixText(address) {
  const [text, length] = [addressText(address), anyLength(address.bits)];
  if (random(4)) return `${text}/${length}`;
  const mask = `/${maskText(address.bits, length)}`;
  const bad = [`/0${length}`, `/${address.bits + 1}`, "/", "/-1", `/${length}x`, `/${length}/1`];
  return text + random.pick(["", mask, mask, random.pick(bad)]);
}

function inputFor(address) {
  return {
    text: addressText(address),
    other: addressText(near(address)),
    cidr: prefixText(near(address)),
    cidr2: prefixText(near(address)),
    mask: maskText(address.bits, anyLength(address.bits)),
    bytes: toBytes(address),
    n: random(4) ? random(2 ** 32) : random.pick([0, 1, -1, -(2 ** 31), 2 ** 32 - 1, 2 ** 32, 1.5]),
  };
}

/** The examples that the guide gives, and cases that are too rare to leave to chance. */
const CORNERS =
  "127.1 010.0.0.1 ::1.2.3.4 ::ffff:10.0.0.1 ::ffff:7f00:1 ::2:3:4:5:6:7:8 :: fe80::1 ::ffff:010.0.0.1 ::1%1";

export const INPUTS = [
  ...[...BLOCKS, ...BLOCKS, ...BLOCKS].map(inside).map(inputFor),
  ...Array.from({ length: 600 }, anyAddress).map(inputFor),
  ...CORNERS.split(" ").map((text) => ({ ...inputFor(readAddress(text) ?? anyAddress()), text })),
  // The host mask of a /80 looks like a mapped address.
  { ...inputFor(anyAddress()), cidr: "2001:db8::/80" },
];

/** For rows that list each address. There is no random damage, which could make a prefix huge. */
export const SMALL_INPUTS = Array.from({ length: 400 }, anyAddress).map((address) => {
  const length = address.bits - random(3);
  const mask = printCanonical(maskOf(address.bits, length));
  const suffix = random(3) ? `/${length}` : random.pick(["", `/${mask}`, `%/${length}`, "/129"]);
  return { cidr: spell(address) + suffix };
});
