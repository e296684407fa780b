import { InetError, isBytes } from "@inet/bytes";

/** The input of the typed option readers: a parsed or built option. */
export type Option = { type: number; data: Uint8Array; offset?: number };

/** The data of an option that has one type and one length. */
export function dataOf(option: Option, type: number, length: number, name: string): Uint8Array {
  if (option?.type === type && isBytes(option.data) && option.data.length === length)
    return option.data;
  const message = `a ${name} option has type ${type} and data of length ${length}`;
  throw new InetError("BAD_OPTION", message, option?.offset);
}

/** The data of an option that has one of several types, and at least this many bytes. */
export function longDataOf(
  option: Option,
  types: number[],
  least: number,
  name: string,
): Uint8Array {
  if (types.includes(option?.type) && isBytes(option.data) && option.data.length >= least)
    return option.data;
  const message = `an ${name} option has type ${types.join(" or ")} and at least ${least} bytes of data`;
  throw new InetError("BAD_OPTION", message, option?.offset);
}
