import { InetError, requireUint } from "@inet/bytes";
import { refuse } from "./errors.js";
import { Descriptor, type Setting } from "./kernel/descriptor.js";
import { MAX_CONTROL, MAX_DATA } from "./kernel/message.js";
import { requireSupport } from "./kernel/native.js";
import { OPTIONS } from "./kernel/options.js";
import { MAX_INT } from "./sockets/configurable.js";
import type { CoreOptions, SocketCore } from "./sockets/core.js";
import { RawProtocolSocket, rawSettings } from "./sockets/raw.js";
import { UdpSocket } from "./sockets/udp.js";
import type {
  CommonOptions,
  RawSocket,
  RawSocketOptions,
  RemoteInfo,
  Socket,
  SocketOptions,
} from "./types.js";

type Listener = (message: Buffer, rinfo: RemoteInfo) => void;

/** Rejects `node:dgram` options that this socket does not support. */
function requireFeasible(options: SocketOptions & { lookup?: unknown }): void {
  const reason = "IPv4 packets have no extension headers; use node:dgram for those";
  if ((options.type ?? "udp6") !== "udp6")
    throw new InetError("BAD_FAMILY", `the type must be udp6: ${reason}`);
  if ((options.ipv6Only ?? true) !== true) refuse(`ipv6Only must be true: ${reason}`);
  if (options.lookup !== undefined)
    refuse("lookup is never called: resolve a name first, and pass its address");
}

/** Validates the options common to both kinds of socket, and opens a socket with them. */
function open<Kind extends SocketCore>(
  Kind: new (descriptor: Descriptor, options: CoreOptions) => Kind,
  options: CommonOptions,
  listener: Listener | undefined,
  settings: Setting[],
  protocol?: number,
): Kind {
  if (options.signal !== undefined && typeof options.signal?.addEventListener !== "function") {
    refuse("signal must be an AbortSignal");
  }
  for (const list of [options.receiveBlockList, options.sendBlockList]) {
    if (list !== undefined && typeof list?.check !== "function")
      refuse("a block list must be a net.BlockList");
  }
  const { maxMessageSize, maxControlSize, sendBufferSize, recvBufferSize, signal } = options;
  const limits = {
    ...options,
    maxMessageSize: requireUint(maxMessageSize ?? MAX_DATA, MAX_DATA, "maxMessageSize"),
    maxControlSize: requireUint(maxControlSize ?? MAX_CONTROL, MAX_CONTROL, "maxControlSize"),
  };
  const common: Setting[] = [
    [OPTIONS.sendBuffer, requireUint(sendBufferSize ?? 0, MAX_INT, "sendBufferSize") || undefined],
    [
      OPTIONS.receiveBuffer,
      requireUint(recvBufferSize ?? 0, MAX_INT, "recvBufferSize") || undefined,
    ],
    [OPTIONS.receiveErrors, options.receiveErrors ? 1 : undefined],
  ];
  const socket = new Kind(new Descriptor([...settings, ...common], protocol), limits);
  if (listener) socket.on("message", listener);
  const abort = (): void => void socket.destroy();
  signal?.addEventListener("abort", abort);
  if (signal) socket.once("close", () => signal.removeEventListener("abort", abort));
  return signal?.aborted ? socket.destroy() : socket;
}

/**
 * Opens a UDP socket for IPv6, as `dgram.createSocket` does. Throws `ENOTSUP` on Bun, and on any
 * system other than 64-bit little-endian Linux. Throws `BAD_FAMILY` for `udp4`, and `BAD_ARGUMENT`
 * for an unsupported option.
 *
 * @param listener - Added as a listener for the `message` event.
 *
 * @example
 * ```ts
 * import { createSocket } from "@inet/socket";
 *
 * const socket = createSocket("udp6").bind(0, "::1");
 * socket.send("hello", socket.address().port, "::1", { hopLimit: 9 });
 * for await (const [, rinfo] of socket) {
 *   rinfo.hopLimit; // => 9
 *   socket.close();
 * }
 * ```
 */
export function createSocket(
  typeOrOptions?: "udp6" | SocketOptions,
  listener?: (message: Buffer, rinfo: RemoteInfo) => void,
): Socket {
  requireSupport();
  const options =
    typeof typeOrOptions === "string" ? { type: typeOrOptions } : (typeOrOptions ?? {});
  if (typeof options !== "object" || (listener !== undefined && typeof listener !== "function")) {
    refuse('createSocket takes "udp6" or options, and then a listener');
  }
  requireFeasible(options);
  return open(UdpSocket, options, listener, [
    [OPTIONS.ipv6Only, 1],
    [OPTIONS.reuseAddress, options.reuseAddr ? 1 : undefined],
    [OPTIONS.reusePort, options.reusePort ? 1 : undefined],
  ]);
}

/**
 * Opens a raw IPv6 socket for one protocol, such as 58 for ICMPv6. A message is the payload that
 * follows the IPv6 header and its extension headers. The socket starts receiving after `bind` or
 * the first `send`. Throws `EPERM` without `CAP_NET_RAW`, and otherwise as `createSocket` does.
 *
 * @param listener - Added as a listener for the `message` event.
 *
 * @example
 * ```ts
 * import { createRawSocket } from "@inet/socket";
 *
 * const socket = createRawSocket({ protocol: 58, icmpTypes: [129] });
 * socket.send(Uint8Array.of(128, 0, 0, 0, 0, 7, 0, 1), "::1"); // an echo request
 * for await (const [reply] of socket) {
 *   reply[0]; // => 129
 *   socket.close();
 * }
 * ```
 */
export function createRawSocket(
  options: RawSocketOptions,
  listener?: (message: Buffer, rinfo: RemoteInfo) => void,
): RawSocket {
  requireSupport();
  if (
    typeof options !== "object" ||
    !options ||
    (listener !== undefined && typeof listener !== "function")
  )
    refuse("createRawSocket takes options with a protocol, and then a listener");
  return open(RawProtocolSocket, options, listener, rawSettings(options), options.protocol);
}
