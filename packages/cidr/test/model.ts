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
  const members = Array.from({ length: Number(size) }, (_, i) =>
    isMember(fromBig(first + BigInt(i), bits)),
  );
  if (members.every(Boolean)) return [show(block)];
  if (!members.some(Boolean)) return [];
  const halves = [first, first + size / 2n].map((start) => ({
    address: fromBig(start, bits),
    prefix: block.prefix + 1,
  }));
  return halves.flatMap((half) => fewest(half, isMember));
}
