import { fits, InetError } from "@inet/bytes";
import { wordAt } from "../bits.js";
import { isInMappedBlock } from "./words.js";

/** Which of two tables or lists an address belongs to. */
export const enum Family {
  IPv4 = 0,
  IPv6 = 1,
}

/** How many words an address of each family has. */
export const WIDTHS = [1, 4] as const;

/** The 32-bit words of the address that was loaded last. An IPv4-mapped address loads as IPv4. */
export const key: Uint32Array = /* @__PURE__ */ new Uint32Array(4);

/** Loads an address that is known to have `length` bytes at `at`, and does not unmap it. */
export function loadWords(bytes: Uint8Array, at: number, length: number): Family {
  key[0] = wordAt(bytes, at);
  if (length === 4) return Family.IPv4;
  key[1] = wordAt(bytes, at + 4);
  key[2] = wordAt(bytes, at + 8);
  key[3] = wordAt(bytes, at + 12);
  return Family.IPv6;
}

/** Loads an address of 4 or 16 bytes. */
export function load(address: Uint8Array): Family {
  const family = loadWords(address, 0, address.length);
  if (family === Family.IPv4 || !isInMappedBlock(key)) return family;
  key[0] = key[3];
  return Family.IPv4;
}

export function requireAddressAt(bytes: Uint8Array, offset: number): void {
  if (!fits(bytes, offset, 16)) {
    throw new InetError("TRUNCATED", "expected a Uint8Array with 16 bytes at the offset");
  }
}

export function isMappedAt(bytes: Uint8Array, at: number): boolean {
  if ((bytes[at + 10] & bytes[at + 11]) !== 0xff) return false;
  const front = bytes[at] | bytes[at + 1] | bytes[at + 2] | bytes[at + 3] | bytes[at + 4];
  return (
    (front | bytes[at + 5] | bytes[at + 6] | bytes[at + 7] | bytes[at + 8] | bytes[at + 9]) === 0
  );
}

/** Loads the 16 bytes at `offset`; as IPv4 if they are mapped and `unmaps`. Throws `TRUNCATED`. */
export function loadAt(bytes: Uint8Array, offset: number, unmaps: boolean): Family {
  requireAddressAt(bytes, offset);
  return unmaps && isMappedAt(bytes, offset)
    ? loadWords(bytes, offset + 12, 4)
    : loadWords(bytes, offset, 16);
}
