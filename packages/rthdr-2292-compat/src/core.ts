// The eight functions of RFC 2292, for any platform. linux.ts documents them.
import { cmsgSpace, copyBytes, fits, isUint, reverseAddresses } from "@inet/bytes";
import {
  type Abi,
  countInMessage,
  getFlag,
  head,
  headerSize,
  resize,
  setFlag,
  startOf,
  Wire,
} from "./wire.js";

export function space(abi: Abi, type: number, segments: number): number {
  const valid = type === 0 && isUint(segments, Wire.MaxSegments) && segments > 0;
  return valid ? cmsgSpace(headerSize(segments), abi.platform) : 0;
}

export function init(abi: Abi, bp: Uint8Array, type: number): Uint8Array | null {
  const size = startOf(abi) + headerSize(0);
  if (type !== 0 || !fits(bp, 0, size)) return null;
  bp.fill(0, 0, size);
  resize(abi, bp, abi.type, 0);
  return bp;
}

export function add(abi: Abi, cmsg: Uint8Array, addr: Uint8Array, flags: number): 0 | -1 {
  const count = countInMessage(abi, cmsg);
  if (count < 0 || count === Wire.MaxSegments || !isUint(flags, 1)) return -1;
  const start = startOf(abi);
  const slot = start + headerSize(count);
  if (!fits(addr, 0, 16) || !fits(cmsg, slot, 16)) return -1;
  copyBytes(cmsg, slot, addr, 0, 16);
  setFlag(cmsg, start, count, flags);
  resize(abi, cmsg, head.type, count + 1);
  cmsg[start + Wire.SegmentsLeft]++;
  return 0;
}

export function lasthop(abi: Abi, cmsg: Uint8Array, flags: number): 0 | -1 {
  const count = countInMessage(abi, cmsg);
  if (count < 0 || !isUint(flags, 1)) return -1;
  setFlag(cmsg, startOf(abi), count, flags);
  return 0;
}

export function reverse(abi: Abi, input: Uint8Array, output: Uint8Array): 0 | -1 {
  const count = countInMessage(abi, input);
  if (count < 0 || !fits(output, 0, head.length)) return -1;
  const start = startOf(abi);
  if (output !== input) copyBytes(output, 0, input, 0, head.length);
  reverseAddresses(output, start + Wire.Addresses, count);
  for (let low = 0, high = count; low < high; low++, high--) {
    const flag = getFlag(output, start, low);
    setFlag(output, start, low, getFlag(output, start, high));
    setFlag(output, start, high, flag);
  }
  output[start + Wire.SegmentsLeft] = count;
  return 0;
}

export function segments(abi: Abi, cmsg: Uint8Array): number {
  return Math.max(countInMessage(abi, cmsg), -1);
}

export function getaddr(abi: Abi, cmsg: Uint8Array, index: number): Uint8Array | null {
  if (!isUint(index, countInMessage(abi, cmsg)) || index === 0) return null;
  const end = startOf(abi) + headerSize(index);
  return cmsg.subarray(end - 16, end);
}

export function getflags(abi: Abi, cmsg: Uint8Array, index: number): number {
  return isUint(index, countInMessage(abi, cmsg)) ? getFlag(cmsg, startOf(abi), index) : -1;
}
