import { Class, DOT, Flag, Header, type Question, RecordType } from "./wire.js";

/** The UDP payload size that we advertise. It fits any IPv6 path without fragmentation. */
const UDP_PAYLOAD_SIZE = 1232;
const OPT_SIZE = 11;

/** Whether the name (without a trailing dot) is valid in DNS and glibc would query it. */
export function isAskable(name: string): boolean {
  return name.length <= 253 && /^(?!-)[\w-]{1,63}(?:\.[\w-]{1,63})*$/.test(name);
}

/**
 * Encodes a query with ID 0 for a name that passes `isAskable`. `edns` adds an OPT record (RFC
 * 6891).
 */
export function encodeQuery({ name, type }: Question, edns: boolean): Uint8Array {
  const end = Header.Size + name.length + 2;
  const query = new Uint8Array(end + 4 + (edns ? OPT_SIZE : 0));
  query[Header.Flags] = Flag.RecursionDesired >> 8;
  query[Header.Questions + 1] = 1;
  for (let i = 0, lengthAt: number = Header.Size; i < name.length; i++) {
    const code = name.charCodeAt(i);
    if (code === DOT) {
      lengthAt = Header.Size + 1 + i;
    } else {
      query[Header.Size + 1 + i] = code;
      query[lengthAt]++;
    }
  }
  query[end + 1] = type;
  query[end + 3] = Class.Internet;
  if (edns) {
    query[Header.Additionals + 1] = 1;
    query[end + 6] = RecordType.Opt;
    query[end + 7] = UDP_PAYLOAD_SIZE >> 8;
    query[end + 8] = UDP_PAYLOAD_SIZE & 255;
  }
  return query;
}
