// Watches the fields beside bare addresses in a list of prefixes, for a column that was meant as part of them.
import type { Cidr } from "@inet/cidr";
import { type Advice, advise } from "../advice.js";
import { type Role, roleOf } from "../entry/neighbours.js";
import type { Job } from "../job.js";

/** A column shows what it is in so many rows. */
export const SAMPLE_ROWS = 1000;
const MAX_FIELDS = 32;

/** The address of an entry that has no length, mask or range. */
export function bareAddress(text: string, value: object): Uint8Array | undefined {
  return Array.isArray(value) && !/[/* –—-]/.test(text) ? (value as Cidr[])[0].address : undefined;
}

export class OtherFields {
  rows = 0;
  private readonly columns = new Map<
    string,
    { own: number; field: number; role: Role; line: number; count: number }
  >();

  /** `own` is the index of the address among the row's cells. */
  observe(address: Uint8Array, cells: string[], own: number, line: number): void {
    // A host among networks has the full length, which says nothing either way.
    if (cells.length < 2 || cells.includes(`${8 * address.length}`)) return;
    this.rows++;
    for (const [field, cell] of cells.slice(0, MAX_FIELDS).entries()) {
      const role = field === own ? undefined : roleOf(address, cell);
      if (!role) continue;
      // A size such as 32 fits as a length too, so the two are counted as one.
      const key = `${field} ${/length|number/.test(role) || role}`;
      const column = this.columns.get(key) ?? { own, field, role, line, count: 0 };
      if (role === "a number of addresses") column.role = role;
      column.count++;
      this.columns.set(key, column);
    }
  }

  /** Notes the column that fits best, if it does so in half of the rows. */
  report(job: Job<object>): void {
    const [best] = [...this.columns.values()].sort((a, b) => b.count - a.count);
    if (!best || 2 * best.count < this.rows) return;
    const { own, field, role, line } = best;
    const link = role === "a last address" ? "-" : "/";
    const offer: Advice[] =
      role === "a number of addresses"
        ? []
        : [["column", "reads it so", `${own + 1}${link}${field + 1}`]];
    job.note(
      line,
      `read single addresses, but field ${field + 1} looks like ${role} (first on line ${line})${advise(job.options, ...offer)}`,
    );
  }
}
