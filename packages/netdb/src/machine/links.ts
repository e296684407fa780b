// The sockets to DNS servers. Each is connected, so the kernel drops packets from other senders.
import { createSocket, type Socket, type SocketOptions } from "node:dgram";
import { connect } from "node:net";
import type { Dial } from "../dns/channels.js";
import { orUndefined } from "./readings.js";
import { timers } from "./timers.js";

function isConnected(socket: Socket): boolean {
  return orUndefined(() => socket.remoteAddress()) !== undefined;
}

/**
 * Starts connecting a UDP socket. `onSettled` is called at least once with the outcome. It does not
 * rely on Node's events, which never fire while a test has faked `process.nextTick`.
 */
export function connectUdp(
  address: string,
  port: number,
  onSettled: (isConnected: boolean) => void,
): Socket {
  let lookups = 0;
  // Every address here is numeric. `dns.lookup` would mistake one with an unusual zone for a name.
  const lookup: SocketOptions["lookup"] = (text, _, callback) =>
    timers.defer(() => {
      // Node looks up two addresses: the one to bind to, and then the one to connect to.
      const isLast = ++lookups === 2;
      callback(null, text, text.includes(":") ? 6 : 4);
      if (isLast && isConnected(socket)) onSettled(true);
      else if (isLast) timers.immediate(() => onSettled(isConnected(socket)));
    });
  const socket = createSocket({ type: address.includes(":") ? "udp6" : "udp4", lookup }).unref();
  socket.once("connect", () => onSettled(true)).connect(port, address);
  return socket;
}

export function closeQuietly(socket: Socket): void {
  try {
    socket.close();
  } catch {
    // It has closed itself, after a failure.
  }
}

function codeOf(error: NodeJS.ErrnoException): string {
  return error.code ?? error.message;
}

export function dialUdp(address: string, port: number): Dial {
  return (onMessage, onEnd) => {
    let waiting: Buffer[] = [];
    let state: "connecting" | "connected" | "heard" | "closed" = "connecting";
    const onError = (error: Error | null): void => {
      if (error && state !== "closed") onEnd(codeOf(error));
    };
    // A closed port shows up as an error on the next receive or send, whichever comes first. Once
    // the server has replied, sends skip the callback to save time.
    const flush = (): void => {
      if (state === "connecting" || state === "closed") return;
      for (const message of waiting) socket.send(message, state === "heard" ? undefined : onError);
      waiting = [];
    };
    const socket = connectUdp(address, port, (isReady) => {
      if (isReady && state === "connecting") state = "connected";
      flush();
    });
    socket.on("error", onError).on("message", (message) => {
      state = "heard";
      onMessage(message);
    });
    return {
      // Queries from one turn of the event loop are sent together, so the server is woken once.
      send(message: Uint8Array): void {
        // A small array has no buffer until one is asked for, which costs more than this copy.
        const copy = Buffer.allocUnsafe(message.length);
        copy.set(message);
        if (waiting.push(copy) === 1) timers.immediate(flush);
      },
      close(): void {
        state = "closed";
        closeQuietly(socket);
      },
    };
  };
}

/** Over TCP, each message has a two-byte length prefix (RFC 1035, section 4.2.2). */
export function dialTcp(host: string, port: number): Dial {
  return (onMessage, onEnd) => {
    const lookup = (
      name: string,
      _: unknown,
      callback: (error: Error, address: string) => void,
    ): void =>
      timers.defer(() => callback(new Error(`the zone of ${name} cannot be used over TCP`), ""));
    const socket = connect({ host, port, noDelay: true, lookup }).unref();
    let rest: Buffer = Buffer.alloc(0);
    let detail = "a closed connection";
    socket.on("data", (chunk: Buffer) => {
      rest = Buffer.concat([rest, chunk]);
      while (rest.length >= 2 && rest.length >= 2 + rest.readUInt16BE()) {
        const message = rest.subarray(2, 2 + rest.readUInt16BE());
        rest = rest.subarray(2 + message.length);
        onMessage(message);
      }
    });
    socket.on("error", (error) => {
      detail = codeOf(error);
    });
    socket.on("close", () => onEnd(detail));
    return {
      send: (message) =>
        socket.write(Buffer.concat([Uint8Array.of(message.length >> 8, message.length), message])),
      close: () => socket.destroy(),
    };
  };
}
