import { isUint, requireUint } from "@inet/bytes";
import { type AddressInfo, toSockaddr } from "../address.js";
import { refuse } from "../errors.js";
import type { Setting } from "../kernel/descriptor.js";
import { IPPROTO_ICMPV6, OPTIONS } from "../kernel/options.js";
import { takeTail, toData } from "../send/packet.js";
import type { RawSocket, RawSocketOptions } from "../types.js";
import { SocketCore, takeCallback } from "./core.js";

/** A `struct icmp6_filter`, in which Linux sets the bit of each type that is blocked. */
function toFilter(types: number[]): Uint8Array {
  if (!Array.isArray(types)) refuse("icmpTypes must be an array of numbers");
  const filter = new Uint8Array(32).fill(0xff);
  for (const type of types)
    filter[requireUint(type, 255, "an ICMPv6 type") >> 3] &= ~(1 << (type & 7));
  return filter;
}

/** Validates the raw-only options, and returns the matching kernel options. */
export function rawSettings({ protocol, icmpTypes, checksumOffset }: RawSocketOptions): Setting[] {
  if (!isUint(protocol, 255) || protocol === 0)
    refuse("protocol must be a whole number from 1 to 255");
  const isIcmp = protocol === IPPROTO_ICMPV6;
  if (icmpTypes !== undefined && !isIcmp) refuse("icmpTypes requires protocol 58 (ICMPv6)");
  if (checksumOffset !== undefined && isIcmp)
    refuse("the kernel always computes the ICMPv6 checksum; omit checksumOffset");
  if (
    checksumOffset !== undefined &&
    requireUint(checksumOffset, 65_532, "checksumOffset") % 2 !== 0
  )
    refuse("checksumOffset must be even");
  return [
    [OPTIONS.icmpFilter, icmpTypes === undefined ? undefined : toFilter(icmpTypes)],
    [OPTIONS.checksum, checksumOffset],
  ];
}

/** A raw socket. It has no `connect`, since Linux would stop delivering to it for good once it disconnects. */
export class RawProtocolSocket extends SocketCore implements RawSocket {
  bind(...args: (string | (() => void) | undefined)[]): this {
    const callback = takeCallback<() => void>(args);
    this.requireUnbound();
    return this.bindTo(this.#sockaddrOf(args.length > 1 ? args : (args[0] ?? "::")), callback);
  }

  /** Linux reports the protocol in the port field, so that is replaced by 0. */
  override address(): AddressInfo {
    return { ...super.address(), port: 0 };
  }

  send(message: unknown, ...args: unknown[]): void {
    this.requireOpen();
    const tail = takeTail(args);
    this.sendTo(toData(message), this.#sockaddrOf(args.length === 1 ? args[0] : args), tail);
  }

  #sockaddrOf(address: unknown): Uint8Array {
    if (typeof address !== "string") refuse("a raw socket takes an address, not a port");
    return toSockaddr(this.descriptor.fd, address, 0);
  }
}
