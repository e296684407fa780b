export type Entry<Value> = { value: Value; until: number };

/** Keeps at most `size` values, and drops the least recently used first. The caller judges `until`. */
export class Cache<Value> {
  private readonly entries = new Map<string, Entry<Value>>();

  constructor(private readonly size: number) {}

  get(key: string): Entry<Value> | undefined {
    const entry = this.entries.get(key);
    if (entry && this.entries.delete(key)) this.entries.set(key, entry);
    return entry;
  }

  set(key: string, value: Value, until: number): void {
    this.entries.set(key, { value, until });
    if (this.entries.size > this.size) this.delete(this.entries.keys().next().value as string);
  }

  delete(key: string): void {
    this.entries.delete(key);
  }
}
