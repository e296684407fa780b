/** Keeps at most `size` values, and drops the least recently used first. */
export class Cache<Value> {
  private readonly values = new Map<string, Value>();

  constructor(private readonly size: number) {}

  get(key: string): Value | undefined {
    const { values } = this;
    const value = values.get(key);
    // Moving a value costs more than finding it, and can wait until the cache is half full.
    if (value && 2 * values.size >= this.size && values.delete(key)) values.set(key, value);
    return value;
  }

  set(key: string, value: Value): void {
    const { values } = this;
    values.set(key, value);
    if (values.size > this.size) values.delete(values.keys().next().value as string);
  }
}
