// Whether the letters of a run of text are spoilt by other letters, or hidden.

import type { Bounds } from "../base/geometry.js";
import { FilledArea, intersects, scaleOf } from "../base/geometry.js";
import type { Matrix } from "../base/matrix.js";
import { compose } from "../base/matrix.js";
import { EM } from "../base/units.js";
import type { GlyphRun } from "../frame/glyphs.js";
import type { PageTransform } from "../frame/group.js";
import { placeGlyphs } from "../frame/place-glyphs.js";
import { OutlineBuilder } from "../picture/outline.js";
import { boundsOnPage, type Cover, cellsOf, commonPart, heightOf, widthOf } from "./cover.js";

/** In ems of the smaller text. Letters that reach into each other by less only touch, as in lines that are set tightly. */
const TOUCHING = { across: 0.05, down: 0.2 };
/** In ems. Anything thinner, such as a line that strikes text out, leaves it readable. */
const THINNEST_COVER = 0.4;

/** A run of text at its place on the page. */
export interface RunOnPage {
  readonly run: GlyphRun;
  readonly matrix: Matrix;
  readonly size: number;
  /** Where it has ink, but for accents and the like. Finding this needs no outlines, which are slow to load. */
  readonly bounds: Bounds;
}

export function runOnPage(run: GlyphRun, transform: PageTransform): RunOnPage {
  const { x, width, baseline, size } = run;
  const bounds = boundsOnPage([x, baseline - 0.78 * size, x + width, baseline + 0.22 * size], transform);
  return { run, matrix: transform.matrix, size: size * scaleOf(transform.matrix), bounds };
}

const glyphsByRun = new WeakMap<RunOnPage, readonly FilledArea[]>();

/** The shapes of a run's glyphs on the page. Lines of dots or underscores are left out: a form is filled in over them. */
function glyphsOf(placed: RunOnPage): readonly FilledArea[] {
  const { run, matrix } = placed;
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
      const transform = compose(matrix, [scale, 0, 0, -scale, run.x + (x * size) / EM, run.baseline + (y * size) / EM]);
      const shape = new FilledArea({ outline: tracer.finish(), evenOdd: false, transform }, () => {});
      const repeats = all.slice(Math.max(0, index - 4), index + 5).filter(([other]) => other === id).length;
      const isBlank = repeats >= 5 && heightOf(shape.bounds) < TOUCHING.down * size;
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

export function overprints(over: RunOnPage, under: RunOnPage, tick: () => void): boolean {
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
  if (Math.min(widthOf(cover.bounds), heightOf(cover.bounds)) < THINNEST_COVER * run.size) return false;
  if (!reachesInto(run, cover.bounds)) return false;
  return glyphsOf(run).some(({ bounds }) => intersects(bounds, cover.bounds) && cover.hides(bounds));
}
