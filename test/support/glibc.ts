import koffi from "koffi";

/** glibc's functions, by name, from their C prototypes. */
export function bind(...prototypes) {
  const libc = koffi.load("libc.so.6");
  return Object.fromEntries(prototypes.map((text) => [/(\w+)\(/.exec(text)[1], libc.func(text)]));
}
