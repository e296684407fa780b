import { type InetError, toHex } from "@inet/bytes";

export type Role = "framing" | "value" | "padding";
export type Field = { offset: number; bytes: string; name: string; meaning: string; role: Role };
export type Damage = { code: string; message: string; offset: number };

const PROTOCOLS: Record<number, string | undefined> = {
  0: "Hop-by-Hop Options, or not set yet",
  4: "IPv4",
  6: "TCP",
  17: "UDP",
  41: "IPv6",
  43: "Routing",
  44: "Fragment",
  50: "ESP",
  51: "AH",
  58: "ICMPv6",
  59: "no next header",
  60: "Destination Options",
  132: "SCTP",
  135: "Mobility",
  143: "Ethernet",
};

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

  /** Starts on an extension header, with the two bytes that all have. */
  static ofHeader(input: Uint8Array): Drawing {
    const drawing = new Drawing(input, 8 + 8 * (input[1] ?? 0));
    drawing.add(1, "next header", named(input[0], PROTOCOLS[input[0]]), "framing");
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

export function isInetError(error: unknown): error is InetError {
  return error instanceof Error && error.name === "InetError";
}
