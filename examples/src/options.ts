// options.c, line by line. Integers become big-endian bytes, and output pointers fields of `out`.
import { readUint32, toHex, writeUint16, writeUint32 } from "@inet/bytes";
import {
  inet6_opt_append,
  inet6_opt_find,
  inet6_opt_finish,
  inet6_opt_get_val,
  inet6_opt_init,
  inet6_opt_set_val,
  type OptionOut,
} from "@inet/ip6-opt";

function build(extbuf: Uint8Array | null, extlen: number): number {
  const alert = new Uint8Array(2);
  writeUint16(alert, 0, 1);
  const counter = new Uint8Array(4);
  writeUint32(counter, 0, 70000);
  const out: OptionOut = {};
  let offset = inet6_opt_init(extbuf, extlen);
  offset = inet6_opt_append(extbuf, extlen, offset, 5, 2, 2, out);
  if (out.databuf && offset !== -1) inet6_opt_set_val(out.databuf, 0, alert, 2);
  offset = inet6_opt_append(extbuf, extlen, offset, 0x1e, 4, 4, out);
  if (out.databuf && offset !== -1) inet6_opt_set_val(out.databuf, 0, counter, 4);
  return inet6_opt_finish(extbuf, extlen, offset);
}

const extlen: number = build(null, 0);
const extbuf: Uint8Array = new Uint8Array(extlen);
build(extbuf, extlen);
console.log(toHex(extbuf));

const value: Uint8Array = new Uint8Array(4);
const found: OptionOut = {};
if (inet6_opt_find(extbuf, extlen, 0, 0x1e, found) !== -1 && found.databuf) {
  inet6_opt_get_val(found.databuf, 0, value, 4);
  console.log(`counter ${readUint32(value, 0)}, ${found.len} bytes`);
}
