// The HMAC TLV of a Segment Routing Header: RFC 8754, section 2.1.2.
//
//    0                   1                   2                   3
//    0 1 2 3 4 5 6 7 8 9 0 1 2 3 4 5 6 7 8 9 0 1 2 3 4 5 6 7 8 9 0 1
//   +---------------+---------------+-+-----------------------------+
//   |   type (5)    |    length     |D|          reserved           |
//   +---------------+---------------+-+-----------------------------+
//   |                            key id                             |
//   +---------------------------------------------------------------+
//   |                   HMAC (8, 16, 24 or 32 bytes)                |
//   +---------------------------------------------------------------+
import { InetError, isBytes, readUint32, requireUint, writeUint32 } from "@inet/bytes";
import { TlvType } from "./srh.js";
import type { Tlv } from "./types.js";

/** The signature of a Segment Routing Header. Computing and checking it is left to the caller. */
export type Hmac = {
  /** Identifies the shared key and the algorithm. */
  keyId: number;
  /** The HMAC: 8, 16, 24 or 32 bytes. */
  hmac: Uint8Array;
  /**
   * The D flag: do not verify the destination, because the first segment is omitted from the list.
   */
  skipDestination: boolean;
};

const enum At {
  KeyId = 2,
  Hmac = 6,
}

const D_FLAG = 0x80;

function isHmacLength(length: number): boolean {
  return length % 8 === 0 && length > 0 && length <= 32;
}

/**
 * Builds an HMAC TLV for the `tlvs` of `buildRouting`, which aligns it. Throws `BAD_ARGUMENT`.
 *
 * @param value - `keyId` is an unsigned 32-bit number. `hmac` is the signature that you computed,
 *   and is copied. `skipDestination` defaults to `false`.
 */
export function hmacTlv(value: Pick<Hmac, "keyId" | "hmac"> & Partial<Hmac>): Tlv {
  const hmac = value?.hmac;
  if (!isBytes(hmac) || !isHmacLength(hmac.length))
    throw new InetError("BAD_ARGUMENT", "hmac must be a Uint8Array of 8, 16, 24 or 32 bytes");
  const data = new Uint8Array(At.Hmac + hmac.length);
  data[0] = value.skipDestination ? D_FLAG : 0;
  writeUint32(data, At.KeyId, requireUint(value.keyId, 0xffffffff, "keyId"));
  data.set(hmac, At.Hmac);
  return { type: TlvType.Hmac, data };
}

/** Reads an HMAC TLV; `hmac` is a view. Throws `BAD_OPTION` for another type or length. */
export function readHmacTlv(tlv: Tlv): Hmac {
  if (
    tlv?.type !== TlvType.Hmac ||
    !isBytes(tlv.data) ||
    !isHmacLength(tlv.data.length - At.Hmac)
  ) {
    throw new InetError(
      "BAD_OPTION",
      "an HMAC TLV has type 5 and 14, 22, 30 or 38 bytes of data",
      tlv?.offset,
    );
  }
  const { data } = tlv;
  return {
    keyId: readUint32(data, At.KeyId),
    hmac: data.subarray(At.Hmac),
    skipDestination: (data[0] & D_FLAG) !== 0,
  };
}
