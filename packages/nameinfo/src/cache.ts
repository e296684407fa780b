/** Keeps at most `size` values for `ttl` milliseconds, and drops the least recently used first. */
export class Cache<Value> {
  private readonly entries = new Map<string, { value: Value; expires: number }>();

  constructor(
    private readonly size: number = 1000,
    private readonly ttl: number = 60_000,
  ) {}

  get(key: string): Value | undefined {
    const entry = this.entries.get(key);
    this.entries.delete(key);
    if (!entry || entry.expires <= performance.now()) return undefined;
    this.entries.set(key, entry);
    return entry.value;
  }

  set(key: string, value: Value): void {
    this.entries.set(key, { value, expires: performance.now() + this.ttl });
    if (this.entries.size > this.size)
      this.entries.delete(this.entries.keys().next().value as string);
  }
}
