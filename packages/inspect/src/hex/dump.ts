// The dumps of xxd, hexdump, od, tcpdump and tshark: rows of an offset, bytes, and perhaps their text.
import { fromHex, InetError } from "@inet/bytes";
import { quote } from "./quote.js";

type Row = {
  offset: string;
  bytes: number[];
  /** How many bytes the row's longest group has. */
  wordSize: number;
  /** Whether the row's first number can only be an offset. */
  isSure: boolean;
  /** Whether a star follows, which stands for more rows like this one. */
  repeats?: boolean;
};

const ROW = /^\s*(0x)?([\da-f]{4,16})(:(?=\s))?(\s+|$)(.*)$/is;
/** What tcpdump and tshark print when they exit, possibly after the ^C that stopped them. */
const TOTALS = /^\s*(?:\^C)?(?:\d+ packets? (?:captured|received|dropped)\b|$)/;
const MAX_BYTES = 1 << 20;
const SPACE = 0x20;

const AMBIGUOUS =
  "could be an offset or data; put a colon after an offset, or write data in groups of one size";

/** Whether `text` shows just these bytes, each as itself or as a dot, perhaps between bars or angle brackets. */
function isTextOf(bytes: number[], text: string): boolean {
  const extra = text.length - bytes.length;
  if (extra < 0 || extra > 2) return false;
  const showsFrom = (start: number): boolean =>
    /^[|<]?$/.test(text.slice(start + bytes.length)) &&
    bytes.every((byte, i) => text[start + i] === "." || text.charCodeAt(start + i) === byte);
  return showsFrom(0) || (extra > 0 && /^[|>]/.test(text) && showsFrom(1));
}

/** The text that a tool prints beside some bytes. Some show the byte 0x20 as a space, others as a dot. */
class TextColumn {
  readonly bytes: number[] = [];
  private readonly withoutSpaces: number[] = [];

  add(bytes: number[]): void {
    for (const byte of bytes) {
      this.bytes.push(byte);
      if (byte !== SPACE) this.withoutSpaces.push(byte);
    }
  }

  /** `text` has its white space left out. */
  is(text: string): boolean {
    return isTextOf(this.bytes, text) || isTextOf(this.withoutSpaces, text);
  }
}

/** od and hexdump print 16- and 32-bit words as a little-endian CPU reads them, and od prints octal too. */
function readGroup(group: string, isFromOd: boolean): number[] | undefined {
  if (isFromOd && /^(?:[0-3][0-7]{2}|[01][0-7]{5})$/.test(group)) {
    const value = Number.parseInt(group, 8);
    return group.length === 3 ? [value] : [value & 255, value >> 8];
  }
  const bytes = fromHex(group);
  return bytes ? (isFromOd ? [...bytes].reverse() : [...bytes]) : undefined;
}

function readRow(line: string): Row | undefined {
  const [, prefix, offset, colon, gap, rest] = ROW.exec(line) ?? [];
  if (offset === undefined || (prefix && !colon && gap.length < 2)) return undefined;
  const isFromOd = !colon && gap.length < 2 && (offset.length === 6 || offset.length === 7);
  const isSure =
    Boolean(colon) ||
    (isFromOd && offset.length === 7) ||
    (gap.length > 1 && /^[\da-f]{2}(?:\s|$)/i.test(rest));
  let wordSize = 1;
  let text = rest.replace(/\s/g, "");
  const [asWritten, swapped] = [new TextColumn(), new TextColumn()];
  for (const [, space, group] of rest.matchAll(/(\s*)(\S+)/gy)) {
    if ((space.length > 1 && asWritten.is(text)) || group.startsWith("#")) break;
    if (space.length > 1 && swapped.is(text))
      throw new InetError(
        "BAD_HEX",
        "the dump's text shows that its words are reversed, as xxd -e prints them; run xxd without -e",
      );
    const bytes = readGroup(group, isFromOd);
    if (!bytes) return undefined;
    wordSize = Math.max(wordSize, bytes.length);
    asWritten.add(bytes);
    swapped.add(bytes.toReversed());
    text = text.slice(group.length);
  }
  return { offset, bytes: asWritten.bytes, wordSize, isSure };
}

/** The bytes of the rows, if their offsets count up to them in this radix. */
function assemble(rows: Row[], radix: number): number[] | undefined {
  const offsets = rows.map(({ offset }) =>
    radix === 16 || /^\d+$/.test(offset) ? Number.parseInt(offset, radix) : Number.NaN,
  );
  const all: number[] = [];
  for (const [i, { bytes, repeats, wordSize }] of rows.entries()) {
    const length = i + 1 < rows.length ? offsets[i + 1] - offsets[i] : bytes.length;
    // A tool that prints words fills the last one up with zeros.
    const isFilledUp =
      rows[i + 1]?.bytes.length === 0 && length < bytes.length && length > bytes.length - wordSize;
    const isSound = repeats
      ? length > bytes.length && length % bytes.length === 0 && i + 1 < rows.length
      : length === bytes.length || isFilledUp;
    if (!isSound || all.length + length > MAX_BYTES) return undefined;
    for (let at = 0; at < length; at++) all.push(bytes[at % bytes.length]);
  }
  return all;
}

/** The rows of what may be a dump, without the lines of text above it. `stray` is a line among them that is not a row. */
function readRows(lines: string[]): { rows: Row[]; stray?: string } {
  const rows: Row[] = [];
  let stray: string | undefined;
  for (const line of lines.filter((one) => !/^\s*#/.test(one) && !TOTALS.test(one))) {
    const row = readRow(line);
    if (row) rows.push(row);
    else if (rows.length > 0 && line.trim() === "*") rows[rows.length - 1].repeats = true;
    else if (rows.length > 0 || ROW.test(line) || /^[\s\da-fx:,-]+$/i.test(line))
      stray ??= line.trim();
  }
  return { rows, stray };
}

/** Whether the row starts with a low, round number, and goes on in groups of another size. */
function couldBeOffset({ offset, bytes, wordSize }: Row): boolean {
  return bytes.length > 0 && offset.length !== 2 * wordSize && /^00[\da-f]*[08]$/i.test(offset);
}

/** Returns the bytes of a dump, or `undefined` if the lines are not one. Throws where it would have to guess. */
export function readDump(lines: string[]): Uint8Array | undefined {
  const { rows, stray } = readRows(lines);
  const isSure = rows.some((row) => row.isSure);
  if (!isSure && !(rows[0] && couldBeOffset(rows[0]))) return undefined;
  if (
    rows.slice(1).some((row) => row.bytes.length > 0 && row.offset === rows[0].offset) &&
    isSure
  ) {
    throw new InetError(
      "BAD_HEX",
      "the dump contains several packets; pass just one, or read the capture itself",
    );
  }
  if (stray !== undefined && isSure)
    throw new InetError("BAD_HEX", `${quote(stray)} is not a row of the dump`);
  const readings = new Set([16, 8, 10].flatMap((radix) => assemble(rows, radix)?.join() ?? []));
  if (!isSure && (rows.length === 1 || readings.size === 0 || stray !== undefined))
    throw new InetError("BAD_HEX", `"${rows[0].offset}" ${AMBIGUOUS}`);
  if (readings.size === 0)
    throw new InetError("BAD_HEX", "the dump's offsets do not match its bytes; is a row missing?");
  if (readings.size > 1)
    throw new InetError(
      "BAD_HEX",
      "the dump's offsets could be octal or hex; create the dump with -v, so that it has no *",
    );
  return Uint8Array.from([...readings][0].split(",").filter(Boolean), Number);
}
