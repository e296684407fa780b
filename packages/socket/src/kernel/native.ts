import { createRequire } from "node:module";
import { endianness } from "node:os";
import type koffi from "koffi";

export const enum SocketType {
  Stream = 1,
  Datagram = 2,
  Raw = 3,
  NonBlocking = 0x800,
  CloseOnExec = 0x80000,
}

/** What we use of `koffi.node.poll`, on Deno. koffi may change it, which is why its version is pinned. */
export type Poll = {
  start(interest: { readable: boolean; writable: boolean }, callback: () => void): void;
  stop(): void;
  ref(): void;
  unref(): void;
};

/** libc's calls. Each returns -1 on failure, with the cause in `errno()`. */
export type Native = {
  socket(domain: number, type: number, protocol: number): number;
  bind(fd: number, address: Uint8Array, length: number): number;
  connect(fd: number, address: Uint8Array, length: number): number;
  getsockopt(
    fd: number,
    level: number,
    name: number,
    value: ArrayBufferView,
    length: Uint32Array,
  ): number;
  getsockname(fd: number, address: Uint8Array, length: Uint32Array): number;
  setsockopt(
    fd: number,
    level: number,
    name: number,
    value: ArrayBufferView | null,
    length: number,
  ): number;
  sendmsg(fd: number, message: bigint, flags: number): number;
  recvmsg(fd: number, message: bigint, flags: number): number;
  close(fd: number): number;
  dup3(fd: number, target: number, flags: number): number;
  epoll_create1(flags: number): number;
  epoll_ctl(epoll: number, operation: number, fd: number, event: Uint32Array): number;
  ioctl(fd: number, request: number, argument: Uint8Array): number;
  errno(): number;
  addressOf(memory: Uint8Array): bigint;
  poll(fd: number, callback: (status: unknown) => void): Poll;
};

/** The 64-bit architectures on which Linux has the constants used here, and their numbers for `sendmsg`. */
const SYS_SENDMSG: Record<string, number | undefined> = {
  x64: 46,
  arm64: 211,
  riscv64: 211,
  loong64: 211,
  ppc64: 341,
};

let loaded: Native | undefined;

function load(): Native {
  // A native module cannot be bundled, so koffi is resolved relative to this file, or to the bundle
  // that contains it. A CommonJS file has no `import.meta.url`.
  const here = import.meta.url ?? __filename;
  const ffi: typeof koffi = createRequire(here)("koffi");
  // The libc that Node itself runs on.
  const libc = ffi.load(null);
  // musl's own `sendmsg` rejects more than about 1 kB of control data.
  const syscall = libc.func("long syscall(long, long, uintptr_t, long)");
  return {
    socket: libc.func("int socket(int, int, int)"),
    bind: libc.func("int bind(int, const void *, uint32_t)"),
    connect: libc.func("int connect(int, const void *, uint32_t)"),
    getsockopt: libc.func("int getsockopt(int, int, int, void *, void *)"),
    getsockname: libc.func("int getsockname(int, void *, void *)"),
    setsockopt: libc.func("int setsockopt(int, int, int, const void *, uint32_t)"),
    sendmsg: (fd, message, flags) => syscall(SYS_SENDMSG[process.arch], fd, message, flags),
    recvmsg: libc.func("long recvmsg(int, uintptr_t, int)"),
    close: libc.func("int close(int)"),
    dup3: libc.func("int dup3(int, int, int)"),
    epoll_create1: libc.func("int epoll_create1(int)"),
    epoll_ctl: libc.func("int epoll_ctl(int, int, int, const void *)"),
    ioctl: libc.func("int ioctl(int, unsigned long, void *)"),
    errno: () => ffi.errno(),
    addressOf: ffi.address,
    poll: (fd, callback) => ffi.node.poll(fd, { readable: true }, callback),
  };
}

/** Loads koffi at the first call, so that importing this package works everywhere. */
export function native(): Native {
  loaded ??= load();
  return loaded;
}

export function requireSupport(): void {
  const { platform, arch } = process;
  const isLinux = platform === "linux" && arch in SYS_SENDMSG && endianness() === "LE";
  if (isLinux && !process.versions.bun) return;
  const message = isLinux
    ? "@inet/socket needs libuv's polling, which Bun lacks"
    : `@inet/socket needs 64-bit little-endian Linux, and this is ${platform} on ${arch}`;
  throw Object.assign(new Error(message), { code: "ENOTSUP", syscall: "socket" });
}
