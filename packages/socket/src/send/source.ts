// A packet's source address and interface. Each comes from the packet, or else from the socket.
import { InetError } from "@inet/bytes";
import { readAddress, readInterface } from "../address.js";
import type { Source } from "../types.js";

/**
 * A parsed `Source`. `from` is its address with the index of that address's zone, and `through` is
 * its interface.
 */
export type Origin = { from?: { address: Uint8Array; index: number }; through?: number };

/** Returns the interface index that either one specifies, or 0. Throws if they conflict. */
function agreed(a: number | undefined, b: number | undefined, what: string): number {
  if (a && b && a !== b) throw new InetError("BAD_ZONE", `${what} disagree`);
  return a || b || 0;
}

export function readSource(fd: number, { sourceAddress, interface: given }: Source): Origin {
  const from = sourceAddress === undefined ? undefined : readAddress(fd, sourceAddress ?? "::");
  const through = given === undefined ? undefined : readInterface(fd, given);
  agreed(from?.index, through, "the source's zone and the interface");
  return { from, through };
}

/** A `struct in6_pktinfo`: the address, then the interface's index. `scope` is the destination's zone. */
export function toPacketInfo(
  sticky: Origin | undefined,
  own: Origin | undefined,
  scope: number,
): Uint8Array {
  const from = own?.from ?? sticky?.from;
  // Linux honors a zone only on a link-local address, so it goes here too.
  const chosen = agreed(scope, own?.through, "the destination's zone and the interface");
  const named = agreed(chosen, from?.index, "the source's zone and the packet's interface");
  const info = Buffer.alloc(20);
  if (from) info.set(from.address);
  info.writeUInt32LE(named || (own?.through ?? sticky?.through ?? 0), 16);
  return info;
}
