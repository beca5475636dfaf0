// The interfaces of the three kinds of adapter. "octavo/templates/testing" has the checks that an adapter must pass.

/**
 * A conditional write. It takes place only if the key is "absent", is "present", or holds exactly the bytes in
 * `expect`.
 */
export interface Change {
  readonly key: string;
  readonly expect: "absent" | "present" | Uint8Array;
  /** The new value. `undefined` deletes the key. */
  readonly value: Uint8Array | undefined;
}

/**
 * A key-value store for templates and records. A key has up to 255 characters: lower-case letters, digits, "/", "-" and
 * ".". `signal` fires when Octavo stops waiting for a call, and the adapter may then drop that call's connection.
 */
export interface Store {
  /** Returns the value of each key, in the same order, with `undefined` for a key that does not exist. */
  get(keys: readonly string[], signal?: AbortSignal): Promise<(Uint8Array | undefined)[]>;
  /** Returns the first `limit` keys that start with `prefix` and come after `after`, in ASCII order. */
  keys(prefix: string, after: string, limit: number, signal?: AbortSignal): Promise<string[]>;
  /**
   * Makes all the changes durably and returns `true`. If any `expect` does not hold, it makes none and returns `false`.
   * The changes are sorted by key, and no key occurs twice.
   */
  commit(changes: readonly Change[], signal?: AbortSignal): Promise<boolean>;
  /** Closes what the adapter itself opened. */
  close?(): Promise<void>;
}

/**
 * A place for issued PDFs. Keys have the same characters as a `Store`'s, and never contain "..". When `signal` fires,
 * the call should free its connection.
 */
export interface ObjectStore {
  get(key: string, signal?: AbortSignal): Promise<Uint8Array | undefined>;
  /** Writes the object atomically, and replaces any object that has the key. */
  put(key: string, bytes: Uint8Array, signal?: AbortSignal): Promise<void>;
  /** Deleting an object that does not exist is not an error. */
  delete(key: string, signal?: AbortSignal): Promise<void>;
  close?(): Promise<void>;
}

/**
 * A cache of rendered PDFs. Each entry is bytes that hold a PDF and its diagnostics. It may drop any entry at any time.
 */
export interface Cache {
  get(key: string): Promise<Uint8Array | undefined>;
  set(key: string, bytes: Uint8Array): Promise<void>;
  close?(): Promise<void>;
}
