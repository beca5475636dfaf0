// Makes a failed snapshot fail its test even if the test forgot to await it.
//
// The comparison cannot be synchronous, because a table's rows may be async, and so is the rasteriser. So the matcher
// returns a promise that records whether anyone handles it. When the test ends, we wait for that promise, and fail the
// test if it was rejected and the test never saw that.
import { afterRejections, atTestEnd, keepNodeTestOpen } from "./test-end.js";

interface PromiseRecord {
  isHandled: boolean;
  readonly rejection: Promise<{ readonly error: unknown } | undefined>;
}

/**
 * A promise that records whether `then` was called on it. A runner puts its own promises between a matcher and the
 * test, so each promise that is derived from this one is watched too, in the same `chain`.
 */
class WatchedPromise<T> extends Promise<T> {
  static override get [Symbol.species](): PromiseConstructor {
    return Promise;
  }

  readonly #record: PromiseRecord;
  readonly #chain: PromiseRecord[];

  constructor(source: Promise<T>, chain: PromiseRecord[]) {
    super((resolve) => resolve(source));
    const rejection = super.then(
      () => undefined,
      (error: unknown) => ({ error }),
    );
    this.#record = { isHandled: false, rejection };
    this.#chain = chain;
    chain.push(this.#record);
  }

  // biome-ignore lint/suspicious/noThenProperty: this is a promise, and `await` calls it.
  override then<A = T, B = never>(
    onFulfilled?: ((value: T) => A | PromiseLike<A>) | null,
    onRejected?: ((reason: unknown) => B | PromiseLike<B>) | null,
  ): Promise<A | B> {
    this.#record.isHandled = true;
    return new WatchedPromise(super.then(onFulfilled, onRejected), this.#chain);
  }
}

/** Starts a check, and returns a promise for its result. `context` is a matcher's `this`. */
export function failTestIfUnawaited<T>(context: unknown, check: () => Promise<T>): Promise<T> {
  const chain: PromiseRecord[] = [];
  let isRunning = true;
  const running = check();
  const stop = () => {
    isRunning = false;
  };
  const ended = running.then(stop, stop);

  async function verify(isOwnTest: boolean): Promise<void> {
    // If the check is still running after its test ended, the test did not await it. Something else may have, such as
    // an async callback of forEach(), but that cannot fail the test.
    const wasLeftBehind = isOwnTest && isRunning;
    for (const record of chain) {
      const rejection = await record.rejection;
      if (!rejection || (record.isHandled && !wasLeftBehind)) continue;
      await afterRejections();
      throw rejection.error;
    }
  }

  if (atTestEnd(context, verify)) return new WatchedPromise(running, chain);
  keepNodeTestOpen(ended);
  // This derived promise has no handler yet, so Node reports it if it is rejected and nobody awaits it.
  return running.then();
}
