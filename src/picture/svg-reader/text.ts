// The second phase of a <text>: its spans are set in the document's fonts, placed and painted.

import { apply, type Bounds, NOWHERE, scaleOf, transformBounds, union } from "../../base/geometry.js";
import { compose, IDENTITY, type Matrix, rotation, scaling, translation } from "../../base/matrix.js";
import { EM, POINT } from "../../base/units.js";
import type { SetText } from "../../document/picture.js";
import type { Lettering, Mark, Shape } from "../../frame/drawing.js";
import { rectOutline } from "../outline.js";
import { applyOpacity, withEffects } from "./effects.js";
import { inksOf, inPaintOrder, scaledPen } from "./inks.js";
import { type Drawn, lengthIn, type Scope, transformed } from "./scope.js";
import { type Span, spansOf } from "./spans.js";
import { resolve } from "./values.js";
import type { Element } from "./xml.js";

/** All text is set at this size, in points, and then scaled: an SVG's own sizes may be far too small for layout units. */
const SIZE = 10;
const TIGHTEST = -0.2;

interface Placed {
  readonly span: Span;
  readonly set: SetText;
  /** Of the start of its baseline. */
  x: number;
  readonly y: number;
  readonly advance: number;
  /** In ems. */
  readonly ascent: number;
  readonly descent: number;
}

function setSpan({ text, scope: { style, reading } }: Span): SetText {
  const size = style["font-size"];
  const font = style["font-family"].filter((family) => reading.typesetter.hasFamily(family));
  const spacing = size > 0 ? resolve(style["letter-spacing"], size, size) / size : 0;
  const letterSpacing = Math.round(Math.max(TIGHTEST, Math.min(100, spacing)) * SIZE * POINT);
  const { runs, width } = reading.typesetter.setText(text, {
    ...(font.length > 0 && { font }),
    size: SIZE * POINT,
    weight: style["font-weight"],
    style: style["font-style"],
    smallCaps: style["font-variant"].includes("small-caps"),
    letterSpacing,
    direction: style.direction,
  });
  // A browser spaces the last letter too.
  return { runs, width: width + letterSpacing };
}

/** How far the named baseline lies above the alphabetic one, in ems, as browsers make it up from a font's metrics. */
function baselineHeight(name: string, ascent: number, descent: number, capHeight: number): number {
  if (name === "central") return (ascent - descent) / 2;
  if (name === "middle") return 0.375 * capHeight;
  if (name === "hanging") return 0.8 * ascent;
  if (name === "mathematical") return ascent / 2;
  if (/before-edge|text-top/.test(name)) return ascent;
  return /after-edge|text-bottom|ideographic/.test(name) ? -descent : 0;
}

/** In chunks, each of which starts at an `x` or a `y` and is anchored by itself. */
function place(spans: readonly Span[]): Placed[][] {
  const chunks: Placed[][] = [];
  let [x, y] = [0, 0];
  for (const span of spans) {
    const { style } = span.scope;
    const size = style["font-size"];
    if (chunks.length === 0 || span.x !== undefined || span.y !== undefined) chunks.push([]);
    x = (span.x ?? x) + (span.dx ?? 0);
    y = (span.y ?? y) + (span.dy ?? 0);
    const set = setSpan(span);
    const metrics = set.runs[0]?.font.metrics ?? { ascent: EM, descent: 0, capHeight: EM };
    const [ascent, descent] = [metrics.ascent / EM, metrics.descent / EM];
    const own = style["alignment-baseline"];
    const baseline = own === "auto" || own === "baseline" ? style["dominant-baseline"] : own;
    const drop = size * baselineHeight(baseline, ascent, descent, metrics.capHeight / EM) - span.rise;
    const advance = (set.width * size) / (SIZE * POINT);
    chunks.at(-1)?.push({ span, set, x, y: y + drop, advance, ascent, descent });
    x += advance + (span.text.endsWith(" ") ? resolve(style["word-spacing"], size, size) : 0);
  }
  return chunks;
}

/** Our font may be wider than the one that the SVG was made with, but hardly by more than this. */
const NARROWEST = 0.8;

/**
 * How much to narrow a line in a substitute font so that the picture's edge does not cut it. `from` and `to` are its
 * ends, as distances from its anchor at `x`.
 */
function narrowing({ span: { scope }, x, y }: Placed, from: number, to: number): number {
  const { reading, style, transform } = scope;
  if (style["font-family"].some((family) => reading.typesetter.hasFamily(family))) return 1;
  const anchor = apply(transform, x, y);
  const shares = [from, to].flatMap((distance) =>
    apply(transform, x + distance, y).map((end, axis) => {
      const [start = 0, side = 0] = [anchor[axis], reading.size[axis]];
      return end === start ? 1 : (Math.max(0, Math.min(side, end)) - start) / (end - start);
    }),
  );
  const share = Math.min(1, ...shares);
  return share >= NARROWEST ? share : 1;
}

/** Moves a chunk to its anchor, and gives how much wider it must be to have the `length` asked for. */
function anchor(chunk: readonly Placed[], length: number): number {
  const [first, last] = [chunk[0], chunk.at(-1)];
  if (!first || !last) return 1;
  const { direction, "text-anchor": side } = first.span.scope.style;
  const start = first.x;
  const width = last.x + last.advance - start;
  const share = side === "middle" ? 0.5 : Number((side === "end") === (direction === "ltr"));
  const stretch = length > 0 && width > 0 ? length / width : narrowing(first, -share * width, (1 - share) * width);
  for (const placed of chunk) {
    const offset = direction === "ltr" ? placed.x - start : width - (placed.x - start) - placed.advance;
    placed.x = start + (offset - share * width) * stretch;
  }
  return stretch;
}

/** Where each line lies above the baseline, in ems. */
const DECORATIONS = Object.entries({ underline: -0.12, "line-through": 0.32, overline: 0.97 });
const LINE_WIDTH = 0.06;

function paint({ span, set }: Placed, matrix: Matrix, bounds: Bounds): readonly Mark[] {
  const { scope, element } = span;
  const { transform } = transformed(scope, matrix, element);
  if (scope.style.visibility !== "visible" || scaleOf(transform) < 1e-9) return [];
  const { fill, stroke } = inksOf(element, scope, bounds);
  const painted = { transform, fill, stroke: stroke && scaledPen(stroke, SIZE / scope.style["font-size"]) };
  const lines = DECORATIONS.filter(([name]) => scope.style["text-decoration"].includes(name)).map(
    ([, height]): Shape => {
      const outline = rectOutline(0, -height * SIZE, set.width / POINT, LINE_WIDTH * SIZE);
      return { kind: "shape", outline, evenOdd: false, ...painted };
    },
  );
  const lettering: Lettering = { kind: "text", runs: set.runs, echo: false, ...painted };
  const marks = [lettering, ...lines].flatMap((mark) => inPaintOrder(mark, scope));
  // The span's opacity already includes that of its holders.
  return span.holders.reduce(
    (inner, { element, scope }) =>
      withEffects({ marks: inner, bounds }, element, { ...scope, style: { ...scope.style, opacity: 1 } }),
    applyOpacity(marks, span.opacity),
  );
}

export function drawText(element: Element, scope: Scope): Drawn {
  const chunks = place(spansOf(element, scope));
  const length = lengthIn(scope, element, "textLength");
  if (length > 0 && chunks.length > 1) scope.reading.ledger.ignore(element, '"textLength" on text with several places');
  let bounds = NOWHERE;
  const pieces = chunks.flatMap((chunk) => {
    const stretch = anchor(chunk, chunks.length === 1 ? length : 0);
    return chunk.map((placed) => {
      const { span, set, x, y, ascent, descent } = placed;
      const scale = span.scope.style["font-size"] / SIZE;
      const turn = span.rotate ? rotation(span.rotate) : IDENTITY;
      const matrix = [translation(x, y), turn, scaling(scale * stretch, scale)].reduce(compose);
      bounds = union(bounds, transformBounds([0, -ascent * SIZE, set.width / POINT, descent * SIZE], matrix));
      return { placed, matrix };
    });
  });
  scope.reading.contentBounds.push(transformBounds(bounds, scope.transform));
  return { marks: pieces.flatMap(({ placed, matrix }) => paint(placed, matrix, bounds)), bounds };
}
