import type { DiagnosticInit } from "../../base/diagnostic.js";
import { formatPath, segmentsOf } from "../../base/path.js";
import type { Frame } from "../../frame/frame.js";
import { FLAG } from "../../frame/frame.js";

/** Of these, each message is reported only at the first place where it holds. */
const GENERAL = ["missing_face", "no_hyphenation", "word_cut", "text_shrunk"];

/** Reports the diagnostics of the boxes that landed on a page. What repeats on every page is reported once. */
export class Diagnostics {
  /** Whether something has been let overflow, and so may lie on its neighbour. */
  hasOverflow = false;
  private readonly seen = new Set<string>();

  constructor(private readonly report: (diagnostic: DiagnosticInit) => void) {}

  gather(frames: readonly Frame[], pageIndex: number): void {
    for (let index = 0; index < frames.length; index++) {
      const frame = frames[index];
      if ((frame?.kind !== "box" && frame?.kind !== "group") || !(frame.flags & FLAG.hasDiagnostics)) continue;
      if (frame.kind === "box" && frame.diagnostics)
        for (const diagnostic of frame.diagnostics) this.add(diagnostic, pageIndex);
      this.gather(frame.children, pageIndex);
    }
  }

  add(diagnostic: DiagnosticInit, pageIndex?: number): void {
    const { type, path, message, losesContent = false } = diagnostic;
    if (type === "overflow_relaxed") this.hasOverflow = true;
    const key = `${type} ${losesContent} ${GENERAL.includes(type) ? "" : formatPath(segmentsOf(path))} ${message}`;
    if (this.seen.has(key)) return;
    this.seen.add(key);
    this.report(pageIndex === undefined ? diagnostic : { ...diagnostic, pageIndex });
  }
}
