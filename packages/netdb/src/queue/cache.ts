/** Keeps at most `size` values, each until its own time, and drops the least recently used first. */
export class Cache<Value> {
  private readonly entries = new Map<string, { value: Value; until: number }>();

  constructor(private readonly size: number) {}

  get(key: string): Value | undefined {
    const entry = this.entries.get(key);
    if (!entry) return undefined;
    this.entries.delete(key);
    if (entry.until <= performance.now()) return undefined;
    this.entries.set(key, entry);
    return entry.value;
  }

  /** `until` is on the clock of `performance.now`. */
  set(key: string, value: Value, until: number): void {
    if (until <= performance.now()) return;
    this.entries.set(key, { value, until });
    if (this.entries.size > this.size)
      this.entries.delete(this.entries.keys().next().value as string);
  }
}
