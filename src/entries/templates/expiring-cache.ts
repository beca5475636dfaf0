import { BoundedCache } from "../../base/cache.js";

/** A `BoundedCache` of at most `maxBytes`, whose entries expire `ttl` milliseconds after they are set. */
export class ExpiringCache<Value> {
  private readonly entries: BoundedCache<string, { readonly value: Value; readonly expiresAt: number }>;

  constructor(
    maxBytes: number,
    private readonly ttl: number,
  ) {
    this.entries = new BoundedCache(maxBytes, { strict: true });
  }

  get(key: string): Value | undefined {
    const entry = this.entries.get(key);
    if (entry && entry.expiresAt > performance.now()) return entry.value;
    this.entries.delete(key);
    return undefined;
  }

  set(key: string, value: Value, bytes: number): void {
    const now = performance.now();
    // Expired entries would otherwise hold their memory until the cache is full.
    this.entries.dropOldestWhile(({ expiresAt }) => expiresAt <= now);
    this.entries.set(key, { value, expiresAt: now + this.ttl }, bytes);
  }
}
