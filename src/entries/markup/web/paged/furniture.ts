// Fits what stands in the top and the bottom margin, so that it neither leaves the paper nor lies on the body.

import { POINT } from "../../../../base/units.js";
import { type BoxFrame, FLAG, type Frame } from "../../../../frame/frame.js";
import { isTranslation, translate } from "../../../../frame/group.js";

/** The top and the bottom of what is drawn. Where nothing is, `top` is the greater. */
interface InkRange {
  top: number;
  bottom: number;
}

/** A float is out of the flow too, but its frame has a size. */
const isPositioned = ({ flags, width, height, role }: BoxFrame) =>
  (flags & FLAG.outOfFlow) !== 0 && role === "wrapper" && width === 0 && height === 0;

const noInk = (): InkRange => ({ top: Number.POSITIVE_INFINITY, bottom: Number.NEGATIVE_INFINITY });

/** `content` is text and pictures, and `all` has backgrounds and borders too. What is placed or turned by hand does not count. */
function inkOf(frames: readonly Frame[]): { content: InkRange; all: InkRange } {
  const ink = { content: noInk(), all: noInk() };
  const visit = (children: readonly Frame[], dy: number, limits: InkRange): void => {
    const add = (top: number, height: number, isContent: boolean) => {
      for (const range of isContent ? [ink.content, ink.all] : [ink.all]) {
        range.top = Math.min(range.top, Math.max(limits.top, top + dy));
        range.bottom = Math.max(range.bottom, Math.min(limits.bottom, top + height + dy));
      }
    };
    for (const child of children) {
      const frame = child.kind === "pending" ? child.resolve(1) : child;
      if (frame?.kind === "group" && isTranslation(frame.matrix)) {
        const { clip } = frame;
        const moved = dy + frame.matrix[5];
        const clipped = clip && {
          top: Math.max(limits.top, clip.y + moved),
          bottom: Math.min(limits.bottom, clip.y + clip.height + moved),
        };
        visit(frame.children, moved, clipped ?? limits);
      } else if (frame?.kind === "box" && !isPositioned(frame)) {
        if (frame.decoration?.background || frame.decoration?.border) add(frame.y, frame.height, false);
        visit(frame.children, dy, limits);
      } else if (frame?.kind === "picture")
        add((frame.clip ?? frame).y, (frame.clip ?? frame).height, !frame.isBackground);
      else if (frame?.kind === "line") {
        for (const { baseline, size } of frame.runs) add(baseline - Math.round(0.8 * size), size, true);
        for (const { y, height } of frame.pictures ?? []) add(y, height, true);
      }
    }
  };
  visit(frames, 0, { top: Number.NEGATIVE_INFINITY, bottom: Number.POSITIVE_INFINITY });
  return ink;
}

/** Between the margin boxes and a header or footer that has to make way for them. */
const GAP = 3 * POINT;

/** What stands in the top margin, or in the bottom one. */
export class MarginBand {
  /** How far it reaches from its edge of the paper. */
  depth = 0;

  constructor(
    private readonly edge: "top" | "bottom",
    private readonly pageHeight: number,
  ) {}

  /** The distances from this band's edge of the paper to the near and the far end of some ink. */
  private distancesOf({ top, bottom }: InkRange): [near: number, far: number] {
    return this.edge === "top" ? [top, bottom] : [this.pageHeight - bottom, this.pageHeight - top];
  }

  /** Returns the frames, moved inwards if their content starts before `from`. `gap` is the room that the body leaves them. */
  add(frames: readonly Frame[], from = 0, gap = 0): readonly Frame[] {
    const { content, all } = inkOf(frames);
    const shift = Math.max(0, from - this.distancesOf(content)[0]);
    this.depth = Math.max(this.depth, this.distancesOf(all)[1] + shift + gap);
    return translate(frames, 0, this.edge === "top" ? shift : -shift);
  }

  /** Adds a header or a footer, clear of what is there already. */
  addClear(frames: readonly Frame[], gap: number): readonly Frame[] {
    return this.add(frames, this.depth > 0 ? this.depth + GAP : 0, gap);
  }
}
