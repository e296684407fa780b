// types.test.ts compiles this file. It holds `ParsedRouting` as version 1.0 defined it.
import type { ParsedRouting, RoutingHeader, RoutingInput } from "../src/types.js";

type Below<Count, Found extends number[] = []> = Found["length"] extends Count
  ? Found[number]
  : Below<Count, [...Found, Found["length"]]>;

declare enum Retired {
  Nimrod = 1,
}

type Having<Field extends keyof RoutingHeader> = RoutingHeader &
  Required<Pick<RoutingHeader, Field>>;

type Released =
  | (RoutingHeader & { type: 0 | 2 })
  | (Having<"cmprI" | "cmprE" | "pad"> & { type: 3 })
  | (Having<"path" | "lastEntry" | "flags" | "tag" | "tlvs"> & { type: 4 })
  | (RoutingHeader & { type: Retired.Nimrod | Exclude<Below<256>, Below<5>> });

/** Each of the two can be assigned to the other. */
type Alike<A, B> = [A, B] extends [B, A] ? true : false;
type AlikeAt<Type> = Alike<
  Extract<ParsedRouting, { type: Type }>,
  Extract<Released, { type: Type }>
>;

export const whole: Alike<ParsedRouting, Released> = true;
export const members: [AlikeAt<0 | 2>, AlikeAt<3>, AlikeAt<4>] = [true, true, true];
export const types: Alike<ParsedRouting["type"], Released["type"]> = true;
export const keys: Alike<keyof ParsedRouting, keyof Released> = true;

export function assignments(now: ParsedRouting, then: Released, plain: RoutingHeader): unknown {
  const toNow: ParsedRouting[] = [then, plain, { ...plain, type: 1 }, { ...plain, type: 255 }];
  const toThen: Released[] = [now, plain, { ...plain, type: 1 }, { ...plain, type: 255 }];
  const others: [RoutingHeader, RoutingInput, Record<string, unknown>] = [now, now, now];
  let { type } = now;
  type = plain.type;
  return [toNow, toThen, others, type];
}

export function narrowing(header: ParsedRouting): number {
  switch (header.type) {
    case 0:
    case 2:
      return header.addresses.length;
    case 3:
      return header.cmprI + header.cmprE + header.pad;
    case 4:
      return (
        header.path.length + header.lastEntry + header.flags + header.tag + header.tlvs[0].offset
      );
    case 1:
    case 253:
      return header.data?.length ?? 0;
    default:
      // @ts-expect-error: only type 4 is sure to have a path
      return header.path.length;
  }
}
