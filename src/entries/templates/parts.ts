// The three kinds of part that can be replaced. `octavo/templates/testing` has the checks that an adapter must pass.

/** A write that takes place only if the key is "absent", is "present", or holds just these bytes. */
export interface Change {
  readonly key: string;
  readonly expect: "absent" | "present" | Uint8Array;
  /** Undefined deletes the key. */
  readonly value: Uint8Array | undefined;
}

/**
 * Bytes by key. A key has up to 255 small letters, digits, and "/", "-" or ".". `signal` fires when Octavo stops waiting
 * for a call, whose connection may then be dropped.
 */
export interface Store {
  get(keys: readonly string[], signal?: AbortSignal): Promise<(Uint8Array | undefined)[]>;
  /** In ASCII order: the first `limit` that start with `prefix` and come after `after`. */
  keys(prefix: string, after: string, limit: number, signal?: AbortSignal): Promise<string[]>;
  /** All the changes, durably, or else none and `false`. Their keys differ, and come in order. */
  commit(changes: readonly Change[], signal?: AbortSignal): Promise<boolean>;
  /** Lets go of what the adapter itself opened. */
  close?(): Promise<void>;
}

/** Where PDFs are kept. Keys are as a store's, and never hold "..". When `signal` fires, a call should free its connection. */
export interface ObjectStore {
  get(key: string, signal?: AbortSignal): Promise<Uint8Array | undefined>;
  /** Whole or not at all, and in place of what was there. */
  put(key: string, bytes: Uint8Array, signal?: AbortSignal): Promise<void>;
  /** It is no fault if there is none. */
  delete(key: string, signal?: AbortSignal): Promise<void>;
  close?(): Promise<void>;
}

/** Rendered PDFs, each with its diagnostics, as bytes. It may forget any of them at any time. */
export interface Cache {
  get(key: string): Promise<Uint8Array | undefined>;
  set(key: string, bytes: Uint8Array): Promise<void>;
  close?(): Promise<void>;
}
