/** Listens once to each signal, however many jobs share it: Node warns of a leak at a signal's eleventh listener. */
export class Aborts {
  private readonly watched = new Map<AbortSignal, { users: number; readonly listener: () => void }>();

  constructor(private readonly onAbort: (signal: AbortSignal) => void) {}

  /** Gives a function, to be called once, that ends this watch. */
  watch(signal: AbortSignal): () => void {
    const watch = this.watched.get(signal) ?? { users: 0, listener: () => this.onAbort(signal) };
    if (watch.users++ === 0) {
      this.watched.set(signal, watch);
      signal.addEventListener("abort", watch.listener);
    }
    return () => {
      if (--watch.users > 0) return;
      this.watched.delete(signal);
      signal.removeEventListener("abort", watch.listener);
    };
  }
}
