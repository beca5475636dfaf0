/**
 * Keeps the values that were used lately, up to a limit. Each entry weighs 1 unless `set` gives it another weight, such
 * as its size in bytes. The cache holds at most twice its `capacity`, and no entry that is heavier than `capacity`.
 *
 * It has two generations. New and used entries go into the recent one. When that is full, it becomes the older one, and
 * what was older is dropped. Unlike a strict least-recently-used list, a hit on a recent entry changes nothing.
 */
export class BoundedCache<Key, Value> {
  private recent = new Map<Key, Value>();
  private older = new Map<Key, Value>();
  /** The weights that are not 1, for each generation. */
  private recentWeights = new Map<Key, number>();
  private olderWeights = new Map<Key, number>();
  private recentTotal = 0;

  constructor(private readonly capacity: number) {}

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

  delete(key: Key): void {
    if (this.older.delete(key)) this.olderWeights.delete(key);
    if (!this.recent.delete(key)) return;
    this.recentTotal -= this.recentWeights.get(key) ?? 1;
    this.recentWeights.delete(key);
  }
}
