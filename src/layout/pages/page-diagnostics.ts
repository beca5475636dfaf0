import type { DiagnosticInit } from "../../base/diagnostic.js";
import { formatPath, segmentsOf } from "../../base/path.js";
import { FLAG, type Frame } from "../../frame/frame.js";

/** For these types, each message is reported only at the first place where it holds. */
const REPORTED_ONCE = ["missing_face", "no_hyphenation", "word_cut", "text_shrunk"];

/** Reports the diagnostics of the boxes that are on a final page. What repeats on every page is reported once. */
export class PageDiagnostics {
  /** Whether an overflow has been relaxed, so that something may lie on its neighbour. */
  hasOverflow = false;
  private readonly reported = new Set<string>();

  constructor(private readonly report: (diagnostic: DiagnosticInit) => void) {}

  addFrames(frames: readonly Frame[], pageIndex: number): void {
    for (const frame of frames) {
      if ((frame.kind !== "box" && frame.kind !== "group") || !(frame.flags & FLAG.hasDiagnostics)) continue;
      if (frame.kind === "box") for (const diagnostic of frame.diagnostics ?? []) this.add(diagnostic, pageIndex);
      this.addFrames(frame.children, pageIndex);
    }
  }

  add(diagnostic: DiagnosticInit, pageIndex?: number): void {
    const { type, path, message, losesContent = false } = diagnostic;
    if (type === "overflow_relaxed") this.hasOverflow = true;
    const key = `${type} ${losesContent} ${REPORTED_ONCE.includes(type) ? "" : formatPath(segmentsOf(path))} ${message}`;
    if (this.reported.has(key)) return;
    this.reported.add(key);
    this.report(pageIndex === undefined ? diagnostic : { ...diagnostic, pageIndex });
  }
}
