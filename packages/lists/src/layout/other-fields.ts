// Watches the fields beside bare addresses in a list of prefixes, for a column that was meant as part of them.
import type { Cidr } from "@inet/cidr";
import { type Advice, advise } from "../advice.js";
import { type Role, roleOf } from "../entry/neighbours.js";
import type { Job } from "../job.js";
import { fieldsOf } from "../text/fields.js";

/** A column shows what it is in so many rows. */
export const SAMPLE_ROWS = 1000;
const MAX_FIELDS = 32;

/** The address of an entry that has no length, mask or range. */
export function bareAddress(text: string, value: object): Uint8Array | undefined {
  return Array.isArray(value) && !/[/* –—-]/.test(text) ? (value as Cidr[])[0].address : undefined;
}

/** Whether a row, or the name of its column, speaks of a range, so that its ends need not be a block's. */
export function saysRange(row: string, column: string): boolean {
  return /[\d:a-f]\s[-–—~]\s[\da-f]+[.:]/i.test(row) || /start|first|begin/i.test(column);
}

/** `fields` is the value of `column` that would read the address with this field, if there is one. */
type Column = { field: number; role: Role; fields?: string; line: number; count: number };

function joinedFields(role: Role, own: number, field: number): string | undefined {
  if (field === own || role === "a number of addresses") return undefined;
  if (role === "a first address") return `${field + 1}-${own + 1}`;
  return `${own + 1}${role === "a last address" ? "-" : "/"}${field + 1}`;
}

export class OtherFields {
  rows = 0;
  private readonly columns = new Map<string, Column>();

  /** `own` is the index of the address among the row's cells. */
  observe(address: Uint8Array, cells: string[], own: number, line: number, isRange = false): void {
    const words = cells.slice(0, MAX_FIELDS).map((cell) => fieldsOf(cell).slice(0, MAX_FIELDS));
    // A host among networks has the full length, which says nothing either way.
    if (words.flat().length < 2 || cells.includes(`${8 * address.length}`)) return;
    this.rows++;
    for (const [field, parts] of words.entries()) {
      const role = parts.map((part) => roleOf(address, part, isRange)).find(Boolean);
      if (!role) continue;
      // A size such as 32 fits as a length too, so the two are counted as one.
      const key = `${field} ${/length|number/.test(role) || role}`;
      const column = this.columns.get(key) ?? { field, role, line, count: 0 };
      if (role === "a number of addresses") column.role = role;
      column.fields = parts.length === 1 ? joinedFields(column.role, own, field) : undefined;
      column.count++;
      this.columns.set(key, column);
    }
  }

  /** Notes the column that fits best, if it does so in half of the rows. */
  report(job: Job<object>): void {
    const [best] = [...this.columns.values()].sort((a, b) => b.count - a.count);
    if (!best || 2 * best.count < this.rows) return;
    const { field, role, fields, line } = best;
    const offer: Advice[] = fields ? [["column", "reads it so", fields]] : [];
    job.note(
      line,
      `read single addresses, but field ${field + 1} looks like ${role} (first on line ${line})${advise(job.options, ...offer)}`,
    );
  }
}
