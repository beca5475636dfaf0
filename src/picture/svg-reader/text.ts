// Draws a <text> element, in four steps:
//
// 1. `collectSpans` splits its characters into spans, each with one style and at most one position.
// 2. `placeSpans` shapes each span in the document's fonts, and sets the spans one after another.
// 3. `anchorChunk` aligns each chunk of spans by `text-anchor`.
// 4. `paintSpan` makes the graphics.

import { apply, type Bounds, NOWHERE, scaleOf, transformBounds, union } from "../../base/geometry.js";
import { compose, IDENTITY, type Matrix, rotation, scaling, translation } from "../../base/matrix.js";
import { EM, POINT } from "../../base/units.js";
import type { ShapedText } from "../../document/picture-source.js";
import type { Graphic, PathGraphic, TextGraphic } from "../../frame/drawing.js";
import { rectOutline } from "../outline.js";
import { isDisplayNone } from "./cascade.js";
import { applyEffects, applyOpacity, hasEffects } from "./effects.js";
import { applyPaintOrder, paintStylesOf, scaleStroke } from "./paint.js";
import {
  type DrawnElement,
  readAttribute,
  readLengthAttribute,
  type SvgScope,
  toUserUnits,
  withTransform,
} from "./scope.js";
import { readLength, readList, resolveLength } from "./values.js";
import type { SvgElement } from "./xml.js";

/** The attributes that give each character a position of its own, as in `x="10 20 30"`. */
const POSITION_ATTRIBUTES = ["x", "y", "dx", "dy", "rotate"] as const;
type PositionAttribute = (typeof POSITION_ATTRIBUTES)[number];

/** Consecutive characters that have one style. Only the first of them can have a position of its own. */
interface SvgTextSpan extends Partial<Record<PositionAttribute, number>> {
  text: string;
  readonly element: SvgElement;
  readonly scope: SvgScope;
  /** How far above the baseline the span stands. */
  readonly rise: number;
  readonly opacity: number;
  /** The enclosing elements inside the <text> that have a filter, a mask or the like, the innermost first. */
  readonly ancestorsWithEffects: readonly { readonly element: SvgElement; readonly scope: SvgScope }[];
}

/**
 * An element's positioning attributes. Each list has a number for each character, from the character at index `first`
 * on.
 */
interface PositionLists {
  readonly first: number;
  readonly values: ReadonlyMap<PositionAttribute, readonly number[]>;
}

const keepsSpaces = ({ style }: SvgScope) => /^(pre|pre-wrap|break-spaces)$/.test(style["white-space"]);

export function transformCase(text: string, { style }: SvgScope): string {
  if (style["text-transform"] === "none") return text;
  return style["text-transform"] === "uppercase" ? text.toUpperCase() : text.toLowerCase();
}

function readPositionLists(element: SvgElement, scope: SvgScope): PositionLists["values"] {
  const values = new Map<PositionAttribute, number[]>();
  for (const name of POSITION_ATTRIBUTES) {
    const list = readAttribute(element, name, scope.context, (text) => readList(text, readLength));
    if (list?.length)
      values.set(
        name,
        list.map((length) => toUserUnits(length, name, scope)),
      );
  }
  return values;
}

class SpanCollector {
  readonly spans: SvgTextSpan[] = [];
  private count = 0;
  private afterSpace = true;

  private add(original: string, base: Omit<SvgTextSpan, "text">, lists: readonly PositionLists[]): void {
    const { scope } = base;
    const { budget } = scope.context;
    const spaced = original.replace(/[\t\n]/g, " ");
    const collapsed = keepsSpaces(scope)
      ? spaced
      : spaced.replace(/ +/g, " ").replace(/^ /, this.afterSpace ? "" : " ");
    const text = transformCase(collapsed, scope);
    // Shaping takes far longer than reading.
    budget.spend(original.length + text.length * (20 + lists.length));
    if (text !== "") this.afterSpace = text.endsWith(" ");
    let span: SvgTextSpan | undefined;
    let endsWord = false;
    for (const character of text) {
      let position: Partial<Record<PositionAttribute, number>> | undefined;
      for (const { first, values } of lists) {
        for (const [name, list] of values) {
          const value = list[this.count - first] ?? (name === "rotate" ? list.at(-1) : undefined);
          if (value !== undefined) position = { ...position, [name]: value };
        }
      }
      this.count++;
      if (span && !position && !endsWord) span.text += character;
      else {
        budget.countElement();
        span = { ...base, ...position, text: character };
        this.spans.push(span);
      }
      endsWord = character === " " && scope.style["word-spacing"].amount !== 0;
    }
  }

  collect(base: Omit<SvgTextSpan, "text">, outer: readonly PositionLists[]): void {
    const { element, scope } = base;
    const { cascade, budget, diagnostics } = scope.context;
    const values = readPositionLists(element, scope);
    const lists = values.size > 0 ? [...outer, { first: this.count, values }] : outer;
    for (const part of element.content) {
      if (typeof part === "string") {
        this.add(part, base, lists);
        continue;
      }
      budget.countElement();
      const style = cascade.styleOf(part, scope.style);
      if (isDisplayNone(part, style)) continue;
      if (part.name === "textPath" || part.name === "tref")
        diagnostics.throwOrSkip(part, `a <${part.name}>`, "convert the text to paths");
      if (part.name !== "tspan" && part.name !== "a") continue;
      if (part.attributes.textLength) diagnostics.reportIgnored(part, '"textLength" on a <tspan>');
      const rise = base.rise + resolveLength(style["baseline-shift"], scope.style["font-size"], style["font-size"]);
      const child = { element: part, scope: { ...scope, style } };
      const ancestorsWithEffects = hasEffects(child.scope)
        ? [child, ...base.ancestorsWithEffects]
        : base.ancestorsWithEffects;
      this.collect({ ...child, rise, opacity: base.opacity * style.opacity, ancestorsWithEffects }, lists);
    }
  }
}

function collectSpans(element: SvgElement, scope: SvgScope): SvgTextSpan[] {
  const collector = new SpanCollector();
  collector.collect({ element, scope, rise: 0, opacity: 1, ancestorsWithEffects: [] }, []);
  const { spans } = collector;
  const last = spans.at(-1);
  if (last && !keepsSpaces(last.scope)) last.text = last.text.replace(/ $/, "");
  return spans.filter((span) => span.text !== "");
}

/**
 * All text is shaped at this size, in points, and then scaled. An SVG's own sizes may be far too small for layout
 * units.
 */
export const SHAPING_SIZE = 10;
/** In ems. */
const MIN_LETTER_SPACING = -0.2;

interface PlacedSpan {
  readonly span: SvgTextSpan;
  readonly shaped: ShapedText;
  /** The start of the span's baseline. */
  x: number;
  readonly y: number;
  readonly advance: number;
  /** In ems. */
  readonly ascent: number;
  readonly descent: number;
}

export function shapeSpan({ text, scope: { style, context } }: Pick<SvgTextSpan, "text" | "scope">): ShapedText {
  const size = style["font-size"];
  const font = style["font-family"].filter((family) => context.typesetter.hasFamily(family));
  const spacing = size > 0 ? resolveLength(style["letter-spacing"], size, size) / size : 0;
  const letterSpacing = Math.round(Math.max(MIN_LETTER_SPACING, Math.min(100, spacing)) * SHAPING_SIZE * POINT);
  const { runs, width } = context.typesetter.setText(text, {
    ...(font.length > 0 && { font }),
    size: SHAPING_SIZE * POINT,
    weight: style["font-weight"],
    style: style["font-style"],
    smallCaps: style["font-variant"].includes("small-caps"),
    letterSpacing,
    direction: style.direction,
  });
  // A browser adds letter spacing after the last letter too.
  return { runs, width: width + letterSpacing };
}

/**
 * How far the named baseline lies above the alphabetic one, in ems. Browsers derive it from the font's metrics in this
 * way.
 */
function baselineHeight(name: string, ascent: number, descent: number, capHeight: number): number {
  if (name === "central") return (ascent - descent) / 2;
  if (name === "middle") return 0.375 * capHeight;
  if (name === "hanging") return 0.8 * ascent;
  if (name === "mathematical") return ascent / 2;
  if (/before-edge|text-top/.test(name)) return ascent;
  return /after-edge|text-bottom|ideographic/.test(name) ? -descent : 0;
}

/** Returns the spans in chunks. A new chunk starts at each `x` or `y`, and each chunk is anchored by itself. */
function placeSpans(spans: readonly SvgTextSpan[]): PlacedSpan[][] {
  const chunks: PlacedSpan[][] = [];
  let [x, y] = [0, 0];
  for (const span of spans) {
    const { style } = span.scope;
    const size = style["font-size"];
    if (chunks.length === 0 || span.x !== undefined || span.y !== undefined) chunks.push([]);
    x = (span.x ?? x) + (span.dx ?? 0);
    y = (span.y ?? y) + (span.dy ?? 0);
    const shaped = shapeSpan(span);
    const metrics = shaped.runs[0]?.font.metrics ?? { ascent: EM, descent: 0, capHeight: EM };
    const [ascent, descent] = [metrics.ascent / EM, metrics.descent / EM];
    const alignment = style["alignment-baseline"];
    const baseline = alignment === "auto" || alignment === "baseline" ? style["dominant-baseline"] : alignment;
    const drop = size * baselineHeight(baseline, ascent, descent, metrics.capHeight / EM) - span.rise;
    const advance = (shaped.width * size) / (SHAPING_SIZE * POINT);
    chunks.at(-1)?.push({ span, shaped, x, y: y + drop, advance, ascent, descent });
    x += advance + (span.text.endsWith(" ") ? resolveLength(style["word-spacing"], size, size) : 0);
  }
  return chunks;
}

/** Our font may be wider than the one that the SVG was made with, but text seldom needs narrowing below this factor. */
const MIN_HORIZONTAL_SCALE = 0.8;

/**
 * The factor by which to narrow a line in a substitute font, so that the picture's edge does not cut it off. `from` and
 * `to` are the line's ends, as distances from its anchor at `x`.
 */
function narrowingFactor({ span: { scope }, x, y }: PlacedSpan, from: number, to: number): number {
  const { context, style, transform } = scope;
  if (style["font-family"].some((family) => context.typesetter.hasFamily(family))) return 1;
  const anchor = apply(transform, x, y);
  const shares = [from, to].flatMap((distance) =>
    apply(transform, x + distance, y).map((end, axis) => {
      const [start = 0, side = 0] = [anchor[axis], context.size[axis]];
      return end === start ? 1 : (Math.max(0, Math.min(side, end)) - start) / (end - start);
    }),
  );
  const share = Math.min(1, ...shares);
  return share >= MIN_HORIZONTAL_SCALE ? share : 1;
}

/** Moves a chunk to its anchor. Returns its horizontal scale, for its `textLength` or for a substitute font. */
function anchorChunk(chunk: readonly PlacedSpan[], length: number): number {
  const [first, last] = [chunk[0], chunk.at(-1)];
  if (!first || !last) return 1;
  const { direction, "text-anchor": side } = first.span.scope.style;
  const start = first.x;
  const width = last.x + last.advance - start;
  const share = side === "middle" ? 0.5 : Number((side === "end") === (direction === "ltr"));
  const stretch =
    length > 0 && width > 0 ? length / width : narrowingFactor(first, -share * width, (1 - share) * width);
  for (const placed of chunk) {
    const offset = direction === "ltr" ? placed.x - start : width - (placed.x - start) - placed.advance;
    placed.x = start + (offset - share * width) * stretch;
  }
  return stretch;
}

/** The height of each kind of `text-decoration` above the baseline, in ems. */
const DECORATIONS = Object.entries({ underline: -0.12, "line-through": 0.32, overline: 0.97 });
const DECORATION_WIDTH = 0.06;

export function paintSpan(
  { span, shaped }: { span: Omit<SvgTextSpan, "text" | "rise">; shaped: ShapedText },
  matrix: Matrix,
  bounds: Bounds,
): readonly Graphic[] {
  const { scope, element } = span;
  const { transform } = withTransform(scope, matrix, element);
  if (scope.style.visibility !== "visible" || scaleOf(transform) < 1e-9) return [];
  const { fill, stroke } = paintStylesOf(element, scope, bounds);
  const painted = { transform, fill, stroke: stroke && scaleStroke(stroke, SHAPING_SIZE / scope.style["font-size"]) };
  const lines = DECORATIONS.filter(([name]) => scope.style["text-decoration"].includes(name)).map(
    ([, height]): PathGraphic => {
      const outline = rectOutline(0, -height * SHAPING_SIZE, shaped.width / POINT, DECORATION_WIDTH * SHAPING_SIZE);
      return { kind: "shape", outline, evenOdd: false, ...painted };
    },
  );
  const textGraphic: TextGraphic = { kind: "text", runs: shaped.runs, isStrokeOnly: false, ...painted };
  const graphics = [textGraphic, ...lines].flatMap((graphic) => applyPaintOrder(graphic, scope));
  // The span's opacity already includes that of its ancestors.
  return span.ancestorsWithEffects.reduce(
    (inner, { element, scope }) =>
      applyEffects({ graphics: inner, bounds }, element, { ...scope, style: { ...scope.style, opacity: 1 } }),
    applyOpacity(graphics, span.opacity),
  );
}

export function drawText(element: SvgElement, scope: SvgScope): DrawnElement {
  const chunks = placeSpans(collectSpans(element, scope));
  const length = readLengthAttribute(scope, element, "textLength");
  if (length > 0 && chunks.length > 1)
    scope.context.diagnostics.reportIgnored(element, '"textLength" on text with several places');
  let bounds = NOWHERE;
  const pieces = chunks.flatMap((chunk) => {
    const stretch = anchorChunk(chunk, chunks.length === 1 ? length : 0);
    return chunk.map((placed) => {
      const { span, shaped, x, y, ascent, descent } = placed;
      const scale = span.scope.style["font-size"] / SHAPING_SIZE;
      const turn = span.rotate ? rotation(span.rotate) : IDENTITY;
      const matrix = [translation(x, y), turn, scaling(scale * stretch, scale)].reduce(compose);
      bounds = union(
        bounds,
        transformBounds([0, -ascent * SHAPING_SIZE, shaped.width / POINT, descent * SHAPING_SIZE], matrix),
      );
      return { placed, matrix };
    });
  });
  scope.context.contentBounds.push(transformBounds(bounds, scope.transform));
  return { graphics: pieces.flatMap(({ placed, matrix }) => paintSpan(placed, matrix, bounds)), bounds };
}
