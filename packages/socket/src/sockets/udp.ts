import { nextTick } from "node:process";
import { requireUint } from "@inet/bytes";
import { type AddressInfo, fromSockaddr, readPort, toSockaddr } from "../address.js";
import { refuse, stateError } from "../errors.js";
import { takeTail, toData } from "../send/packet.js";
import type { BindOptions, Socket } from "../types.js";
import { SocketCore, takeCallback } from "./core.js";

function slice(data: Uint8Array, offset: unknown, length: unknown): Uint8Array {
  const start = requireUint(offset, data.length, "the offset");
  return data.subarray(start, start + requireUint(length, data.length - start, "the length"));
}

/** A UDP socket, whose methods take the arguments of `node:dgram`. */
export class UdpSocket extends SocketCore implements Socket {
  #peer?: Uint8Array;

  bind(...args: (number | string | BindOptions | (() => void) | undefined)[]): this {
    const callback = takeCallback<() => void>(args);
    const given = (
      typeof args[0] === "object" ? (args[0] ?? {}) : { port: args[0], address: args[1] }
    ) as BindOptions;
    this.requireUnbound();
    if ("fd" in given && given.fd !== undefined)
      refuse("this socket cannot bind to an existing file descriptor");
    return this.bindTo(
      toSockaddr(this.descriptor.fd, given.address || "::", readPort(given.port ?? 0, 0)),
      callback,
    );
  }

  connect(port: number, ...args: (string | ((error?: Error) => void) | undefined)[]): void {
    const callback = takeCallback<(error?: Error) => void>(args);
    this.requireOpen();
    if (this.#peer)
      throw stateError("ERR_SOCKET_DGRAM_IS_CONNECTED", "the socket is already connected");
    const peer = this.#sockaddrOf(port, args[0]);
    try {
      this.prepareToReach(peer, "connect");
      this.descriptor.connect(peer);
      this.#peer = peer;
      if (callback) this.once("connect", callback);
      nextTick(() => this.state === "open" && this.emit("connect"));
    } catch (error) {
      this.report(this.withAddress(error, peer), callback);
    }
  }

  disconnect(): void {
    this.#requirePeer();
    this.descriptor.connect();
    this.#peer = undefined;
  }

  remoteAddress(): AddressInfo {
    return fromSockaddr(this.descriptor.fd, this.#requirePeer());
  }

  /** `args` are `[offset, length], [port, [address]], [options], [callback]`. */
  send(message: unknown, ...args: unknown[]): void {
    this.requireOpen();
    const tail = takeTail(args);
    let data = toData(message);
    if (typeof args[1] === "number" && (this.#peer || args.length > 2))
      data = slice(data, args.shift(), args.shift());
    if (this.#peer && args.some((one) => one !== undefined && one !== ""))
      throw stateError(
        "ERR_SOCKET_DGRAM_IS_CONNECTED",
        "the socket is connected; omit the port and address",
      );
    this.sendTo(data, this.#peer ?? this.#sockaddrOf(args[0], args[1]), tail);
  }

  /** As in `node:dgram`, an address that is missing or empty is `::1`. */
  #sockaddrOf(port: unknown, address: unknown): Uint8Array {
    return toSockaddr(
      this.descriptor.fd,
      (address === "" ? "::1" : (address ?? "::1")) as string,
      readPort(port, 1),
    );
  }

  #requirePeer(): Uint8Array {
    this.requireOpen();
    if (this.#peer) return this.#peer;
    throw stateError("ERR_SOCKET_DGRAM_NOT_CONNECTED", "the socket is not connected");
  }
}
