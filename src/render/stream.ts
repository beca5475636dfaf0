// Streams a PDF. The next page is laid out only when the stream's reader asks for more.
import { abortSignal, callback, fields } from "../base/check.js";
import { Document } from "../document/document.js";
import { PdfRender, type PendingRows } from "./driver.js";
import type { RenderOptions } from "./render.js";

export interface StreamOptions extends RenderOptions {
  /** Ends the stream with the signal's reason. */
  readonly signal?: AbortSignal;
}

const streamOptions = fields("renderStream()", {
  onEvent: callback,
  onDiagnostic: callback,
  signal: abortSignal,
} satisfies Record<keyof StreamOptions, unknown>);

/** The longest delay that `setTimeout` accepts. */
const MAX_TIMER_DELAY = 0x7fff_ffff;
/** A timer takes a millisecond or more, which is longer than a page takes. So there is only one for this many pages. */
const PAGES_BETWEEN_TIMERS = 8;

/** Lets timers and other requests run. */
function pause(count: number): Promise<unknown> | undefined {
  if (typeof setImmediate === "function") return new Promise((resolve) => setImmediate(resolve));
  return count % PAGES_BETWEEN_TIMERS === 0 ? new Promise((resolve) => setTimeout(resolve, 0)) : undefined;
}

class PdfStreamSource {
  private readonly steps: ReturnType<PdfRender["write"]>;
  private hasEnded = false;
  private count = 0;
  private stopListening: (() => void) | undefined;
  private timer: ReturnType<typeof setTimeout> | undefined;

  constructor(
    private readonly run: PdfRender,
    private readonly signal: AbortSignal | undefined,
  ) {
    this.steps = run.write(true);
  }

  /** Stops the render. Its open phases end with `reason`, and its sources of rows are closed. */
  private async end(reason?: unknown): Promise<void> {
    this.hasEnded = true;
    this.stopListening?.();
    clearTimeout(this.timer);
    try {
      this.steps.throw(reason);
    } catch {
      // The generator throws the reason back, or has ended already.
    }
    await this.run.close();
  }

  private async fail(controller: ReadableStreamDefaultController<Uint8Array>, error: unknown): Promise<void> {
    if (this.hasEnded) return;
    await this.end(error);
    controller.error(error);
  }

  start(controller: ReadableStreamDefaultController<Uint8Array>): void {
    const { signal } = this;
    // An abort may come from a callback inside the render, which cannot be ended until that has returned.
    const abort = () => Promise.resolve().then(() => this.fail(controller, signal?.reason));
    signal?.addEventListener("abort", abort);
    this.stopListening = () => signal?.removeEventListener("abort", abort);
    if (signal?.aborted) abort();
  }

  /** Waits for rows, but no longer than the timeout, since a source may never answer. */
  private async waitFor(wait: PendingRows): Promise<void> {
    const { guard } = this.run;
    let isReady = false;
    const ready = wait.then(() => (isReady = true));
    while (!isReady && !this.hasEnded && guard.timeLeft < MAX_TIMER_DELAY) {
      await Promise.race([ready, new Promise((resolve) => (this.timer = setTimeout(resolve, guard.timeLeft + 1)))]);
      clearTimeout(this.timer);
      guard.checkTime();
    }
    await ready;
  }

  async pull(controller: ReadableStreamDefaultController<Uint8Array>): Promise<void> {
    try {
      await pause(this.count++);
      while (!this.hasEnded) {
        const { value } = this.steps.next();
        if (this.signal?.aborted) throw this.signal.reason;
        if (value === undefined) {
          await this.end();
          controller.close();
        } else if (!(value instanceof Uint8Array)) await this.waitFor(value);
        else if (value.length > 0) return controller.enqueue(value);
      }
    } catch (error) {
      await this.fail(controller, error);
    }
  }

  async cancel(reason: unknown): Promise<void> {
    // As with an abort, this may be called from inside the render.
    await Promise.resolve();
    if (!this.hasEnded) await this.end(reason ?? new Error("The stream's reader was cancelled."));
  }
}

/**
 * Streams the same bytes as `render`, a page at a time and only as fast as they are read. The rows of tables may be
 * async. If the render fails, the stream fails with that error, so a reader never gets a PDF that only looks complete.
 */
export function renderStream(document: Document, options?: StreamOptions): ReadableStream<Uint8Array> {
  const { signal, ...observers } = streamOptions(options, "");
  return new ReadableStream(new PdfStreamSource(new PdfRender(Document.specOf(document), observers), signal), {
    highWaterMark: 0,
  });
}
