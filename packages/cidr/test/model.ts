// Prefixes as BigInt arithmetic, written to be obviously right.
import { formatIP } from "@inet/presentation";
import { bytes, hex } from "../../../test/support/bytes";

export const toBig = (address) => BigInt(`0x${hex(address)}`);
export const fromBig = (value, bits) => bytes(value.toString(16).padStart(bits / 4, "0"));
export const show = ({ address, prefix }) => `${formatIP(address)}/${prefix}`;

export function span({ address, prefix }) {
  const bits = 8 * address.length;
  const size = 2n ** BigInt(bits - prefix);
  const first = (toBig(address) / size) * size;
  return { bits, size, first, last: first + size - 1n };
}

export function holds(cidr, address) {
  const { bits, first, last } = span(cidr);
  return bits === 8 * address.length && first <= toBig(address) && toBig(address) <= last;
}

/** The fewest prefixes for the members of a block: all of it, nothing, or each half in turn. */
export function fewest(block, isMember) {
  const { bits, size, first } = span(block);
  const addressAt = (index) => fromBig(first + BigInt(index), bits);
  const members = Array.from({ length: Number(size) }, (_, i) => isMember(addressAt(i)));
  function cover(start, prefix) {
    const length = 2 ** (bits - prefix);
    const part = members.slice(start, start + length);
    if (part.every(Boolean)) return [show({ address: addressAt(start), prefix })];
    if (!part.some(Boolean)) return [];
    return [start, start + length / 2].flatMap((half) => cover(half, prefix + 1));
  }
  return cover(0, block.prefix);
}
