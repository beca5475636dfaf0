// Lines that are written after their page, such as "Page 1 of 12".
//
// A page is written as soon as it is laid out, when the page count is not known yet. So the painter ends the page's
// content stream at such a line, reserves an object for the line, and goes on in a new stream. That keeps the order of
// drawing and reading. A transparency group cannot be split into streams, so there the line is a form XObject instead.
import type { LineFrame, PendingLineFrame } from "../../frame/frame.js";
import type { PageTransform } from "../../frame/group.js";
import type { LinkAnnotation } from "./navigation.js";
import type { PdfDictionary } from "./objects.js";

/** A pending line, and the painter's state at its place in the page. */
export interface DeferredLine {
  readonly resolve: PendingLineFrame["resolve"];
  /** The object number that is reserved for its stream. */
  readonly id: number;
  readonly links: readonly LinkAnnotation[] | undefined;
  readonly pageHeight: number;
  /** The groups round the line, and the canvas's translation there. */
  readonly transform: PageTransform;
  readonly dx: number;
  readonly dy: number;
  /** The dictionary of its form XObject, if it is in a transparency group. */
  readonly form: PdfDictionary | undefined;
  /** Draws the line, if a subclass of the painter needs to do more than the painter does. */
  readonly draw: ((line: LineFrame) => void) | undefined;
}

/** Once the page count is known, a long document has a line ready on every page. Batches keep the output chunks small. */
const MAX_LINES_PER_BATCH = 500;

/** A queue, in the order of the pages. */
export class DeferredLines {
  private lines: DeferredLine[] = [];
  /** The index of the first line that has not been taken. */
  private next = 0;

  get isEmpty(): boolean {
    return this.next === this.lines.length;
  }

  add(line: DeferredLine): void {
    this.lines.push(line);
  }

  /** Calls `write` for one batch of lines, up to the first whose text is still unknown. Returns how many it took. */
  takeReady(write: (deferred: DeferredLine, line: LineFrame) => void): number {
    let count = 0;
    for (; count < MAX_LINES_PER_BATCH; count++, this.next++) {
      const deferred = this.lines[this.next];
      const line = deferred?.resolve();
      if (!deferred || !line) break;
      write(deferred, line);
    }
    // The list is copied only when half of it is done, so that the total time stays linear.
    if (2 * this.next >= this.lines.length) {
      this.lines = this.lines.slice(this.next);
      this.next = 0;
    }
    return count;
  }
}
