// Interface names and indexes. libc opens a socket for each query, but this reuses an open one.
// Nothing is cached, so a new or renamed interface is seen immediately.
import { native } from "./native.js";

const enum Request {
  Name = 0x8910,
  Index = 0x8933,
}

/** A `struct ifreq` has a name with its NUL, and then the index. */
const NAME_SIZE = 16;

let request: Buffer | undefined;

function emptyRequest(): Buffer {
  request ??= Buffer.alloc(40);
  return request.fill(0);
}

/** Returns the index of an interface, or 0 if none has this name. */
export function interfaceIndex(fd: number, name: string): number {
  if (Buffer.byteLength(name) >= NAME_SIZE) return 0;
  const asked = emptyRequest();
  asked.write(name);
  return native().ioctl(fd, Request.Index, asked) < 0 ? 0 : asked.readUInt32LE(NAME_SIZE);
}

export function interfaceName(fd: number, index: number): string | undefined {
  const asked = emptyRequest();
  asked.writeUInt32LE(index, NAME_SIZE);
  if (native().ioctl(fd, Request.Name, asked) < 0) return undefined;
  return asked.toString("latin1", 0, asked.indexOf(0));
}
