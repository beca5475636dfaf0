/**
 * Keeps the values that were used lately, up to a limit. Each entry weighs 1 unless `set` gives it another weight, such
 * as its size in bytes. The cache holds at most twice its `capacity`, and no entry that is heavier than `capacity`.
 *
 * It has two generations. New and used entries go into the recent one. When that is full, it becomes the older one, and
 * what was older is dropped. Unlike a strict least-recently-used list, a hit on a recent entry changes nothing.
 *
 * With `strict`, it holds at most `capacity`, and drops one least recently used entry at a time. That is for a limit that
 * the user sets. Every entry is then in the older generation, where each hit moves it to the end, so hits cost more.
 */
export class BoundedCache<Key, Value> {
  private recent = new Map<Key, Value>();
  private older = new Map<Key, Value>();
  /** The weights that are not 1, for each generation. */
  private recentWeights = new Map<Key, number>();
  private olderWeights = new Map<Key, number>();
  private recentTotal = 0;
  private strictTotal = 0;
  private readonly isStrict: boolean;

  constructor(
    private readonly capacity: number,
    options?: { readonly strict: boolean },
  ) {
    this.isStrict = options?.strict ?? false;
  }

  get(key: Key): Value | undefined {
    const recent = this.recent.get(key);
    if (recent !== undefined) return recent;
    const older = this.older.get(key);
    if (older !== undefined) this.set(key, older, this.olderWeights.get(key));
    return older;
  }

  /** Returns the value, so that `cache.get(key) ?? cache.set(key, make())` is one expression. */
  set(key: Key, value: Value, weight = 1): Value {
    this.delete(key);
    if (weight > this.capacity) return value;
    if (this.isStrict) return this.setStrictly(key, value, weight);
    if (this.recentTotal + weight > this.capacity) {
      this.older = this.recent;
      this.olderWeights = this.recentWeights;
      this.recent = new Map();
      this.recentWeights = new Map();
      this.recentTotal = 0;
    }
    this.recent.set(key, value);
    if (weight !== 1) this.recentWeights.set(key, weight);
    this.recentTotal += weight;
    return value;
  }

  private setStrictly(key: Key, value: Value, weight: number): Value {
    if (this.strictTotal + weight > this.capacity)
      this.dropOldestWhile(() => this.strictTotal + weight > this.capacity);
    this.older.set(key, value);
    this.olderWeights.set(key, weight);
    this.strictTotal += weight;
    return value;
  }

  /** Drops entries of the older generation, least recently used first, until `shouldDrop` returns false for one. */
  dropOldestWhile(shouldDrop: (value: Value) => boolean): void {
    for (const [key, value] of this.older) {
      if (!shouldDrop(value)) return;
      this.delete(key);
    }
  }

  delete(key: Key): void {
    if (this.isStrict) this.strictTotal -= this.olderWeights.get(key) ?? 0;
    if (this.older.delete(key)) this.olderWeights.delete(key);
    if (!this.recent.delete(key)) return;
    this.recentTotal -= this.recentWeights.get(key) ?? 1;
    this.recentWeights.delete(key);
  }
}
