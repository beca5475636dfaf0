// Finds text that cannot be read because something else is drawn on it.
//
// Content in the flow never overlaps, so this runs only on pages that have something at a place of its own. It goes
// through the page in the order of drawing, and compares each thing with the text drawn before it: first by their
// boxes, and by their ink only where the boxes meet.

import type { DiagnosticInit } from "../base/diagnostic.js";
import { type Bounds, contains, intersects, transformBounds } from "../base/geometry.js";
import { lightOf, OPAQUE, type Paint } from "../base/paint.js";
import type { Path } from "../base/path.js";
import { isSamePath, segmentsOf } from "../base/path.js";
import { POINT } from "../base/units.js";
import type { BoxFrame, Frame, GroupFrame, LineFrame, PictureFrame } from "../frame/frame.js";
import type { PageTransform } from "../frame/group.js";
import { boundsOfRect, enterGroup, NO_TRANSFORM } from "../frame/group.js";
import {
  areaOf,
  boundsOnPage,
  type Cover,
  commonPart,
  coverOfPicture,
  coverOfRect,
  coverOnPage,
  isEmpty,
  levelingRotation,
} from "./cover.js";
import type { RunOnPage } from "./glyph-ink.js";
import { hidesGlyphs, leveledWith, overprints, reachesInto, runOnPage } from "./glyph-ink.js";

/** Text or a picture that later things must leave visible. */
interface Shown {
  readonly bounds: Bounds;
  readonly path: Path;
  /** Both are undefined for a picture. */
  readonly run: RunOnPage | undefined;
  readonly line: LineFrame | undefined;
  /** Of a QR code. Text may stand on a logo in it, but not on the code itself. */
  readonly code?: QrCodeOnPage;
}

interface QrCodeOnPage {
  hasLogo: boolean;
  readonly transform: PageTransform;
  /** Its bounds on a page that is rotated until the code is level. */
  readonly leveledBounds: Bounds;
}

/** What is shown is filed by horizontal bands of this height, so that a page takes linear time. */
const BAND = 16 * POINT;
/** Each thing is compared with no more than this many before it in a band, however many are piled there. */
const MOST_COMPARED = 2000;
/** No error correction makes up for more than this share of a QR code. */
const MOST_OF_CODE_HIDDEN = 0.3;
const HINT = 'move one of the two, or put the one that may overlap in a block with { role: "decoration" }.';

const isSeeThrough = ({ alpha }: Paint, { opacity }: PageTransform) => alpha * opacity <= OPAQUE / 2;
const lightness = (paint: Paint) => (lightOf(paint, 0) + lightOf(paint, 1) + lightOf(paint, 2)) / 3 / OPAQUE;

/** Large, pale text under dark text is a watermark. */
const isWatermarkUnder = (under: RunOnPage, over: RunOnPage) =>
  under.size >= 2 * over.size && lightness(under.run.paint) >= 0.75 && lightness(over.run.paint) <= 0.4;

class OverlapFinder {
  private readonly bands = new Map<number, Shown[]>();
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

  private *bandsOf([, top, , bottom]: Bounds): Generator<Shown[]> {
    for (let index = Math.floor(top / BAND); index <= Math.floor(bottom / BAND); index++) {
      const band = this.bands.get(index) ?? [];
      this.bands.set(index, band);
      yield band;
    }
  }

  private add(shown: Shown): void {
    for (const band of this.bandsOf(shown.bounds)) band.push(shown);
  }

  /** Reports the thing at `path`, if it `spoils` something that is shown within its bounds. */
  private check(bounds: Bounds, path: Path, action: string, spoils: (shown: Shown) => boolean): void {
    this.tick();
    if (this.found.has(path.toString())) return;
    for (const band of this.bandsOf(bounds)) {
      for (let index = band.length - 1; index >= Math.max(0, band.length - MOST_COMPARED); index--) {
        const shown = band[index];
        if (!shown || !intersects(shown.bounds, bounds) || !spoils(shown)) continue;
        const isOwn = isSamePath(shown.path, path);
        const other = isOwn ? "the line above" : `the ${shown.run ? "text" : "picture"} at ${shown.path}`;
        const [message, hint] = [`${action} ${other}.`, isOwn ? "raise its lineHeight." : HINT];
        const mentions = [segmentsOf(shown.path)];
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

  private cover(own: Cover | undefined, path: Path, what: string): void {
    const cover = own && coverOnPage(own, this.transform);
    if (!cover) return;
    this.check(cover.bounds, path, `This ${what} hides`, ({ run, bounds, code }) => {
      if (run) return hidesGlyphs(cover, run);
      if (!code) return contains(cover.bounds, bounds) && cover.hides(bounds);
      const common = commonPart(cover.bounds, bounds);
      if (!cover.hides(common)) return false;
      code.hasLogo = true;
      return areaOf(common) > MOST_OF_CODE_HIDDEN * areaOf(bounds);
    });
  }

  private picture(picture: PictureFrame, path: Path): void {
    this.cover(coverOfPicture(picture, this.tick), path, "picture");
    const { artwork, x, y, width, height } = picture;
    const whole = boundsOnPage(boundsOfRect(picture.clip ?? picture), this.transform);
    if (isEmpty(whole)) return;
    const shown = { bounds: whole, path, run: undefined, line: undefined };
    if (artwork.kind === "drawing" && artwork.scanArea) {
      const bounds = transformBounds(artwork.scanArea, [width / artwork.width, 0, 0, height / artwork.height, x, y]);
      const { transform } = this;
      const leveledBounds = boundsOnPage(bounds, transform, levelingRotation(transform));
      this.add({
        ...shown,
        bounds: boundsOnPage(bounds, transform),
        code: { hasLogo: false, transform, leveledBounds },
      });
      // A picture whose alt is empty says nothing, so it may be hidden.
    } else if (picture.alt !== "") this.add(shown);
  }

  private line(line: LineFrame, path: Path): void {
    for (const rule of line.behind ?? []) this.cover(coverOfRect(rule, rule.paint), path, "highlight");
    for (const picture of line.pictures ?? []) this.picture(picture, path);
    for (const glyphs of line.runs) {
      const run = runOnPage(glyphs, this.transform);
      const { bounds } = run;
      if (isSeeThrough(glyphs.paint, this.transform) || isEmpty(bounds)) continue;
      this.check(bounds, path, "This text overprints", (under) => {
        const { code } = under;
        if (code) return !code.hasLogo && reachesInto(leveledWith(code.transform, run), code.leveledBounds);
        if (!under.run || under.line === line || isWatermarkUnder(under.run, run)) return false;
        return overprints(run, under.run, this.tick);
      });
      this.add({ bounds, path, run, line });
    }
  }

  private box(box: BoxFrame): void {
    const { role, path, decoration, children } = box;
    if (role === "watermark" || role === "decoration") return;
    if (decoration?.background)
      this.cover(coverOfRect(box, decoration.background, decoration.radius), path, "background");
    this.walk(children, path);
    if (!decoration?.border || decoration.radius) return;
    const { x, y, width, height } = box;
    const { top, right, bottom, left } = decoration.border;
    const sides = [
      coverOfRect({ x, y, width, height: top.width }, top.paint),
      coverOfRect({ x, y: y + height - bottom.width, width, height: bottom.width }, bottom.paint),
      coverOfRect({ x, y, width: left.width, height }, left.paint),
      coverOfRect({ x: x + width - right.width, y, width: right.width, height }, right.paint),
    ];
    for (const side of sides) this.cover(side, path, "border");
  }

  private group(frame: GroupFrame, path: Path): void {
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
      if (frame.kind === "box") this.box(frame);
      else if (frame.kind === "group") this.group(frame, path);
      else if (frame.kind === "picture") this.picture(frame, path);
      else if (frame.kind === "rule") this.cover(coverOfRect(frame, frame.paint), path, "line");
      else {
        const line = frame.kind === "pending" ? frame.resolve(1) : frame;
        if (line) this.line(line, path);
      }
    }
  }
}

/** `regions` are in the order of drawing, without the page's background. */
export function findOverlaps(regions: readonly Frame[], tick: () => void): DiagnosticInit[] {
  const finder = new OverlapFinder(tick);
  finder.walk(regions, "");
  return [...finder.found.values()];
}
