// Makes a snapshot fail its test even if nobody awaits it. A check cannot be synchronous, since rows may be async and so
// is the rasteriser. So the test's end waits for it, and fails for a rejection that the test never saw.
import { afterRejections, atTestEnd, keepNodeTestOpen } from "./test-end.js";

interface Link {
  isHandled: boolean;
  readonly rejection: Promise<{ readonly error: unknown } | undefined>;
}

/**
 * Records whether anyone waits for it. A runner puts promises of its own between a matcher and the test, so each promise
 * that is made from this one joins the same chain.
 */
class WatchedPromise<T> extends Promise<T> {
  static override get [Symbol.species](): PromiseConstructor {
    return Promise;
  }

  readonly #link: Link;
  readonly #chain: Link[];

  constructor(source: Promise<T>, chain: Link[]) {
    super((resolve) => resolve(source));
    const rejection = super.then(
      () => undefined,
      (error: unknown) => ({ error }),
    );
    this.#link = { isHandled: false, rejection };
    this.#chain = chain;
    chain.push(this.#link);
  }

  // biome-ignore lint/suspicious/noThenProperty: this is a promise, and `await` calls it.
  override then<A = T, B = never>(
    onFulfilled?: ((value: T) => A | PromiseLike<A>) | null,
    onRejected?: ((reason: unknown) => B | PromiseLike<B>) | null,
  ): Promise<A | B> {
    this.#link.isHandled = true;
    return new WatchedPromise(super.then(onFulfilled, onRejected), this.#chain);
  }
}

/** Starts a check, and returns a promise for its result. `context` is a matcher's `this`. */
export function failingIfUnawaited<T>(context: unknown, check: () => Promise<T>): Promise<T> {
  const chain: Link[] = [];
  let isRunning = true;
  const running = check();
  const stop = () => {
    isRunning = false;
  };
  const ended = running.then(stop, stop);

  async function verify(isOwnTest: boolean): Promise<void> {
    // If the check outlasts its test, whatever awaits it is not the test: an async callback of forEach(), for example.
    const wasLeftBehind = isOwnTest && isRunning;
    for (const link of chain) {
      const rejection = await link.rejection;
      if (!rejection || (link.isHandled && !wasLeftBehind)) continue;
      await afterRejections();
      throw rejection.error;
    }
  }

  if (atTestEnd(context, verify)) return new WatchedPromise(running, chain);
  keepNodeTestOpen(ended);
  // A promise with no handler yet, so that an unhandled rejection is reported.
  return running.then();
}
