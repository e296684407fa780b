// Node owns every descriptor, so it frees them however a worker thread ends. It also does the
// polling: koffi's own polling aborts the process if it fires in a worker that is being stopped.
//
// Node has no public way to watch a descriptor without reading from it, and a read would lose the
// headers. So a `node:dgram` socket is given an epoll descriptor that watches ours. Whenever ours
// is ready, Node tries to receive from that, fails, and reports an error: our signal to wake.
import { createSocket } from "node:dgram";
import { Socket } from "node:net";
import { nextTick } from "node:process";
import { AF_INET6 } from "@inet/bytes";
import { check, HOW_TO_GET_RAW } from "../errors.js";
import { native, type Poll, SocketType } from "./native.js";

/** A descriptor, and the only safe way to close it. */
export type OwnedFd = { fd: number; close(): void };

export type Watcher = {
  /** Sets which events to wake for. A pending error always wakes. */
  want(readable: boolean, writable: boolean): void;
  ref(): void;
  unref(): void;
  close(): void;
};

const enum Operation {
  Add = 1,
  Modify = 3,
}

const enum Epoll {
  Readable = 1,
  Writable = 4,
}

const AF_UNIX = 1;

/** Makes `fd` refer to the same file as `other`, and closes `other`. */
function replace(fd: number, other: number): void {
  native().dup3(other, fd, SocketType.CloseOnExec);
  native().close(other);
}

function open(family: number, type: number, protocol = 0): number {
  return check("socket", native().socket(family, type | SocketType.CloseOnExec, protocol), {
    EPERM: protocol ? `a raw socket needs ${HOW_TO_GET_RAW}` : undefined,
  });
}

/** Opens a non-blocking raw socket for a protocol, or without one a UDP socket. */
export function openSocket(protocol?: number): OwnedFd {
  const type =
    (protocol === undefined ? SocketType.Datagram : SocketType.Raw) | SocketType.NonBlocking;
  if (process.versions.deno) {
    const fd = open(AF_INET6, type, protocol);
    return { fd, close: () => native().close(fd) };
  }
  // A stream that neither reads nor writes only keeps ownership of its descriptor.
  const fd = open(AF_UNIX, SocketType.Stream);
  const holder = new Socket({ fd, readable: false, writable: false }).unref();
  try {
    replace(fd, open(AF_INET6, type, protocol));
  } catch (error) {
    holder.destroy();
    throw error;
  }
  return { fd, close: () => holder.destroy() };
}

function watchThroughNode(fd: number, wake: () => void): Watcher {
  const waker = createSocket("udp6").on("error", wake);
  let epoll: number;
  const control = (operation: Operation, events: number): number =>
    check("epoll_ctl", native().epoll_ctl(epoll, operation, fd, Uint32Array.of(events, 0, 0, 0)));
  try {
    epoll = open(AF_INET6, SocketType.Datagram);
    waker.bind({ fd: epoll, exclusive: true });
    replace(epoll, check("epoll_create1", native().epoll_create1(SocketType.CloseOnExec)));
    control(Operation.Add, 0);
  } catch (error) {
    waker.close();
    throw error;
  }
  return {
    want: (readable, writable) =>
      control(Operation.Modify, (readable ? Epoll.Readable : 0) | (writable ? Epoll.Writable : 0)),
    ref: () => waker.ref(),
    unref: () => waker.unref(),
    close: () => waker.close(),
  };
}

/** Deno can crash when a poll that was started again is freed, so these are kept. */
const stoppedPolls: Poll[] = [];

/** Deno's `node:dgram` does not accept a descriptor. */
function watchThroughKoffi(fd: number, wake: () => void): Watcher {
  const interest = { readable: false, writable: false, disconnect: true };
  const onPoll = (): void => {
    // In Deno, a poll fires only once.
    poll.start(interest, onPoll);
    nextTick(wake);
  };
  const poll = native().poll(fd, onPoll);
  return {
    want: (readable, writable) =>
      poll.start(Object.assign(interest, { readable, writable }), onPoll),
    ref: () => poll.ref(),
    unref: () => poll.unref(),
    close(): void {
      poll.stop();
      poll.unref();
      stoppedPolls.push(poll);
    },
  };
}

/** Calls `wake` on each turn of the event loop in which `fd` is ready. */
export function watch(fd: number, wake: () => void): Watcher {
  return process.versions.deno ? watchThroughKoffi(fd, wake) : watchThroughNode(fd, wake);
}
