import { InetError } from "@inet/bytes";
import { compareIP, unmapIPv4 } from "@inet/presentation";
import { type Cidr, forEachCidr, toAddress } from "./cidr.js";

/** The numbers from `start` up to, but not including, `end`. */
type Range = { start: bigint; end: bigint };

/** IPv4 ranges, then IPv6 ranges; each list is sorted, and no two ranges touch. */
type Families = [Range[], Range[]];

/** The start of `::ffff:0:0/96`. */
const MAPPED = 0xffff00000000n;

function toNumber(address: Uint8Array): bigint {
  let value = 0n;
  for (let i = 0; i < address.length; i += 2)
    value = (value << 16n) | BigInt((address[i] << 8) | address[i + 1]);
  return value;
}

function toBytes(value: bigint, size: number): Uint8Array {
  const address = new Uint8Array(size);
  for (let i = size - 1, rest = value; rest > 0n; i--, rest >>= 8n)
    address[i] = Number(rest & 0xffn);
  return address;
}

function log2(value: bigint): number {
  return value.toString(2).length - 1;
}

/** The fewest prefixes that cover a range: at each step, the largest that is aligned and fits. */
function cover({ start, end }: Range, size: number): Cidr[] {
  const cidrs: Cidr[] = [];
  for (let at = start; at < end; ) {
    const hostBits = Math.min(log2(end - at), at === 0n ? 8 * size : log2(at & -at));
    // Cut out of IPv6, this block holds no IPv6 address; read back, it would mean all of IPv4.
    if (at !== MAPPED || hostBits !== 32)
      cidrs.push({ address: toBytes(at, size), prefix: 8 * size - hostBits });
    at += 1n << BigInt(hostBits);
  }
  return cidrs;
}

function join(ranges: Range[]): Range[] {
  const joined: Range[] = [];
  for (const range of ranges.sort((a, b) => (a.start < b.start ? -1 : a.start > b.start ? 1 : 0))) {
    const previous = joined.at(-1);
    if (!previous || range.start > previous.end) joined.push(range);
    else if (range.end > previous.end) previous.end = range.end;
  }
  return joined;
}

function toRanges(list: Iterable<Cidr | string>, name: string): Families {
  const families: Families = [[], []];
  forEachCidr(list, name, ({ address, prefix }) => {
    const size = 1n << BigInt(8 * address.length - prefix);
    const start = toNumber(address) & -size;
    families[address.length === 4 ? 0 : 1].push({ start, end: start + size });
  });
  return [join(families[0]), join(families[1])];
}

function toCidrs(families: Range[][]): Cidr[] {
  return families.flatMap((ranges, family) =>
    ranges.flatMap((range) => cover(range, family ? 16 : 4)),
  );
}

function difference(ranges: Range[], holes: Range[]): Range[] {
  const rest: Range[] = [];
  let next = 0;
  for (let { start, end } of ranges) {
    for (; next < holes.length && holes[next].start < end; next++) {
      const hole = holes[next];
      if (hole.start > start) rest.push({ start, end: hole.start });
      if (hole.end > start) start = hole.end;
      // This hole may reach into the next range too.
      if (hole.end > end) break;
    }
    if (start < end) rest.push({ start, end });
  }
  return rest;
}

/**
 * The fewest prefixes that hold the same addresses, sorted, IPv4 first. Mapped prefixes become IPv4.
 * Throws `BAD_CIDR`, whose `offset` is the position of the bad entry.
 */
export function mergeCidrs(cidrs: Iterable<Cidr | string>): Cidr[] {
  return toCidrs(toRanges(cidrs, "cidrs"));
}

/** `mergeCidrs` of the addresses that are in `cidrs` and not in `excluded`. */
export function subtractCidrs(
  cidrs: Iterable<Cidr | string>,
  excluded: Iterable<Cidr | string>,
): Cidr[] {
  const kept = toRanges(cidrs, "cidrs");
  const holes = toRanges(excluded, "excluded");
  return toCidrs(kept.map((ranges, family) => difference(ranges, holes[family])));
}

/**
 * The fewest prefixes that hold `first` to `last`, both included. Mapped ends count as IPv4.
 * Throws `BAD_ADDRESS`, or `BAD_RANGE` for ends of two families or in the wrong order.
 */
export function rangeToCidrs(first: Uint8Array | string, last: Uint8Array | string): Cidr[] {
  const [low, high] = [first, last].map(toAddress).map(unmapIPv4);
  if (low.length !== high.length || compareIP(low, high) > 0) {
    throw new InetError("BAD_RANGE", "a range runs upwards, within one family");
  }
  return cover({ start: toNumber(low), end: toNumber(high) + 1n }, low.length);
}
