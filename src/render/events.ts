import { callBack } from "../base/callback.js";
import { now } from "./clock.js";

/**
 * A stage of a render. "render" contains the others. "prepare" resolves templates and opens fonts. "layout" contains
 * one "page" for each page, in which it is laid out and written. "serialize" writes the fonts and ends the file.
 */
export type Phase = "render" | "prepare" | "layout" | "page" | "serialize";

export interface StartEvent {
  readonly type: "start";
  readonly phase: Phase;
  /** The page's index, from 0. Only the phase "page" has it. */
  readonly pageIndex?: number;
}

export interface EndEvent {
  readonly type: "end";
  readonly phase: Phase;
  readonly pageIndex?: number;
  /** How long the phase took, in milliseconds. */
  readonly duration: number;
  /** The pages and bytes written so far. */
  readonly pages: number;
  readonly bytes: number;
  /** The SHA-256 of the whole file, in hexadecimal. Only the end of a successful "render" has it. */
  readonly sha256?: string;
  /** The error, if the phase failed. */
  readonly error?: unknown;
}

export type RenderEvent = StartEvent | EndEvent;

type RenderProgress = Pick<EndEvent, "pages" | "bytes">;

/** Reports phases to a listener. Every start gets its end, whether the render succeeds or not. */
export class PhaseReporter {
  private readonly open: { readonly event: StartEvent; readonly at: number }[] = [];

  constructor(
    private readonly listener: ((event: RenderEvent) => void) | undefined,
    private readonly progress: () => RenderProgress,
  ) {}

  private emit(event: RenderEvent): void {
    callBack("onEvent", () => this.listener?.(event));
  }

  start(phase: Phase, pageIndex?: number): void {
    if (!this.listener) return;
    const event: StartEvent = pageIndex === undefined ? { type: "start", phase } : { type: "start", phase, pageIndex };
    this.open.push({ event, at: now() });
    this.emit({ ...event });
  }

  end(more?: () => Pick<EndEvent, "sha256" | "error">): void {
    const last = this.open.pop();
    if (last) this.emit({ ...last.event, type: "end", duration: now() - last.at, ...this.progress(), ...more?.() });
  }

  fail(error: unknown): void {
    while (this.open.length > 0) {
      try {
        this.end(() => ({ error }));
      } catch {
        // The render is failing already, and its error matters more than the listener's.
      }
    }
  }
}
