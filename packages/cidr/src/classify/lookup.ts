import { shareBits, unmappedStart } from "../bits.js";
import { toCidr } from "../cidr.js";

/**
 * Returns a longest-prefix match over a few dozen fixed blocks, in far less code than
 * `createCidrMap`. Each first byte keeps the blocks that can contain it, which for most addresses
 * are none.
 */
export function createLookup<Value>(
  rows: (readonly [block: string, value: Value])[],
): (address: Uint8Array) => Value | undefined {
  const blocks = rows
    .map(([block, value]) => ({ ...toCidr(block), value }))
    .sort((a, b) => b.prefix - a.prefix);
  const byFirstByte: (typeof blocks)[] = Array(512);
  return (address) => {
    const start = unmappedStart(address, 8 * address.length);
    const slot = address[start] + (address.length - start === 4 ? 0 : 256);
    byFirstByte[slot] ??= blocks.filter((block) =>
      shareBits(block.address, 0, address, start, Math.min(block.prefix, 8)),
    );
    return byFirstByte[slot].find((block) =>
      shareBits(block.address, 0, address, start, block.prefix),
    )?.value;
  };
}
