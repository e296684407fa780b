// A header as the RFCs draw it: 32 bits a row, with each row's bytes beside it.
import type { Field } from "@inet/inspect";
import { counted } from "../words.js";
import { element } from "./element.js";
import { indexAfterKey } from "./keys.js";

/** A field, or a run of bits in one. `start` and `end` count bits from the start of the input. */
type Part = Pick<Field, "name" | "meaning" | "role"> & {
  start: number;
  end: number;
  cells: HTMLElement[];
};

type Row = { cells: HTMLElement; bytes: HTMLElement };

/** Of a longer field, the rows between the first few and the last are left out. */
const MAX_FIELD_ROWS = 6;
const MAX_FIELDS = 3000;

const HINT =
  "Hover over a field to highlight its bytes, or click it for its size. Use the arrow keys to move between fields.";

function partsOf({ offset, bytes, name, meaning, role, bits }: Field): Part[] {
  let end = 8 * offset;
  if (!bits) return [{ name, meaning, role, start: end, end: end + 4 * bytes.length, cells: [] }];
  return bits.map(([label, width, value]) => {
    end += width;
    return {
      name: label,
      meaning: String(value ?? ""),
      role: value === undefined ? "padding" : role,
      start: end - width,
      end,
      cells: [],
    };
  });
}

function describe({ name, meaning, start, end }: Part): string {
  const size = (end - start) % 8 ? counted(end - start, "bit") : counted((end - start) / 8, "byte");
  return `${name}${meaning && `: ${meaning}`} (${size} at byte ${start >> 3})`;
}

function ruler(): HTMLElement {
  const marks = Array.from({ length: 32 }, (_, bit) =>
    element("span", "", bit % 8 === 0 || bit === 31 ? `${bit}` : ""),
  );
  const row = element("div", "row ruler", element("div", ""), element("div", "cells", ...marks));
  row.ariaHidden = "true";
  return row;
}

class Diagram {
  readonly root: HTMLElement = element("div", "diagram", element("p", "note", HINT), ruler());
  /** It gets its own row below the focused field, so it covers nothing. */
  private readonly readout: HTMLElement = element("p", "readout");
  private readonly parts: Part[] = [];
  private readonly bytes = new Map<number, HTMLElement>();
  private row?: Row;
  /** The bit at which the present header starts. Each header starts a row. */
  private base = 0;
  private lit: HTMLElement[] = [];

  constructor(fields: Field[]) {
    const hex = fields.map((field) => field.bytes).join("");
    for (const field of fields) {
      if (field.starts) {
        this.root.append(element("h3", "", field.starts));
        this.base = 8 * field.offset;
      }
      for (const part of partsOf(field)) this.addPart(part, hex);
    }
    if (this.parts.length > 0) this.parts[0].cells[0].tabIndex = 0;
  }

  private addPart(part: Part, hex: string): void {
    const index = this.parts.push(part) - 1;
    for (let at = part.start; at < part.end; ) {
      const skipped = 32 * Math.floor((part.end - at - 1) / 32);
      if (part.cells.length === MAX_FIELD_ROWS - 2 && skipped > 32) {
        this.root.append(element("p", "note gap", `${counted(skipped / 8, "byte")} not shown`));
        at += skipped;
      }
      const end = Math.min(part.end, at + 32 - ((at - this.base) % 32));
      this.addCell(index, at, end, hex);
      at = end;
    }
  }

  private addCell(index: number, start: number, end: number, hex: string): void {
    const part = this.parts[index];
    if (!this.row || (start - this.base) % 32 === 0) {
      this.row = { cells: element("div", "cells"), bytes: element("div", "bytes") };
      this.root.append(
        element(
          "div",
          "row",
          element("span", "offset", `${start / 8}`),
          this.row.cells,
          this.row.bytes,
        ),
      );
    }
    const isFirst = part.cells.length === 0;
    const cell = isFirst ? this.makeButton(index) : element("div", "cell goes-on");
    cell.classList.add(part.role);
    // A field of a few bits has no room for its name, which is then turned on its side.
    cell.classList.toggle("narrow", end - start < 4);
    cell.classList.toggle("narrow-on-phones", end - start < 6);
    cell.style.gridColumn = `span ${end - start}`;
    cell.onpointerenter = () => this.light(part);
    if (!isFirst) cell.onclick = () => this.explain(part);
    part.cells.push(cell);
    this.row.cells.append(cell);
    for (let at = Math.ceil(start / 8); 8 * at < end; at++) {
      const byte = element("span", "", hex.slice(2 * at, 2 * at + 2));
      byte.onpointerenter = cell.onpointerenter;
      this.bytes.set(at, byte);
      this.row.bytes.append(byte);
    }
  }

  /** Only one field is in the tab order, and the arrow keys lead to the others. */
  private makeButton(index: number): HTMLElement {
    const part = this.parts[index];
    const [value, ...remarks] = part.meaning.split("; ");
    const button = element(
      "button",
      "cell",
      element("span", "", part.name),
      element("b", "", value),
      ...remarks.map((remark) => element("small", "", remark)),
    );
    button.tabIndex = -1;
    button.ariaLabel = describe(part);
    button.onfocus = () => {
      for (const { cells } of this.parts) cells[0].tabIndex = cells[0] === button ? 0 : -1;
      this.light(part);
      if (button.matches(":focus-visible")) this.explain(part);
    };
    // Not at the press of a pointer: the rows would move before it is released.
    button.onclick = () => this.explain(part);
    button.onkeydown = (event) => {
      const target = indexAfterKey(event, index, this.parts.length);
      if (target !== undefined) this.parts[target].cells[0].focus();
    };
    return button;
  }

  private light(part: Part): void {
    for (const one of this.lit) one.classList.remove("lit");
    const own = [...this.bytes].filter(([at]) => 8 * at < part.end && 8 * at + 8 > part.start);
    this.lit = [...part.cells, ...own.map(([, byte]) => byte)];
    for (const one of this.lit) one.classList.add("lit");
  }

  private explain(part: Part): void {
    this.readout.textContent = describe(part);
    part.cells.at(-1)?.closest(".row")?.after(this.readout);
  }
}

export function viewDiagram(fields: Field[]): HTMLElement[] {
  if (fields.length === 0) return [];
  const rest = fields.length - MAX_FIELDS;
  const note = rest > 0 ? [element("p", "note", `And ${counted(rest, "more field")}.`)] : [];
  return [new Diagram(fields.slice(0, MAX_FIELDS)).root, ...note];
}
