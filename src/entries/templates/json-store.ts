// Wraps a `Store` adapter with JSON values, a timeout on every call, retries, and Octavo's own errors.
import { setTimeout as sleep } from "node:timers/promises";
import { OctavoError } from "octavo";
import { messageOf } from "../../base/callback.js";
import type { Change, Store } from "./adapter-types.js";
import { FORMAT_VERSION, KEYS } from "./keys.js";

/**
 * Rejects if `work` has not ended in time, and fires its signal. Some clients would otherwise wait for their server for
 * ever.
 */
export function withTimeout<T>(timeout: number, work: (signal: AbortSignal) => Promise<T>): Promise<T> {
  const controller = new AbortController();
  let timer: NodeJS.Timeout | undefined;
  let hasEnded = false;
  return new Promise<T>((resolve, reject) => {
    const timedOut = () => reject(new Error(`no answer came in ${timeout} ms`));
    const giveUp = () => {
      if (hasEnded) return;
      controller.abort();
      // The adapter gets one turn of the event loop to throw an `OctavoError` that says what it was waiting for. Any
      // other error after the abort, such as a client's "aborted", says less than the timeout's.
      setImmediate(timedOut);
    };
    const failed = (error: unknown) => {
      if (controller.signal.aborted && !(error instanceof OctavoError)) timedOut();
      else reject(error);
    };
    // After a long render, the answer may have arrived but not been read yet, so it gets one more turn of the event
    // loop.
    timer = setTimeout(() => setImmediate(giveUp), timeout);
    Promise.resolve(controller.signal).then(work).then(resolve, failed);
  }).finally(() => {
    hasEnded = true;
    clearTimeout(timer);
  });
}

/** Calls a store or an object store with a timeout, and turns its failure into `store_failed`. */
export function callAdapter<T>(
  path: "store" | "objects",
  timeout: number,
  work: (signal: AbortSignal) => Promise<T>,
): Promise<T> {
  return withTimeout(timeout, work).catch((cause) => {
    if (cause instanceof OctavoError) throw cause;
    const reason = messageOf(cause instanceof AggregateError ? cause.errors[0] : cause);
    const hint =
      "check its server, and try again. A write may or may not have taken place: issue with a reference, to retry safely.";
    throw new OctavoError("store_failed", `The ${path === "store" ? path : "object store"} failed: ${reason}`, {
      path,
      hint,
      cause,
    });
  });
}

export const encodeJson = (value: unknown): Uint8Array => Buffer.from(JSON.stringify(value));
export const EMPTY_VALUE = new Uint8Array(0);

export function notFound(what: string, path: string, details: Record<string, unknown>, hint: string): OctavoError {
  return new OctavoError("not_found", `There is no ${what}.`, { path, hint, details });
}

export function archiveDamaged(summary: string, path: string, details?: Record<string, unknown>): OctavoError {
  return new OctavoError("archive_damaged", summary, { path, hint: "restore it from a backup.", details });
}

function decodeJson<T>(bytes: Uint8Array, key: string): T {
  try {
    return JSON.parse(new TextDecoder().decode(bytes));
  } catch {
    throw archiveDamaged(`The stored value "${key}" is not JSON.`, "store", { key });
  }
}

/** A parsed value with its stored bytes. A commit that changes the value passes those bytes as `expect`. */
export interface StoredValue<T> {
  readonly value: T;
  readonly bytes: Uint8Array;
}

const KEYS_PER_CALL = 500;
const MAX_RETRY_DELAY = 100;

export class JsonStore {
  constructor(
    private readonly store: Store,
    private readonly timeout: number,
  ) {}

  async getAll(keys: readonly string[]): Promise<(Uint8Array | undefined)[]> {
    const found: (Uint8Array | undefined)[] = [];
    for (let at = 0; at < keys.length; at += KEYS_PER_CALL)
      found.push(
        ...(await callAdapter("store", this.timeout, (signal) =>
          this.store.get(keys.slice(at, at + KEYS_PER_CALL), signal),
        )),
      );
    return found;
  }

  async get(key: string): Promise<Uint8Array | undefined> {
    return (await this.getAll([key]))[0];
  }

  async read<T>(key: string): Promise<StoredValue<T> | undefined> {
    const bytes = await this.get(key);
    return bytes && { value: decodeJson(bytes, key), bytes };
  }

  /** Reads the values of these keys, and skips keys that no longer exist. */
  async readAll<T>(keys: readonly string[]): Promise<T[]> {
    return (await this.getAll(keys)).flatMap((bytes, index) =>
      bytes ? [decodeJson<T>(bytes, keys[index] ?? "")] : [],
    );
  }

  keys(prefix: string, after: string, limit: number): Promise<string[]> {
    return callAdapter("store", this.timeout, (signal) => this.store.keys(prefix, after, limit, signal));
  }

  async allKeys(prefix: string): Promise<string[]> {
    const all: string[] = [];
    for (let count = KEYS_PER_CALL; count === KEYS_PER_CALL; ) {
      const more = await this.keys(prefix, all.at(-1) ?? "", KEYS_PER_CALL);
      all.push(...more);
      count = more.length;
    }
    return all;
  }

  /**
   * The format is checked before each commit, because a later release may have migrated the store since it was opened.
   */
  async commit(changes: readonly Change[]): Promise<boolean> {
    await this.checkFormat();
    return this.write(changes);
  }

  /** The changes are sorted by key, so that all writers lock rows in the same order and cannot deadlock. */
  private write(changes: readonly Change[]): Promise<boolean> {
    return callAdapter("store", this.timeout, (signal) =>
      this.store.commit(
        changes.toSorted((a, b) => (a.key < b.key ? -1 : 1)),
        signal,
      ),
    );
  }

  /** Runs `attempt` until it returns a result. It returns `undefined` when another writer came first. */
  async retry<T>(attempt: () => Promise<T | undefined>): Promise<T> {
    const started = performance.now();
    for (let wait = 2; ; wait = Math.min(MAX_RETRY_DELAY, 2 * wait)) {
      const result = await attempt();
      if (result !== undefined) return result;
      if (performance.now() - started > 3 * this.timeout)
        throw new OctavoError("store_failed", "Other writers came first each time.", {
          path: "store",
          hint: "try again.",
        });
      await sleep(wait * Math.random());
    }
  }

  async checkFormat(): Promise<void> {
    const found = await this.retry(async () => {
      const stored = await this.read<unknown>(KEYS.format);
      if (stored) return stored.value;
      return (await this.write([{ key: KEYS.format, expect: "absent", value: encodeJson(FORMAT_VERSION) }]))
        ? FORMAT_VERSION
        : undefined;
    });
    if (found === FORMAT_VERSION) return;
    throw new OctavoError(
      "newer_format",
      `The store has format ${found}, and this release knows only ${FORMAT_VERSION}.`,
      {
        path: "store",
        hint: "upgrade Octavo. Nothing was changed.",
        details: { found, known: FORMAT_VERSION },
      },
    );
  }
}
