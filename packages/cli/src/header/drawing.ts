import { isInetError, toHex } from "@inet/bytes";
import { PROTOCOLS } from "./protocols.js";

export type Role = "framing" | "value" | "padding";
/** A run of bits within a field: its name, its width, and its value unless it has none. */
export type Bits = [name: string, width: number, value?: number];

/** `starts` is the name of the header that begins with this field, in a packet. */
export type Field = {
  offset: number;
  bytes: string;
  name: string;
  meaning: string;
  role: Role;
  bits?: Bits[];
  starts?: string;
};
export type Damage = { code: string; message: string; offset: number };
export type Decoded = { fields: Field[]; error?: Damage };

export function named(value: number, name: string | undefined): string {
  return name ? `${value} (${name})` : String(value);
}

/** The fields of one header, noted from left to right, and the first damage in it. */
export class Drawing {
  /** The header. One that was cut is filled up with zeros, so that its start can be parsed. */
  readonly bytes: Uint8Array;
  offset = 0;
  damage?: Damage;
  private readonly all: Field[] = [];

  constructor(input: Uint8Array, length: number) {
    this.bytes = new Uint8Array(length);
    this.bytes.set(input.subarray(0, length));
    if (input.length < length) {
      const message = `the header needs ${length} bytes, but has ${input.length}`;
      this.fail({ code: "TRUNCATED", message, offset: input.length });
    }
  }

  /** Starts on an extension header, with the two bytes that all have. Its length counts in `unit` bytes. */
  static ofHeader(input: Uint8Array, isInPacket = false, unit = 8): Drawing {
    const drawing = new Drawing(input, 8 + unit * (input[1] ?? 0));
    drawing.addNextHeader(isInPacket);
    drawing.add(1, "length", `${drawing.bytes.length} bytes`, "framing");
    return drawing;
  }

  /** The fields that lie wholly before the damage. */
  get fields(): Field[] {
    const end = this.damage?.offset ?? Number.POSITIVE_INFINITY;
    return this.all.filter((field) => field.offset + field.bytes.length / 2 <= end);
  }

  add(length: number, name: string, meaning: string | number, role: Role = "value"): void {
    if (length <= 0) return;
    const bytes = toHex(this.bytes.subarray(this.offset, this.offset + length));
    this.all.push({ offset: this.offset, bytes, name, meaning: String(meaning), role });
    this.offset += length;
  }

  /** Outside a packet, the kernel has yet to fill this byte in. */
  addNextHeader(isInPacket: boolean): void {
    const [next] = this.bytes;
    const name = next === 0 && !isInPacket ? `${PROTOCOLS[0]}, or not set yet` : PROTOCOLS[next];
    this.add(1, "next header", named(next, name), "framing");
  }

  /** Notes whole bytes that hold several values. */
  addBits(name: string, bits: Bits[]): void {
    const meaning = bits
      .flatMap(([label, , value]) => (value === undefined ? [] : `${label} ${value}`))
      .join(", ");
    this.add(bits.reduce((sum, [, width]) => sum + width, 0) / 8, name, meaning);
    this.all[this.all.length - 1].bits = bits;
  }

  /** Notes the Pad1 and PadN from here up to `end`. */
  addPadding(end: number): void {
    while (this.offset < end) {
      const length = this.bytes[this.offset] === 0 ? 1 : 2 + this.bytes[this.offset + 1];
      const isZero = !this.bytes.subarray(this.offset + 2, this.offset + length).some(Boolean);
      if (length === 1) this.add(1, "Pad1", "1 byte of padding", "padding");
      else
        this.add(
          length,
          "PadN",
          `${length} bytes of padding${isZero ? "" : ", not zero"}`,
          "padding",
        );
    }
  }

  /** Notes an option or TLV at `offset`, and the padding before it. */
  addTlv(
    { offset, data }: { offset: number; data: Uint8Array },
    name: string,
    type: string,
    meaning = "",
  ): void {
    this.addPadding(offset);
    this.add(1, name, type, "framing");
    this.add(1, "  length", data.length, "framing");
    this.add(data.length, "  data", meaning);
  }

  fail({ code, message, offset = 0 }: Omit<Damage, "offset"> & { offset?: number }): void {
    if (!this.damage || offset < this.damage.offset) this.damage = { code, message, offset };
  }

  /** The result of a parser; or nothing, with what it threw noted as damage. */
  attempt<Result>(parse: () => Result): Result | undefined {
    try {
      return parse();
    } catch (error) {
      if (!isInetError(error)) throw error;
      this.fail(error);
      return undefined;
    }
  }
}

/** Appends a drawing whose bytes begin at `start`, under a title if one is given. False if it is damaged. */
export function append(decoded: Decoded, drawing: Drawing, start: number, title?: string): boolean {
  for (const [i, field] of drawing.fields.entries()) {
    decoded.fields.push({
      ...field,
      offset: start + field.offset,
      ...(title && i === 0 && { starts: title }),
    });
  }
  if (drawing.damage) decoded.error = { ...drawing.damage, offset: start + drawing.damage.offset };
  return !drawing.damage;
}

/** For data of which we know only some forms, and that is sound as bytes in any case. */
export function meaningIfSound(describe: () => string): string {
  try {
    return describe();
  } catch (error) {
    if (!isInetError(error)) throw error;
    return "";
  }
}
