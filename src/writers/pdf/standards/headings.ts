// PDF/UA lets no heading skip a level, in the order of the tree. That is not the order of drawing: a lane, a sidebar or
// a footnote is read whole.
import type { Path } from "../../../base/path.js";
import type { Audit } from "./audit.js";

export interface Heading {
  readonly level: number;
  readonly path: Path;
  /** Of its element. */
  readonly place: readonly number[];
}

function byPlace({ place: a }: Heading, { place: b }: Heading): number {
  const depth = a.findIndex((index, at) => index !== b[at]);
  return depth < 0 ? a.length - b.length : (a[depth] ?? 0) - (b[depth] ?? -1);
}

export function checkHeadings(headings: readonly Heading[], audit: Audit): void {
  let before = 0;
  for (const { level, path } of headings.toSorted(byPlace)) {
    if (level > before + 1) {
      const where = before === 0 ? "comes first" : `follows one of level ${before}`;
      const hint = `make it level ${before + 1}, or put one of that level before it.`;
      audit.fault(path, `a heading of level ${level} ${where}`, hint);
    }
    before = level;
  }
}
