import { isInetError, toHex } from "@inet/bytes";
import type { Damage } from "../damage.js";
import { PROTOCOLS } from "../protocols.js";

type Role = Field["role"];
type Bits = NonNullable<Field["bits"]>[number];

/** One field of the input: its bytes and what they mean. */
export type Field = {
  /** Where it starts in the input. */
  offset: number;
  /** Its bytes in hex. */
  bytes: string;
  /** Its name, such as `hop limit`. */
  name: string;
  /** Its value in words, or an empty string. */
  meaning: string;
  /**
   * `framing` for a structural field such as a length or type, `value` for data, and `padding` for
   * filler.
   */
  role: "framing" | "value" | "padding";
  /** Set if it belongs to the option before it. */
  nested?: true;
  /** For a bit field: the name, width in bits and value of each part. Reserved bits have no value. */
  bits?: [name: string, width: number, value?: number][];
  /** In a packet, the name of the header that begins with this field. */
  starts?: string;
};

/** The fields of the input, in order and without gaps, up to the first error. */
export type Dissection = { fields: Field[]; error?: Damage };

export function named(value: number, name: string | undefined): string {
  return name ? `${value} (${name})` : String(value);
}

/** The fields of one header, added from left to right, and the first error in it. */
export class Drawing {
  /** The header. If it is truncated, it is padded with zeros so that its start can be parsed. */
  readonly bytes: Uint8Array;
  offset = 0;
  damage?: Damage;
  /** No field reaches past this. */
  end = Number.POSITIVE_INFINITY;
  private readonly all: Field[] = [];

  constructor(input: Uint8Array, length: number) {
    this.bytes = new Uint8Array(length);
    this.bytes.set(input.subarray(0, length));
    if (input.length < length) {
      const message = `the header needs ${length} bytes, but has ${input.length}`;
      this.fail({ code: "TRUNCATED", message, offset: input.length });
    }
  }

  /** Starts an extension header with its two common bytes. Its length field is in units of `unit` bytes. */
  static ofHeader(input: Uint8Array, isInPacket = false, unit = 8): Drawing {
    const drawing = new Drawing(input, 8 + unit * (input[1] ?? 0));
    drawing.addNextHeader(isInPacket);
    drawing.add(1, "length", `${drawing.bytes.length} bytes`, "framing");
    return drawing;
  }

  /** The fields that end before the first error. */
  get fields(): Field[] {
    return this.all.filter((field) => field.offset + field.bytes.length / 2 <= this.end);
  }

  add(length: number, name: string, meaning: string | number, role: Role = "value"): void {
    if (length <= 0) return;
    const bytes = toHex(this.bytes.subarray(this.offset, this.offset + length));
    this.all.push({ offset: this.offset, bytes, name, meaning: String(meaning), role });
    this.offset += length;
  }

  /** Adds the Next Header byte. Outside a packet it may be 0 because the kernel has not filled it in yet. */
  addNextHeader(isInPacket: boolean): void {
    const [next] = this.bytes;
    const name = next === 0 && !isInPacket ? `${PROTOCOLS[0]}, or not set yet` : PROTOCOLS[next];
    this.add(1, "next header", named(next, name), "framing");
  }

  /** Adds a bit field that spans whole bytes. */
  addBits(name: string, bits: Bits[]): void {
    const meaning = bits
      .flatMap(([label, , value]) => (value === undefined ? [] : `${label} ${value}`))
      .join(", ");
    this.add(bits.reduce((sum, [, width]) => sum + width, 0) / 8, name, meaning);
    this.all[this.all.length - 1].bits = bits;
  }

  /** Adds the Pad1 and PadN options from here up to `end`. */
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

  /** Adds an option or TLV at `offset`, and the padding before it. */
  addTlv(
    { offset, data }: { offset: number; data: Uint8Array },
    name: string,
    type: string,
    meaning = "",
  ): void {
    this.addPadding(offset);
    this.add(1, name, type, "framing");
    const first = this.all.length;
    this.add(1, "length", data.length, "framing");
    this.add(data.length, "data", meaning);
    for (const field of this.all.slice(first)) field.nested = true;
  }

  /**
   * Ends the drawing at the error, if there is one. A truncated header stays `TRUNCATED`, because the
   * zero padding may be what caused a later error.
   */
  fail(damage?: Damage): void {
    this.damage ??= damage;
    this.end = Math.min(this.end, damage?.offset ?? this.end);
  }
}

/** Appends a drawing whose bytes begin at `start`, under a title if one is given. Returns false if it has an error. */
export function append(
  dissection: Dissection,
  drawing: Drawing,
  start: number,
  title?: string,
): boolean {
  for (const [i, field] of drawing.fields.entries()) {
    dissection.fields.push({
      ...field,
      offset: start + field.offset,
      ...(title && i === 0 && { starts: title }),
    });
  }
  if (drawing.damage)
    dissection.error = { ...drawing.damage, offset: start + drawing.damage.offset };
  return !drawing.damage;
}

/** Appends the bytes from the last field up to `end`, if there are any, as an uninterpreted field. */
export function appendRest(
  dissection: Dissection,
  input: Uint8Array,
  end: number,
  name: string,
  meaning = "",
  title?: string,
): void {
  const last = dissection.fields.at(-1);
  const offset = last ? last.offset + last.bytes.length / 2 : 0;
  const bytes = toHex(input.subarray(offset, end));
  if (bytes)
    dissection.fields.push({
      offset,
      bytes,
      name,
      meaning,
      role: "padding",
      ...(title && { starts: title }),
    });
}

/**
 * Returns the parser's result, or undefined if it rejects the input. damage.ts decides whether that is
 * an error.
 */
export function unlessRefused<Result>(parse: () => Result): Result | undefined {
  try {
    return parse();
  } catch (error) {
    if (!isInetError(error)) throw error;
    return undefined;
  }
}
