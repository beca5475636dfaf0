/** Values that go when they are old, or when room is needed and they have been unused for longest. */
export class Lru<Value> {
  private readonly entries = new Map<
    string,
    { readonly value: Value; readonly size: number; readonly until: number }
  >();
  private size = 0;

  constructor(
    private readonly room: number,
    private readonly lifetime: number,
  ) {}

  private drop(key: string): void {
    this.size -= this.entries.get(key)?.size ?? 0;
    this.entries.delete(key);
  }

  get(key: string): Value | undefined {
    const entry = this.entries.get(key);
    this.drop(key);
    if (!entry || entry.until <= performance.now()) return undefined;
    this.entries.set(key, entry);
    this.size += entry.size;
    return entry.value;
  }

  set(key: string, value: Value, size: number): void {
    this.drop(key);
    if (size > this.room) return;
    const now = performance.now();
    for (const [oldest, { until }] of this.entries) {
      if (this.size + size <= this.room && until > now) break;
      this.drop(oldest);
    }
    this.entries.set(key, { value, size, until: now + this.lifetime });
    this.size += size;
  }
}
