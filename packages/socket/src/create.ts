import { InetError, requireUint } from "@inet/bytes";
import { MAX_BUFFER } from "./configurable.js";
import { Descriptor } from "./kernel/descriptor.js";
import { MAX_CONTROL, MAX_DATA } from "./kernel/message.js";
import { requireSupport } from "./kernel/native.js";
import { OPTIONS } from "./kernel/options.js";
import { UdpSocket } from "./socket.js";
import type { RemoteInfo, Socket, SocketOptions } from "./types.js";

/** Refuses what `node:dgram` would do and this socket cannot. */
function requireFeasible(options: SocketOptions & { lookup?: unknown }): void {
  const reason = "IPv4 packets have no extension headers; use node:dgram for those";
  if ((options.type ?? "udp6") !== "udp6")
    throw new InetError("BAD_FAMILY", `the type must be udp6: ${reason}`);
  if ((options.ipv6Only ?? true) !== true)
    throw new InetError("BAD_ARGUMENT", `ipv6Only must be true: ${reason}`);
  if (options.lookup !== undefined)
    throw new InetError(
      "BAD_ARGUMENT",
      "lookup is never called: resolve a name first, and pass its address",
    );
  if (options.signal !== undefined && typeof options.signal?.addEventListener !== "function") {
    throw new InetError("BAD_ARGUMENT", "signal must be an AbortSignal");
  }
  for (const list of [options.receiveBlockList, options.sendBlockList]) {
    if (list !== undefined && typeof list?.check !== "function")
      throw new InetError("BAD_ARGUMENT", "a block list must be a net.BlockList");
  }
}

/**
 * Opens a UDP socket for IPv6, as `dgram.createSocket` does. `listener` gets the `message` events.
 * Throws `ENOTSUP` on Bun and off 64-bit little-endian Linux, `BAD_FAMILY` for `udp4`, and
 * `BAD_ARGUMENT` for an option that it cannot honour.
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
    throw new InetError(
      "BAD_ARGUMENT",
      'createSocket takes "udp6" or options, and then a listener',
    );
  }
  requireFeasible(options);
  const limits = {
    ...options,
    maxMessageSize: requireUint(options.maxMessageSize ?? MAX_DATA, MAX_DATA, "maxMessageSize"),
    maxControlSize: requireUint(
      options.maxControlSize ?? MAX_CONTROL,
      MAX_CONTROL,
      "maxControlSize",
    ),
  };
  const descriptor = new Descriptor([
    [OPTIONS.sendBuffer, requireUint(options.sendBufferSize ?? 0, MAX_BUFFER, "sendBufferSize")],
    [OPTIONS.receiveBuffer, requireUint(options.recvBufferSize ?? 0, MAX_BUFFER, "recvBufferSize")],
    [OPTIONS.reuseAddress, options.reuseAddr ? 1 : 0],
    [OPTIONS.reusePort, options.reusePort ? 1 : 0],
  ]);
  const socket = new UdpSocket(descriptor, limits);
  if (listener) socket.on("message", listener);
  const { signal } = options;
  const abort = (): void => void socket.destroy();
  signal?.addEventListener("abort", abort);
  if (signal) socket.once("close", () => signal.removeEventListener("abort", abort));
  return signal?.aborted ? socket.destroy() : socket;
}
