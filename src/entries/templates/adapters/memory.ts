import { fields, integerFrom } from "../../../base/check.js";
import type { Cache, Change, Store } from "../adapter-types.js";
import { ExpiringCache } from "../expiring-cache.js";

function isAsExpected({ expect }: Change, current: Uint8Array | undefined): boolean {
  if (typeof expect === "string") return (expect === "absent") === (current === undefined);
  return current !== undefined && Buffer.compare(current, expect) === 0;
}

/** A store in memory, for tests. Everything in it is lost when the process ends. */
export function memoryStore(): Store {
  const values = new Map<string, Uint8Array>();
  /**
   * Sorted keys, grouped by their text before the first "/". A new key is nearly always the last of its group, so
   * adding it is cheap.
   */
  const groups = new Map<string, string[]>();
  const groupOf = (key: string) => key.split("/", 1)[0] ?? "";
  const lowerBound = (keys: readonly string[], key: string) => {
    let [low, high] = [0, keys.length];
    while (low < high) {
      const middle = (low + high) >> 1;
      if ((keys[middle] ?? "") < key) low = middle + 1;
      else high = middle;
    }
    return low;
  };
  return {
    get: async (keys) => keys.map((key) => values.get(key)?.slice()),
    async keys(prefix, after, limit) {
      const keys = prefix.includes("/") ? (groups.get(groupOf(prefix)) ?? []) : [...values.keys()].sort();
      const start = lowerBound(keys, after < prefix ? prefix : `${after}\0`);
      return keys.slice(start, start + limit).filter((key) => key.startsWith(prefix));
    },
    async commit(changes) {
      if (!changes.every((change) => isAsExpected(change, values.get(change.key)))) return false;
      for (const { key, value } of changes) {
        const keys = groups.get(groupOf(key)) ?? [];
        groups.set(groupOf(key), keys);
        keys.splice(lowerBound(keys, key), Number(values.delete(key)), ...(value ? [key] : []));
        if (value) values.set(key, new Uint8Array(value));
      }
      return true;
    },
  };
}

export interface MemoryCacheOptions {
  /** The most bytes that the cache holds: 64,000,000 by default. The least recently used PDFs are dropped first. */
  readonly maxBytes?: number;
  /** How long a PDF is kept, in milliseconds: five minutes by default. */
  readonly ttl?: number;
}

const cacheOptions = fields("memoryCache()", { maxBytes: integerFrom(1), ttl: integerFrom(1) });

/** A cache of rendered PDFs in this process's memory. */
export function memoryCache(options?: MemoryCacheOptions): Cache {
  const { maxBytes = 64_000_000, ttl = 300_000 } = cacheOptions(options, "");
  const cache = new ExpiringCache<Uint8Array>(maxBytes, ttl);
  return {
    get: async (key) => cache.get(key)?.slice(),
    set: async (key, bytes) => cache.set(key, new Uint8Array(bytes), bytes.length),
  };
}
