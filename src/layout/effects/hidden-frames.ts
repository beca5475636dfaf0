// Removes what a clip, or an opacity of 0, hides altogether, so that nobody can copy it out of the file.
//
// A hidden box stays only as an empty frame, and only if it
// has an anchor or a diagnostic, or is needed to keep a table's rows and columns regular.

import type { Bounds, Point } from "../../base/geometry.js";
import { invert } from "../../base/matrix.js";
import { type Corners, ellipsesOf, isInsideCorners, mapCorners } from "../../frame/corners.js";
import type { BoxFrame, Frame, GroupFrame, Rect } from "../../frame/frame.js";
import { boxFrame, FLAG } from "../../frame/frame.js";
import {
  boundsOfPoints,
  boundsOfRect,
  clipRect,
  enterGroup,
  NO_TRANSFORM,
  type PageTransform,
  transformRect,
  visiblePolygon,
  withChildren,
} from "../../frame/group.js";
import { isHeading, visiblePartOf } from "../../frame/visible-words.js";

class HiddenFrameRemover {
  private readonly radii: Corners<Point>;
  hiddenWords = 0;
  private readonly isRounded: boolean;

  constructor(
    private readonly clip: Rect,
    radius: GroupFrame["clipRadius"],
  ) {
    this.radii = ellipsesOf(clip, radius ?? 0);
    this.isRounded = this.radii.some(([across]) => across > 0);
  }

  private shows(bounds: Bounds, transform: PageTransform): boolean {
    const [left, top, right, bottom] = boundsOfPoints(visiblePolygon(bounds, transform));
    if (!(left < right && top < bottom)) return false;
    if (!this.isRounded) return true;
    const { x, y } = this.clip;
    // A corner hides all of it only if it hides the point that is farthest from that corner.
    return this.radii.every((radius, at) => {
      const [across, down] = [at === 0 || at === 3 ? right : left, at < 2 ? bottom : top];
      const only = mapCorners(this.radii, (_, corner): Point => (corner === at ? radius : [0, 0]));
      return isInsideCorners(this.clip, only, across - x, down - y);
    });
  }

  private trimBox(box: BoxFrame, transform: PageTransform, isInShownTable: boolean): BoxFrame[] {
    const { role, path, navigation, diagnostics } = box;
    const shows = this.shows(boundsOfRect(box), transform);
    const isTablePart = isInShownTable && (role === "tableRow" || role === "cell");
    const hiddenBefore = this.hiddenWords;
    const children = this.trim(box.children, transform, role === "table" ? shows : isTablePart);
    const lost = this.hiddenWords > hiddenBefore ? FLAG.hidesWords : 0;
    // Content may reach beyond its box, and so may a shadow.
    const castsShadow = box.decoration?.shadows !== undefined && this.clip.width > 0;
    if (shows || children.some(isDrawn))
      return [boxFrame(role, path, box, children, lost ? { ...box, flags: box.flags | lost } : box)];
    const anchor = navigation?.anchor;
    const flags = lost && isHeading(box) ? lost | FLAG.hidesHeading : 0;
    if (!isTablePart && !castsShadow && anchor === undefined && !diagnostics?.length && !flags && children.length === 0)
      return [];
    const extra = {
      navigation: anchor === undefined ? undefined : { anchor, link: undefined, isHidden: true },
      diagnostics,
      flags,
      tag: isTablePart ? box.tag : undefined,
      decoration: castsShadow ? box.decoration : undefined,
    };
    return [
      boxFrame(
        isTablePart ? role : "wrapper",
        path,
        castsShadow ? box : this.pointFor(box, transform),
        children,
        extra,
      ),
    ];
  }

  /** The point of the clip that is nearest to a hidden box. Links to the box lead there. */
  private pointFor(box: Rect, transform: PageTransform): Rect {
    const { x, y, width, height } = transformRect(this.clip, invert(transform.matrix));
    const nearest = (at: number, from: number, length: number) => Math.max(from, Math.min(from + length, at));
    return { x: nearest(box.x, x, width), y: nearest(box.y, y, height), width: 0, height: 0 };
  }

  trim(frames: readonly Frame[], transform: PageTransform, isInShownTable = false): Frame[] {
    return frames.flatMap((frame): Frame[] => {
      switch (frame.kind) {
        case "box":
          return this.trimBox(frame, transform, isInShownTable);
        case "group": {
          const children = this.trim(frame.children, enterGroup(transform, frame), isInShownTable);
          return children.length > 0 ? [withChildren(frame, children)] : [];
        }
        case "line":
        case "pending":
          return visiblePartOf(frame, (bounds, run, isBlank) => {
            const shows = this.shows(bounds, transform);
            if (!shows && run && !isBlank) this.hiddenWords++;
            return shows;
          });
        default: {
          const rect = clipRect(frame, frame.kind === "picture" ? frame.clip : undefined);
          return this.shows(boundsOfRect(rect), transform) ? [frame] : [];
        }
      }
    });
  }
}

const isDrawn = (frame: Frame): boolean =>
  frame.kind === "box" || frame.kind === "group" ? frame.children.some(isDrawn) : true;

/** The group, with only those of its frames that its clip lets show. */
export function withoutHiddenFrames(frame: GroupFrame & { readonly clip: Rect }): GroupFrame {
  const remover = new HiddenFrameRemover(frame.clip, frame.clipRadius);
  const children = remover.trim(frame.children, enterGroup(NO_TRANSFORM, frame));
  return withChildren(remover.hiddenWords > 0 ? { ...frame, flags: frame.flags | FLAG.hidesWords } : frame, children);
}
