// Finds text that cannot be read because something else is drawn over it.
//
// Content in the flow never overlaps, so this runs only on pages with the flag `mayOverlap`. It goes through the page
// in the order of drawing, and compares each item with the text and pictures that were drawn before it: first by their
// bounds, and by their exact shapes only if the bounds intersect.

import type { DiagnosticInit } from "../base/diagnostic.js";
import { type Bounds, contains, intersectBounds, intersects, transformBounds } from "../base/geometry.js";
import { lightOf, OPAQUE, type Paint } from "../base/paint.js";
import type { Path } from "../base/path.js";
import { isSamePath, segmentsOf } from "../base/path.js";
import { POINT, TOLERANCE } from "../base/units.js";
import {
  type BoxFrame,
  FLAG,
  type Frame,
  type GroupFrame,
  hasPaintOrder,
  type LineFrame,
  type PictureFrame,
} from "../frame/frame.js";
import type { PageTransform } from "../frame/group.js";
import { boundsOfRect, enterGroup, NO_TRANSFORM } from "../frame/group.js";
import { inPaintOrder } from "../frame/paint-order.js";
import type { RunOnPage } from "./glyph-overlap.js";
import { hidesGlyphs, leveledWith, overprints, reachesInto, runOnPage } from "./glyph-overlap.js";
import {
  areaOf,
  boundsOnPage,
  heightOf,
  isEmpty,
  levelingRotation,
  type OpaqueArea,
  opaqueAreaOfPicture,
  opaqueAreaOfRect,
  opaqueAreaOfShadow,
  opaqueAreaOnPage,
  widthOf,
} from "./opaque-area.js";

/** Text or a picture that must not be hidden by what is drawn later. */
interface VisibleContent {
  readonly bounds: Bounds;
  readonly path: Path;
  /** `run` and `line` are undefined for a picture. */
  readonly run: RunOnPage | undefined;
  readonly line: LineFrame | undefined;
  /** Set for a QR code or a barcode. Text may be drawn on a logo in a QR code, but not on the code itself. */
  readonly code?: CodeOnPage;
}

interface CodeOnPage {
  readonly allowsLogo: boolean;
  hasLogo: boolean;
  readonly transform: PageTransform;
  /** Its bounds on a page that is rotated until the code is level. */
  readonly leveledBounds: Bounds;
}

/** Content is indexed by horizontal bands of this height, so that a page takes linear time. */
const BAND_HEIGHT = 16 * POINT;
/** Each item is compared with at most this many earlier ones in a band, however many are there. */
const MAX_COMPARISONS_PER_BAND = 2000;
/** No error correction makes up for more than this share of a QR code. */
const MAX_HIDDEN_SHARE_OF_CODE = 0.3;
const HINT = 'move one of the two, or put the one that may overlap in a block with { role: "decoration" }.';

const isTranslucent = ({ alpha }: Paint, { opacity }: PageTransform) => alpha * opacity <= OPAQUE / 2;
const lightness = (paint: Paint) => (lightOf(paint, 0) + lightOf(paint, 1) + lightOf(paint, 2)) / 3 / OPAQUE;

/** Large, pale text under dark text is a watermark. */
const isWatermarkUnder = (under: RunOnPage, over: RunOnPage) =>
  under.size >= 2 * over.size && lightness(under.run.paint) >= 0.75 && lightness(over.run.paint) <= 0.4;

class OverlapFinder {
  private readonly bands = new Map<number, VisibleContent[]>();
  /** Whether this finder checks the whole page, and not only the inside of one faded group. */
  private readonly isForPage: boolean;

  constructor(
    private readonly tick: () => void,
    /** At most one diagnostic for each path. */
    readonly found = new Map<string, DiagnosticInit>(),
    /** The groups round the frame that is being checked. */
    private transform = NO_TRANSFORM,
  ) {
    this.isForPage = transform === NO_TRANSFORM;
  }

  private *bandsOf([, top, , bottom]: Bounds): Generator<VisibleContent[]> {
    for (let index = Math.floor(top / BAND_HEIGHT); index <= Math.floor(bottom / BAND_HEIGHT); index++) {
      const band = this.bands.get(index) ?? [];
      this.bands.set(index, band);
      yield band;
    }
  }

  private add(content: VisibleContent): void {
    for (const band of this.bandsOf(content.bounds)) band.push(content);
  }

  /** Reports the item at `path` if it `obscures` any earlier content that intersects `bounds`. */
  private check(bounds: Bounds, path: Path, action: string, obscures: (content: VisibleContent) => boolean): void {
    this.tick();
    if (this.found.has(path.toString())) return;
    for (const band of this.bandsOf(bounds)) {
      for (let index = band.length - 1; index >= Math.max(0, band.length - MAX_COMPARISONS_PER_BAND); index--) {
        const content = band[index];
        if (!content || !intersects(content.bounds, bounds) || !obscures(content)) continue;
        const isSameText = isSamePath(content.path, path);
        const other = isSameText ? "the line above" : `the ${content.run ? "text" : "picture"} at ${content.path}`;
        const [message, hint] = [`${action} ${other}.`, isSameText ? "raise its lineHeight." : HINT];
        const mentions = [segmentsOf(content.path)];
        const diagnostic = {
          level: "warning",
          type: "overlap",
          message,
          path,
          losesContent: true,
          hint,
          mentions,
        } as const;
        this.found.set(path.toString(), diagnostic);
        return;
      }
    }
  }

  private checkOpaqueArea(localArea: OpaqueArea | undefined, path: Path, what: string): void {
    const opaqueArea = localArea && opaqueAreaOnPage(localArea, this.transform);
    if (!opaqueArea) return;
    this.check(opaqueArea.bounds, path, `This ${what} hides`, ({ run, bounds, code }) => {
      if (run) return hidesGlyphs(opaqueArea, run);
      if (!code) return contains(opaqueArea.bounds, bounds) && opaqueArea.hides(bounds);
      const intersection = intersectBounds(opaqueArea.bounds, bounds);
      if (!opaqueArea.hides(intersection)) return false;
      if (!code.allowsLogo) return Math.min(widthOf(intersection), heightOf(intersection)) > TOLERANCE;
      code.hasLogo = true;
      return areaOf(intersection) > MAX_HIDDEN_SHARE_OF_CODE * areaOf(bounds);
    });
  }

  private checkPicture(picture: PictureFrame, path: Path): void {
    this.checkOpaqueArea(
      opaqueAreaOfPicture(picture, this.tick),
      path,
      picture.isBackground ? "background" : "picture",
    );
    const { artwork, x, y, width, height } = picture;
    const whole = boundsOnPage(boundsOfRect(picture.clip ?? picture), this.transform);
    if (isEmpty(whole)) return;
    const content = { bounds: whole, path, run: undefined, line: undefined };
    if (artwork.kind === "drawing" && artwork.scanArea) {
      const bounds = transformBounds(artwork.scanArea, [width / artwork.width, 0, 0, height / artwork.height, x, y]);
      const { transform } = this;
      const leveledBounds = boundsOnPage(bounds, transform, levelingRotation(transform));
      this.add({
        ...content,
        bounds: boundsOnPage(bounds, transform),
        code: { allowsLogo: artwork.allowsLogo === true, hasLogo: false, transform, leveledBounds },
      });
      // A picture with an empty alt is decoration, so it may be hidden.
    } else if (picture.alt !== "") this.add(content);
  }

  private checkLine(line: LineFrame, path: Path): void {
    for (const rule of line.behind ?? [])
      if (rule.kind === "box") this.checkBox({ ...rule, path });
      else this.checkOpaqueArea(opaqueAreaOfRect(rule, rule.paint), path, "highlight");
    for (const picture of line.pictures ?? []) this.checkPicture(picture, path);
    for (const glyphs of line.runs) {
      const run = runOnPage(glyphs, this.transform);
      const { bounds } = run;
      if (isTranslucent(glyphs.paint, this.transform) || isEmpty(bounds)) continue;
      this.check(bounds, path, "This text overprints", (under) => {
        const { code } = under;
        if (code) return !code.hasLogo && reachesInto(leveledWith(code.transform, run), code.leveledBounds);
        if (!under.run || under.line === line || isWatermarkUnder(under.run, run)) return false;
        return overprints(run, under.run, this.tick);
      });
      this.add({ bounds, path, run, line });
    }
  }

  private checkBox(box: BoxFrame): void {
    const { role, path, decoration, children } = box;
    if (role === "watermark" || role === "decoration") return;
    if (box.flags & FLAG.isCssBox) return;
    for (const shadow of decoration?.shadows ?? [])
      this.checkOpaqueArea(opaqueAreaOfShadow(box, shadow), path, "shadow");
    if (decoration?.background)
      this.checkOpaqueArea(opaqueAreaOfRect(box, decoration.background, decoration.radius), path, "background");
    this.walk(children, path);
    if (!decoration?.border || decoration.radius) return;
    const { x, y, width, height } = box;
    const { top, right, bottom, left } = decoration.border;
    const sides = [
      opaqueAreaOfRect({ x, y, width, height: top.width }, top.paint),
      opaqueAreaOfRect({ x, y: y + height - bottom.width, width, height: bottom.width }, bottom.paint),
      opaqueAreaOfRect({ x, y, width: left.width, height }, left.paint),
      opaqueAreaOfRect({ x: x + width - right.width, y, width: right.width, height }, right.paint),
    ];
    for (const side of sides) this.checkOpaqueArea(side, path, "border");
  }

  private checkGroup(frame: GroupFrame, path: Path): void {
    const outer = this.transform;
    this.transform = enterGroup(outer, frame);
    // A faded group hides nothing under it, but its children still hide each other. So they get a check of their own.
    if (frame.opacity < 1 && this.isForPage)
      new OverlapFinder(this.tick, this.found, { ...this.transform, opacity: 1 }).walk(frame.children, path);
    this.walk(frame.children, path);
    this.transform = outer;
  }

  walk(frames: readonly Frame[], path: Path): void {
    for (const frame of frames) {
      if (frame.kind === "box") this.checkBox(frame);
      else if (frame.kind === "group") this.checkGroup(frame, path);
      else if (frame.kind === "picture") this.checkPicture(frame, path);
      else if (frame.kind === "rule") this.checkOpaqueArea(opaqueAreaOfRect(frame, frame.paint), path, "line");
      else {
        const line = frame.kind === "pending" ? frame.resolve(1) : frame;
        if (line) this.checkLine(line, path);
      }
    }
  }
}

/** `regions` are in the order of drawing, without the page's background. */
export function findOverlaps(regions: readonly BoxFrame[], tick: () => void): DiagnosticInit[] {
  const finder = new OverlapFinder(tick);
  finder.walk(hasPaintOrder(regions) ? inPaintOrder(regions) : regions, "");
  return [...finder.found.values()];
}
