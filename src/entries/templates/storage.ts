// A store as the rest uses it: with JSON values, a deadline on every call, and errors of our own.
import { setTimeout as sleep } from "node:timers/promises";
import { OctavoError } from "octavo";
import { messageOf } from "../../base/callback.js";
import { FORMAT_VERSION, KEYS } from "./keys.js";
import type { Change, Store } from "./parts.js";

/** Fails if `work` has not ended in time. A client that waits for its server to return would otherwise wait for good. */
export function within<T>(timeout: number, work: (signal: AbortSignal) => Promise<T>): Promise<T> {
  const waiting = new AbortController();
  let timer: NodeJS.Timeout | undefined;
  let hasEnded = false;
  return new Promise<T>((resolve, reject) => {
    const timedOut = () => reject(new Error(`no answer came in ${timeout} ms`));
    const giveUp = () => {
      if (hasEnded) return;
      waiting.abort();
      // An adapter gets one turn to say what it was waiting for. A client's own "aborted" would say less than ours.
      setImmediate(timedOut);
    };
    const failed = (error: unknown) => {
      if (waiting.signal.aborted && !(error instanceof OctavoError)) timedOut();
      else reject(error);
    };
    // After a long render, an answer may be waiting behind the timer, so it gets one more turn.
    timer = setTimeout(() => setImmediate(giveUp), timeout);
    Promise.resolve(waiting.signal).then(work).then(resolve, failed);
  }).finally(() => {
    hasEnded = true;
    clearTimeout(timer);
  });
}

export function guarded<T>(
  path: "store" | "objects",
  timeout: number,
  work: (signal: AbortSignal) => Promise<T>,
): Promise<T> {
  return within(timeout, work).catch((cause) => {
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

export const encoded = (value: unknown): Uint8Array => Buffer.from(JSON.stringify(value));
export const NOTHING = new Uint8Array(0);

export function damaged(summary: string, path: string, details?: Record<string, unknown>): OctavoError {
  return new OctavoError("archive_damaged", summary, { path, hint: "restore it from a backup.", details });
}

function decoded<T>(bytes: Uint8Array, key: string): T {
  try {
    return JSON.parse(new TextDecoder().decode(bytes));
  } catch {
    throw damaged(`The stored value "${key}" is not JSON.`, "store", { key });
  }
}

/** A value, with the bytes that a change to it must expect. */
export interface Read<T> {
  readonly value: T;
  readonly bytes: Uint8Array;
}

const BATCH = 500;
const LONGEST_WAIT = 100;

export class Storage {
  constructor(
    private readonly store: Store,
    private readonly timeout: number,
  ) {}

  async getAll(keys: readonly string[]): Promise<(Uint8Array | undefined)[]> {
    const found: (Uint8Array | undefined)[] = [];
    for (let at = 0; at < keys.length; at += BATCH)
      found.push(
        ...(await guarded("store", this.timeout, (signal) => this.store.get(keys.slice(at, at + BATCH), signal))),
      );
    return found;
  }

  async get(key: string): Promise<Uint8Array | undefined> {
    return (await this.getAll([key]))[0];
  }

  async read<T>(key: string): Promise<Read<T> | undefined> {
    const bytes = await this.get(key);
    return bytes && { value: decoded(bytes, key), bytes };
  }

  /** Those that are still there. */
  async readAll<T>(keys: readonly string[]): Promise<T[]> {
    return (await this.getAll(keys)).flatMap((bytes, index) => (bytes ? [decoded<T>(bytes, keys[index] ?? "")] : []));
  }

  keys(prefix: string, after: string, limit: number): Promise<string[]> {
    return guarded("store", this.timeout, (signal) => this.store.keys(prefix, after, limit, signal));
  }

  async allKeys(prefix: string): Promise<string[]> {
    const all: string[] = [];
    for (let count = BATCH; count === BATCH; ) {
      const more = await this.keys(prefix, all.at(-1) ?? "", BATCH);
      all.push(...more);
      count = more.length;
    }
    return all;
  }

  /** A later release may have moved the store to its own format since it was opened. */
  async commit(changes: readonly Change[]): Promise<boolean> {
    await this.checkFormat();
    return this.write(changes);
  }

  /** In one order, so that two writers never hold what the other waits for. */
  private write(changes: readonly Change[]): Promise<boolean> {
    return guarded("store", this.timeout, (signal) =>
      this.store.commit(
        changes.toSorted((a, b) => (a.key < b.key ? -1 : 1)),
        signal,
      ),
    );
  }

  /** Runs `attempt` until it gives a result, as it does not when another writer came first. */
  async retry<T>(attempt: () => Promise<T | undefined>): Promise<T> {
    const started = performance.now();
    for (let wait = 2; ; wait = Math.min(LONGEST_WAIT, 2 * wait)) {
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
      const stated = await this.read<unknown>(KEYS.format);
      if (stated) return stated.value;
      return (await this.write([{ key: KEYS.format, expect: "absent", value: encoded(FORMAT_VERSION) }]))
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
