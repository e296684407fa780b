import * as inet from "@inet/all";
import { expect, test } from "vitest";
import { hex } from "../support/bytes";
import { bind } from "../support/glibc";
import { describeWith, glibc } from "../support/needs";
import { nearlyIP, nearlyLegacy, seeded, withZeroGroups } from "../support/random";

const swap = (value) => Buffer.from(Uint32Array.of(value).buffer).readUInt32BE();

/** The return value of a call, and what it left in a marked buffer. */
function effect(size, call) {
  const dst = Buffer.alloc(size, 0xa5);
  return `${call(dst)} ${hex(dst)}`;
}

describeWith([glibc], "addresses, against glibc", () => {
  const c = bind(
    "int inet_pton(int, const char *, void *)",
    "const char *inet_ntop(int, const void *, void *, uint32_t)",
    "int inet_aton(const char *, void *)",
    "uint32_t inet_addr(const char *)",
    "uint32_t inet_network(const char *)",
    "uint32_t inet_makeaddr(uint32_t, uint32_t)",
    "uint32_t inet_netof(uint32_t)",
    "uint32_t inet_lnaof(uint32_t)",
    "const char *inet_ntoa(uint32_t)",
  );
  const differs = (size, call) =>
    effect(size, (d) => call(c, d)) !== effect(size, (d) => call(inet, d));

  test("inet_pton on 200,000 nearly valid strings", () => {
    const random = seeded(11);
    const texts = Array.from({ length: 200_000 }, () => nearlyIP(random));
    for (const af of [inet.AF_INET, inet.AF_INET6]) {
      const wrong = texts.filter((text) => differs(16, (lib, dst) => lib.inet_pton(af, text, dst)));
      expect(wrong).toEqual([]);
    }
    expect(texts.filter(inet.ipFamily).length).toBeGreaterThan(50_000);
  });

  test("inet_ntop on 200 addresses of each of the 256 zero-group patterns", () => {
    const random = seeded(12);
    const addresses = Array.from({ length: 51_200 }, (_, i) => withZeroGroups(random, i % 256));
    const wrong = addresses.filter((address) => {
      const size = random(2) ? 46 : random(46);
      return [inet.AF_INET, inet.AF_INET6].some((af) =>
        differs(46, (lib, dst) => lib.inet_ntop(af, address, dst, size)),
      );
    });
    expect(wrong.map(hex)).toEqual([]);
  });

  test("inet_aton, inet_addr and inet_network on 100,000 nearly valid strings", () => {
    const random = seeded(13);
    const texts = Array.from({ length: 100_000 }, () => nearlyLegacy(random));
    const wrong = texts.filter((text) => {
      // We refuse text after white space; in inet_network also a bare x, and wrap-around.
      if (/[ \t-\r][^ \t-\r]/.test(text)) return inet.inet_aton(text) !== 0;
      const wraps = text
        .split(".")
        .some((part) => Number(part.replace(/^0(?=\d)/, "0o")) >= 2 ** 32);
      const network = wraps || /(^|\.)x/i.test(text) ? inet.INADDR_NONE : c.inet_network(text);
      return (
        differs(4, (lib, dst) => lib.inet_aton(text, dst)) ||
        inet.inet_addr(text) !== swap(c.inet_addr(text)) ||
        inet.inet_network(text) !== network
      );
    });
    expect(wrong).toEqual([]);
    expect(texts.filter((text) => inet.inet_aton(text)).length).toBeGreaterThan(20_000);
  });

  test("inet_ntoa and the classful functions on 10,000 numbers", () => {
    const random = seeded(14);
    for (let i = 0; i < 10_000; i++) {
      const [net, address] = [random(2 ** (1 + random(32))), random(2 ** 32)];
      for (const name of ["inet_netof", "inet_lnaof", "inet_ntoa"]) {
        expect(inet[name](address)).toBe(c[name](swap(address)));
      }
      const made = Buffer.from(inet.inet_makeaddr(net, address));
      expect(made.readUInt32BE()).toBe(swap(c.inet_makeaddr(net, address)));
    }
  });
});
