import { callBack } from "../base/callback.js";
import { now } from "./clock.js";

/**
 * "render" holds the others: "prepare" resolves templates and opens fonts; "layout" holds one "page" for each page,
 * which is laid out and written; "serialize" writes the fonts and ends the file.
 */
export type Phase = "render" | "prepare" | "layout" | "page" | "serialize";

export interface StartEvent {
  readonly type: "start";
  readonly phase: Phase;
  /** In the phase "page". */
  readonly pageIndex?: number;
}

export interface EndEvent {
  readonly type: "end";
  readonly phase: Phase;
  readonly pageIndex?: number;
  /** In milliseconds. */
  readonly duration: number;
  /** The pages and bytes written so far. */
  readonly pages: number;
  readonly bytes: number;
  /** Of the whole file, at the end of a "render" that succeeded. */
  readonly sha256?: string;
  /** What made the phase fail. */
  readonly error?: unknown;
}

export type RenderEvent = StartEvent | EndEvent;

type Progress = Pick<EndEvent, "pages" | "bytes">;

/** Reports phases to a listener. Every start gets its end, whether the render succeeds or not. */
export class Phases {
  private readonly open: { readonly event: StartEvent; readonly at: number }[] = [];

  constructor(
    private readonly listener: ((event: RenderEvent) => void) | undefined,
    private readonly progress: () => Progress,
  ) {}

  private tell(event: RenderEvent): void {
    callBack("onEvent", () => this.listener?.(event));
  }

  start(phase: Phase, pageIndex?: number): void {
    if (!this.listener) return;
    const event: StartEvent = pageIndex === undefined ? { type: "start", phase } : { type: "start", phase, pageIndex };
    this.open.push({ event, at: now() });
    this.tell({ ...event });
  }

  end(more?: () => Pick<EndEvent, "sha256" | "error">): void {
    const last = this.open.pop();
    if (last) this.tell({ ...last.event, type: "end", duration: now() - last.at, ...this.progress(), ...more?.() });
  }

  fail(error: unknown): void {
    while (this.open.length > 0) {
      try {
        this.end(() => ({ error }));
      } catch {
        // The render is ending already, with an error that says more than the listener's.
      }
    }
  }
}
