// Whether the letters of a run of text are spoilt by other letters, or hidden.

import type { Bounds } from "../base/geometry.js";
import { FilledArea, hullOf, intersects, scaleOf } from "../base/geometry.js";
import type { Matrix } from "../base/matrix.js";
import { compose } from "../base/matrix.js";
import { EM } from "../base/units.js";
import type { GlyphRun } from "../frame/glyphs.js";
import { type PageTransform, visiblePolygon } from "../frame/group.js";
import { placeGlyphs } from "../frame/place-glyphs.js";
import { OutlineBuilder } from "../picture/outline.js";
import { boundsOnPage, type Cover, cellsOf, commonPart, heightOf, levelingRotation, widthOf } from "./cover.js";

/** In ems of the smaller text. Letters that reach into each other by less only touch, as in lines that are set tightly. */
const TOUCHING = { across: 0.05, down: 0.2 };
/** In ems. Anything thinner, such as a line that strikes text out, leaves it readable. */
const THINNEST_COVER = 0.4;

/** A run of text at its place on the page. */
export interface RunOnPage {
  readonly run: GlyphRun;
  readonly transform: PageTransform;
  /** From the run's coordinates to those of `bounds`. */
  readonly matrix: Matrix;
  readonly size: number;
  /** Where it has ink, but for accents and the like. Finding this needs no outlines, which are slow to load. */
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
      const tracer = new OutlineBuilder();
      for (const { command, args } of commands) {
        const [a = 0, b = 0, c = 0, d = 0, e = 0, f = 0] = args;
        if (command === "moveTo") tracer.move(a, b);
        else if (command === "lineTo") tracer.line(a, b);
        else if (command === "bezierCurveTo") tracer.curve(a, b, c, d, e, f);
        else if (command === "quadraticCurveTo")
          tracer.curve((tracer.x + 2 * a) / 3, (tracer.y + 2 * b) / 3, (c + 2 * a) / 3, (d + 2 * b) / 3, c, d);
      }
      const scale = size / unitsPerEm;
      const toRun: Matrix = [scale, 0, 0, -scale, run.x + (x * size) / EM, run.baseline + (y * size) / EM];
      const outline = tracer.finish();
      if (transform.clip && visiblePolygon(hullOf(outline, toRun), transform).length === 0) return [];
      const shape = new FilledArea({ outline, evenOdd: false, transform: compose(matrix, toRun) }, () => {});
      const repeats = all.slice(Math.max(0, index - 4), index + 5).filter(([other]) => other === id).length;
      const isBlank = repeats >= 5 && heightOf(hullOf(outline, toRun)) < TOUCHING.down * size;
      return widthOf(shape.bounds) > 0 && !isBlank ? [shape] : [];
    });
  glyphsByRun.set(placed, glyphs);
  return glyphs;
}

function inksMeet(first: FilledArea, second: FilledArea, size: number): boolean {
  const common = commonPart(first.bounds, second.bounds);
  // A small glyph, such as a minus or a decimal point, is spoilt as soon as half of it is.
  const exceeds = (lengthOf: (bounds: Bounds) => number, ems: number) =>
    lengthOf(common) > Math.min(ems * size, lengthOf(first.bounds) / 2, lengthOf(second.bounds) / 2);
  if (!exceeds(widthOf, TOUCHING.across) || !exceeds(heightOf, TOUCHING.down)) return false;
  return cellsOf(common, 8).some(
    (cell) => first.coverageOf(cell) !== "outside" && second.coverageOf(cell) !== "outside",
  );
}

export function overprints(later: RunOnPage, earlier: RunOnPage, tick: () => void): boolean {
  const [over, under] = [leveledWith(later.transform, later), leveledWith(later.transform, earlier)];
  const size = Math.min(over.size, under.size);
  const common = commonPart(over.bounds, under.bounds);
  if (widthOf(common) <= TOUCHING.across * size || heightOf(common) <= TOUCHING.down * size) return false;
  const near = (run: RunOnPage) => glyphsOf(run).filter(({ bounds }) => bounds[0] < common[2] && bounds[2] > common[0]);
  const others = near(under);
  return near(over).some((glyph) => {
    tick();
    return others.some((other) => intersects(glyph.bounds, other.bounds) && inksMeet(glyph, other, size));
  });
}

/** Whether a run does more than touch an area. */
export function reachesInto(run: RunOnPage, area: Bounds): boolean {
  const common = commonPart(area, run.bounds);
  return widthOf(common) > TOUCHING.across * run.size && heightOf(common) > TOUCHING.down * run.size;
}

export function hidesGlyphs(cover: Cover, run: RunOnPage): boolean {
  if (cover.thickness < THINNEST_COVER * run.size) return false;
  if (!reachesInto(run, cover.bounds)) return false;
  return glyphsOf(run).some(({ bounds }) => intersects(bounds, cover.bounds) && cover.hides(bounds));
}
