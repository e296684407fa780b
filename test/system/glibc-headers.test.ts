import * as inet from "@inet/all";
import koffi from "koffi";
import { expect, test } from "vitest";
import { hex } from "../support/bytes";
import { bind } from "../support/glibc";
import { randomOptions, walkOptions } from "../support/headers";
import { describeWith, glibc } from "../support/needs";
import { seeded } from "../support/random";

describeWith([glibc], "extension headers, against glibc", () => {
  const c = bind(
    "int inet6_opt_init(void *, uint32_t)",
    "int inet6_opt_append(void *, uint32_t, int, uint8_t, uint32_t, uint8_t, _Out_ uintptr_t *)",
    "int inet6_opt_finish(void *, uint32_t, int)",
    "int inet6_opt_next(void *, uint32_t, int, _Out_ uint8_t *, _Out_ uint32_t *, _Out_ uintptr_t *)",
    "int inet6_opt_find(void *, uint32_t, int, uint8_t, _Out_ uint32_t *, _Out_ uintptr_t *)",
    "uint32_t inet6_rth_space(int, int)",
    "void *inet6_rth_init(void *, uint32_t, int, int)",
    "int inet6_rth_add(void *, const void *)",
    "int inet6_rth_reverse(const void *, void *)",
    "int inet6_rth_segments(const void *)",
    "uintptr_t inet6_rth_getaddr(const void *, int)",
  );

  function walkInC(header) {
    const found = [];
    const [type, len] = [[0], [0]];
    // glibc reads one byte past a header that ends in a type byte.
    const padded = Buffer.concat([header, Buffer.alloc(8)]);
    for (let end = 0; ; ) {
      end = c.inet6_opt_next(padded, header.length, end, type, len, [0]);
      if (end < 0) return found;
      found.push({ type: type[0], data: hex(header.subarray(end - len[0], end)), end });
    }
  }

  test("parsing 20,000 sound, damaged and cut options headers", () => {
    const random = seeded(21);
    for (let i = 0; i < 20_000; i++) {
      const options = randomOptions(random);
      const whole = inet.buildOptions(options);
      if (i % 2) whole[2 + random(whole.length - 2)] = random(2) ? random(4) : random(256);
      const length = i % 5 ? whole.length : 2 + random(whole.length - 1);
      const header = whole.subarray(0, length);
      expect(walkOptions(header)).toEqual(walkInC(header));
      const type = random.pick(options)?.type ?? 30;
      expect(inet.inet6_opt_find(header, length, 0, type, {})).toBe(
        c.inet6_opt_find(Buffer.concat([header, Buffer.alloc(8)]), length, 0, type, [0], [0]),
      );
    }
  });

  test("building 5,000 options headers where len is a multiple of align", () => {
    const random = seeded(22);
    const build = (lib, header, options) => {
      const size = header?.length ?? 0;
      const ends = [lib.inet6_opt_init(header, size)];
      for (const { type, data, align } of options) {
        ends.push(lib.inet6_opt_append(header, size, ends.at(-1), type, data.length, align, [0]));
      }
      return { ends, length: lib.inet6_opt_finish(header, size, ends.at(-1)), hex: hex(header) };
    };
    for (let i = 0; i < 5000; i++) {
      const options = randomOptions(random).filter(
        ({ data, align }) => data.length && data.length % align === 0,
      );
      const sizing = build(c, null, options);
      expect(build(inet, null, options)).toEqual(sizing);
      const dirty = () => Buffer.alloc(sizing.length, 0xee);
      expect(build(inet, dirty(), options)).toEqual(build(c, dirty(), options));
    }
  });

  test("routing headers of every size", () => {
    const random = seeded(23);
    for (let count = 0; count <= 127; count++) {
      const addresses = Array.from({ length: random(count + 3) }, () => random.bytes(16));
      const run = (lib, offsetOf) => {
        const [bp, back] = [Buffer.alloc(2048, 0xee), Buffer.alloc(2048, 0xdd)];
        lib.inet6_rth_init(bp, 2048, 0, count);
        return [
          lib.inet6_rth_space(0, count),
          addresses.map((address) => lib.inet6_rth_add(bp, address)),
          lib.inet6_rth_segments(bp),
          [-1, 0, count - 1, count].map((i) => offsetOf(lib.inet6_rth_getaddr(bp, i), bp)),
          lib.inet6_rth_reverse(bp, back),
          [bp, back].map(hex),
        ];
      };
      expect(run(inet, (view, bp) => view && view.byteOffset - bp.byteOffset)).toEqual(
        run(c, (pointer, bp) => (pointer ? Number(BigInt(pointer) - koffi.address(bp)) : null)),
      );
    }
  });
});
