import { fields, integerFrom } from "../../../base/check.js";
import { Lru } from "../lru.js";
import type { Cache, Change, Store } from "../parts.js";

function holds({ expect }: Change, current: Uint8Array | undefined): boolean {
  if (typeof expect === "string") return (expect === "absent") === (current === undefined);
  return current !== undefined && Buffer.compare(current, expect) === 0;
}

/** For tests: all is lost when the process ends. */
export function memoryStore(): Store {
  const values = new Map<string, Uint8Array>();
  /** The keys in order, by their first step, within which new ones nearly always come last. */
  const groups = new Map<string, string[]>();
  const groupOf = (key: string) => key.split("/", 1)[0] ?? "";
  const firstFrom = (keys: readonly string[], key: string) => {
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
      const start = firstFrom(keys, after < prefix ? prefix : `${after}\0`);
      return keys.slice(start, start + limit).filter((key) => key.startsWith(prefix));
    },
    async commit(changes) {
      if (!changes.every((change) => holds(change, values.get(change.key)))) return false;
      for (const { key, value } of changes) {
        const keys = groups.get(groupOf(key)) ?? [];
        groups.set(groupOf(key), keys);
        keys.splice(firstFrom(keys, key), Number(values.delete(key)), ...(value ? [key] : []));
        if (value) values.set(key, new Uint8Array(value));
      }
      return true;
    },
  };
}

export interface MemoryCacheOptions {
  /** 64,000,000 by default. */
  readonly maxBytes?: number;
  /** In milliseconds: five minutes by default. */
  readonly ttl?: number;
}

const cacheOptions = fields("memoryCache()", { maxBytes: integerFrom(1), ttl: integerFrom(1) });

/** Rendered PDFs, in this process. */
export function memoryCache(options?: MemoryCacheOptions): Cache {
  const { maxBytes = 64_000_000, ttl = 300_000 } = cacheOptions(options, "");
  const kept = new Lru<Uint8Array>(maxBytes, ttl);
  return {
    get: async (key) => kept.get(key)?.slice(),
    set: async (key, bytes) => kept.set(key, new Uint8Array(bytes), bytes.length),
  };
}
