// Tests whether the glyphs of a run are overprinted by other glyphs, or hidden by an opaque area. The bounds of the
// runs are compared first, and glyph outlines only where those intersect.

import type { Bounds } from "../base/geometry.js";
import { FilledArea, hullOf, intersectBounds, intersects, scaleOf } from "../base/geometry.js";
import type { Matrix } from "../base/matrix.js";
import { compose } from "../base/matrix.js";
import { EM } from "../base/units.js";
import type { GlyphRun } from "../frame/glyphs.js";
import { type PageTransform, visiblePolygon } from "../frame/group.js";
import { placeGlyphs } from "../frame/place-glyphs.js";
import { OutlineBuilder } from "../picture/outline.js";
import { boundsOnPage, heightOf, levelingRotation, type OpaqueArea, splitIntoCells, widthOf } from "./opaque-area.js";

/** Glyphs that overlap by less than this only touch, as in tightly set lines. It is in ems of the smaller text. */
const TOUCH_TOLERANCE = { horizontal: 0.05, vertical: 0.2 };
/** An area that is thinner than this many ems, such as a strike-through line, leaves text readable. */
const MIN_HIDING_THICKNESS = 0.4;

/** A run of text at its place on the page. */
export interface RunOnPage {
  readonly run: GlyphRun;
  readonly transform: PageTransform;
  /** From the run's coordinates to those of `bounds`. */
  readonly matrix: Matrix;
  readonly size: number;
  /** The approximate bounds of its glyphs, without accents. They need no glyph outlines, which are slow to load. */
  readonly bounds: Bounds;
}

/** With `rotation`, the result describes the run on a page that is rotated by that. */
export function runOnPage(run: GlyphRun, transform: PageTransform, rotation?: Matrix): RunOnPage {
  const { x, width, baseline, size } = run;
  const bounds = boundsOnPage([x, baseline - 0.78 * size, x + width, baseline + 0.22 * size], transform, rotation);
  const matrix = rotation ? compose(rotation, transform.matrix) : transform.matrix;
  return { run, transform, matrix, size: size * scaleOf(transform.matrix), bounds };
}

/** The last result of `leveledWith` for each run, so that its glyph shapes are not made again for each comparison. */
const lastLeveled = new WeakMap<RunOnPage, { readonly key: string; readonly leveled: RunOnPage }>();

/**
 * The run on a page that is rotated until the content of `reference` is level. The tolerances here differ along and
 * across a line, and the upright bounds of a slanted line are far larger than its ink.
 */
export function leveledWith(reference: PageTransform, placed: RunOnPage): RunOnPage {
  const rotation = levelingRotation(reference);
  if (!rotation) return placed;
  const key = rotation.join();
  const last = lastLeveled.get(placed);
  if (last?.key === key) return last.leveled;
  const leveled = runOnPage(placed.run, placed.transform, rotation);
  lastLeveled.set(placed, { key, leveled });
  return leveled;
}

const glyphsByRun = new WeakMap<RunOnPage, readonly FilledArea[]>();

/** The shapes of a run's glyphs on the page. Lines of dots or underscores are left out: a form is filled in over them. */
function glyphsOf(placed: RunOnPage): readonly FilledArea[] {
  const { run, matrix, transform } = placed;
  const { font, size } = run;
  const glyphs =
    glyphsByRun.get(placed) ??
    placeGlyphs(run).flatMap(([id, x, y], index, all) => {
      const { commands, unitsPerEm } = font.outline(id);
      const builder = new OutlineBuilder();
      for (const { command, args } of commands) {
        const [a = 0, b = 0, c = 0, d = 0, e = 0, f = 0] = args;
        if (command === "moveTo") builder.move(a, b);
        else if (command === "lineTo") builder.line(a, b);
        else if (command === "bezierCurveTo") builder.curve(a, b, c, d, e, f);
        else if (command === "quadraticCurveTo")
          builder.curve((builder.x + 2 * a) / 3, (builder.y + 2 * b) / 3, (c + 2 * a) / 3, (d + 2 * b) / 3, c, d);
      }
      const scale = size / unitsPerEm;
      const toRun: Matrix = [scale, 0, 0, -scale, run.x + (x * size) / EM, run.baseline + (y * size) / EM];
      const outline = builder.finish();
      if (transform.clip && visiblePolygon(hullOf(outline, toRun), transform).length === 0) return [];
      const shape = new FilledArea({ outline, evenOdd: false, transform: compose(matrix, toRun) }, () => {});
      const repeats = all.slice(Math.max(0, index - 4), index + 5).filter(([other]) => other === id).length;
      const isFillInLine = repeats >= 5 && heightOf(hullOf(outline, toRun)) < TOUCH_TOLERANCE.vertical * size;
      return widthOf(shape.bounds) > 0 && !isFillInLine ? [shape] : [];
    });
  glyphsByRun.set(placed, glyphs);
  return glyphs;
}

function glyphsOverlap(first: FilledArea, second: FilledArea, size: number): boolean {
  const intersection = intersectBounds(first.bounds, second.bounds);
  // A small glyph, such as a minus or a decimal point, is unreadable as soon as half of it is overprinted.
  const exceeds = (lengthOf: (bounds: Bounds) => number, ems: number) =>
    lengthOf(intersection) > Math.min(ems * size, lengthOf(first.bounds) / 2, lengthOf(second.bounds) / 2);
  if (!exceeds(widthOf, TOUCH_TOLERANCE.horizontal) || !exceeds(heightOf, TOUCH_TOLERANCE.vertical)) return false;
  return splitIntoCells(intersection, 8).some(
    (cell) => first.coverageOf(cell) !== "outside" && second.coverageOf(cell) !== "outside",
  );
}

export function overprints(later: RunOnPage, earlier: RunOnPage, tick: () => void): boolean {
  const [over, under] = [leveledWith(later.transform, later), leveledWith(later.transform, earlier)];
  const size = Math.min(over.size, under.size);
  const intersection = intersectBounds(over.bounds, under.bounds);
  if (
    widthOf(intersection) <= TOUCH_TOLERANCE.horizontal * size ||
    heightOf(intersection) <= TOUCH_TOLERANCE.vertical * size
  )
    return false;
  const glyphsInIntersection = (run: RunOnPage) =>
    glyphsOf(run).filter(({ bounds }) => bounds[0] < intersection[2] && bounds[2] > intersection[0]);
  const others = glyphsInIntersection(under);
  return glyphsInIntersection(over).some((glyph) => {
    tick();
    return others.some((other) => intersects(glyph.bounds, other.bounds) && glyphsOverlap(glyph, other, size));
  });
}

/** Whether a run overlaps an area by more than the tolerance for touching. */
export function reachesInto(run: RunOnPage, area: Bounds): boolean {
  const intersection = intersectBounds(area, run.bounds);
  return (
    widthOf(intersection) > TOUCH_TOLERANCE.horizontal * run.size &&
    heightOf(intersection) > TOUCH_TOLERANCE.vertical * run.size
  );
}

export function hidesGlyphs(opaqueArea: OpaqueArea, run: RunOnPage): boolean {
  if (opaqueArea.thickness < MIN_HIDING_THICKNESS * run.size) return false;
  if (!reachesInto(run, opaqueArea.bounds)) return false;
  return glyphsOf(run).some(({ bounds }) => intersects(bounds, opaqueArea.bounds) && opaqueArea.hides(bounds));
}
