import { headerLength, InetError } from "@inet/bytes";
import { invalid } from "./errors.js";

/** A header's place in the packet. `beforeRouting` is Destination Options for each listed hop. */
export type HeaderKind = "hopByHop" | "beforeRouting" | "routing" | "destination";

/** Headers for one packet. Each replaces the sticky header of its kind; the others still apply. */
export type SendHeaders = {
  hopByHop?: Uint8Array;
  beforeRouting?: Uint8Array;
  destination?: Uint8Array;
};

/** A header of a received datagram. Both Destination Options headers arrive as `destination`. */
export type ReceivedHeader = { kind: "hopByHop" | "routing" | "destination"; bytes: Uint8Array };

export type HeaderSet = Readonly<Partial<Record<HeaderKind, Uint8Array>>>;

/** The number of each kind, as a socket option and as a control message. */
export const OPTION_OF: Record<HeaderKind, number> = {
  hopByHop: 54,
  beforeRouting: 55,
  routing: 57,
  destination: 59,
};

export const KINDS: HeaderKind[] = ["hopByHop", "beforeRouting", "routing", "destination"];

export const IPPROTO_IPV6 = 41;

export function requireKind(kind: string): asserts kind is HeaderKind {
  if (!KINDS.includes(kind as HeaderKind)) {
    throw new InetError("BAD_ARGUMENT", `a header's kind is one of ${KINDS.join(", ")}`);
  }
}

/** A copy of the header without any bytes after it, so that the caller may reuse the buffer. */
export function copyHeader(header: Uint8Array): Uint8Array {
  const length = headerLength(header);
  return Buffer.from(header.subarray(0, length));
}

/** Copies the headers for one packet; nothing if there are none. */
export function copyHeaders(headers: HeaderSet = {}): HeaderSet | undefined {
  let copies: Partial<Record<HeaderKind, Uint8Array>> | undefined;
  for (const kind in headers) {
    requireKind(kind);
    const header = headers[kind];
    if (header === undefined) continue;
    copies ??= {};
    copies[kind] = copyHeader(header);
  }
  return copies;
}

const TYPE_0 = "Linux does not send type 0 Routing headers (RFC 5095); build type 4, an SRH";

export function perPacketRoutingError(header: Uint8Array): Error {
  return invalid(
    "sendmsg",
    header[2] === 0 ? TYPE_0 : "an SRH is sticky only: set it with setHeader",
  );
}

/** What to do when the kernel calls a sticky header invalid. */
export function stickyAdvice(kind: HeaderKind, header: Uint8Array): string | undefined {
  if (header.length > 2040) return "a sticky header has at most 2,040 bytes";
  if (kind !== "routing") return undefined;
  if (header[2] === 0) return TYPE_0;
  if (header[2] === 4)
    return "segments left must not exceed last entry, and the TLVs must be whole";
  return `this kernel does not send type ${header[2]} Routing headers; build type 4, an SRH`;
}
