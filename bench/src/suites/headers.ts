import * as opt from "@inet/ip6-opt";
import * as rth from "@inet/ip6-rth";
import * as compat from "@inet/rthdr-2292-compat";
import { inC } from "../support/glibc.js";
import { allocation, figure, over, type Pass, race, target } from "../support/measure.js";

/** Each pass handles about this many options or addresses, whatever the header's size. */
const ITEMS = 20_000;
const value: Uint8Array = Uint8Array.of(1, 2, 3, 4);
const address: Uint8Array = new Uint8Array(16).fill(0xfd);
const out = {} as Required<opt.OptionOut>;

function buildOptions(header: Uint8Array): number {
  let offset = opt.inet6_opt_init(header, header.length);
  for (let left = header.length / 8; left > 0; left--) {
    offset = opt.inet6_opt_append(header, header.length, offset, 0x1e, 4, 4, out);
    opt.inet6_opt_set_val(out.databuf, 0, value);
  }
  return opt.inet6_opt_finish(header, header.length, offset);
}

function walkOptions(header: Uint8Array): number {
  let sum = 0;
  let at = opt.inet6_opt_next(header, header.length, 0, out);
  for (; at >= 0; at = opt.inet6_opt_next(header, header.length, at, out)) sum += out.databuf[0];
  return sum;
}

function buildRouting(header: Uint8Array): void {
  const count = header.length >> 4;
  rth.inet6_rth_init(header, header.length, 0, count);
  for (let i = 0; i < count; i++) rth.inet6_rth_add(header, address);
}

function walkRouting(header: Uint8Array): void {
  for (let i = rth.inet6_rth_segments(header) - 1; i >= 0; i--) {
    out.databuf = rth.inet6_rth_getaddr(header, i) as Uint8Array;
  }
}

function buildAndReverseCmsg(cmsg: Uint8Array): number {
  compat.inet6_rthdr_init(cmsg, 0);
  for (let i = 0; i < 23; i++) compat.inet6_rthdr_add(cmsg, address, i & 1);
  return compat.inet6_rthdr_reverse(cmsg, cmsg);
}

/** A pass over one header of `items` options or addresses, timed by the item. */
function perItem(header: Uint8Array, items: number, work: (header: Uint8Array) => unknown): Pass {
  const count = Math.round(ITEMS / items);
  return { ...over(Array(count).fill(header), work), operations: count * items };
}

function perItemInC(name: string, args: (number | Uint8Array)[], items: number): Pass | undefined {
  const pass = inC(name, args, Math.round(ITEMS / items));
  return pass && { ...pass, operations: pass.operations * items };
}

const viewBytes: number = allocation(
  perItem(new Uint8Array(128), 1, (header) => header.subarray(2, 6)),
);

function compare(
  title: string,
  [small, large]: Uint8Array[],
  itemBytes: number,
  views: number,
  work: (header: Uint8Array) => unknown,
  cArguments: (header: Uint8Array) => [string, (number | Uint8Array)[]],
): void {
  const items = (header: Uint8Array): number => Math.floor(header.length / itemBytes);
  const offsets = Array.from({ length: ITEMS }, (_, i) => (i % items(large)) * itemBytes);
  const ours = perItem(large, items(large), work);
  const times = race(title, {
    "large header": ours,
    "small header": perItem(small, items(small), work),
    "a view alone": views ? over(offsets, (at) => large.subarray(at, at + itemBytes)) : undefined,
    glibc: perItemInC(...cArguments(large), items(large)),
  });
  const time = times["large header"];
  figure("its time over glibc's", time / times.glibc);
  if (views) figure("share of its time that a view takes", times["a view alone"] / time);
  target("time an item, large header over small", time / times["small header"], "<=", 1.25);
  target(
    "bytes an item beyond the views handed back",
    allocation(ours) - views * viewBytes,
    "<=",
    0,
  );
}

const options: Uint8Array[] = [128, 2048].map((size) => new Uint8Array(size));
const routes: Uint8Array[] = [8, 127].map((count) => new Uint8Array(rth.inet6_rth_space(0, count)));

compare("Options: build, by the option", options, 8, 1, buildOptions, (header) => [
  "opt_build_pass",
  [header, header.length, value],
]);
compare("Options: walk, by the option", options, 8, 1, walkOptions, (header) => [
  "opt_walk_pass",
  [header, header.length],
]);
compare("Routing: build, by the address", routes, 16, 0, buildRouting, (header) => [
  "rth_build_pass",
  [header, header.length >> 4, address],
]);
compare("Routing: walk, by the address", routes, 16, 1, walkRouting, (header) => [
  "rth_walk_pass",
  [header],
]);

const cmsg: Pass = perItem(
  new Uint8Array(compat.inet6_rthdr_space(0, 23)),
  23,
  buildAndReverseCmsg,
);
race("RFC 2292: build and reverse, by the address", { "23 addresses": cmsg });
target("bytes allocated an address", allocation(cmsg), "<=", 0);
