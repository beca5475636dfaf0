/** Keeps the values that were used last, up to a total weight. */
export class Cache<T> {
  private readonly entries = new Map<string, { value: T; weight: number }>();
  private total = 0;

  constructor(
    private readonly capacity: number,
    private readonly weigh: (value: T) => number,
  ) {}

  get(key: string, make: () => T): T {
    let entry = this.entries.get(key);
    if (!entry) {
      const value = make();
      entry = { value, weight: key.length + this.weigh(value) };
      this.total += entry.weight;
    }
    this.entries.delete(key);
    this.entries.set(key, entry);
    for (const [oldest, { weight }] of this.entries) {
      if (this.total <= this.capacity) break;
      this.entries.delete(oldest);
      this.total -= weight;
    }
    return entry.value;
  }
}
