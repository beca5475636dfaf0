// Draws a <foreignObject> that holds a label in simple HTML, as Mermaid and draw.io write them. boxes.ts reads the HTML,
// layout.ts places it, and this file fits it into its <foreignObject> and paints it.
//
// A diagram's maker sized each <foreignObject> for its text in a font that we may not have. In a substitute font, text
// that would be cut off is narrowed until it fits, and text that is smaller stays in the middle.

import { type Bounds, contains, intersectBounds, transformBounds } from "../../../base/geometry.js";
import { compose, scaling, translation } from "../../../base/matrix.js";
import { SIDES } from "../../../css/shorthands.js";
import type { Graphic } from "../../../frame/drawing.js";
import type { Rect } from "../../../frame/frame.js";
import { makePathGraphic } from "../../graphics.js";
import { rectOutline } from "../../outline.js";
import { applyEffects, applyOpacity } from "../effects.js";
import { resolveColor } from "../paint.js";
import type { SvgColor } from "../properties.js";
import { type DrawnElement, NOTHING_DRAWN, type SvgScope } from "../scope.js";
import { paintSpan, SHAPING_SIZE, shapeSpan } from "../text.js";
import { px } from "../values.js";
import { areaOf, boundsOfRect, clipGraphics, hasArea, readRect } from "../viewport.js";
import type { SvgElement } from "../xml.js";
import { readBoxStyle, UnsupportedHtml } from "./box-style.js";
import { buildBox, type LabelBox } from "./boxes.js";
import { LabelLayout } from "./layout.js";
import type { PlacedLabelBox, PlacedLabelPart, PlacedLabelText } from "./lines.js";

/** Two fonts' widths differ by less than this factor. Text that needs more is cut off in a browser too. */
const MIN_NARROWING = 0.7;
/** Where a style cuts text off, it may be meant to. So only the usual difference between two fonts is made up for. */
const MIN_NARROWING_UNDER_CSS = 0.88;
/** The search for the narrowing halves its range this many times. */
const SEARCH_STEPS = 6;
const EVERYWHERE: Bounds = [-Infinity, -Infinity, Infinity, Infinity];
const GENERIC_FAMILY = /^(serif|sans-serif|monospace|cursive|fantasy|system-ui|ui-.*)$/i;

/** A part of the label with its place in user space, and the area that the boxes round it let it show in. */
interface ClippedPart<Part = PlacedLabelPart> {
  readonly part: Part;
  readonly clip: Bounds;
}

const clipsContent = ({ style }: SvgScope) => style.overflow !== "visible";

function childrenOf({ part, clip }: ClippedPart<PlacedLabelBox>): ClippedPart[] {
  const inner = clipsContent(part.box.scope) ? intersectBounds(clip, boundsOfRect(part)) : clip;
  return part.children.map((child) => ({ part: { ...child, x: part.x + child.x, y: part.y + child.y }, clip: inner }));
}

function textsOf({ part, clip }: ClippedPart): ClippedPart<PlacedLabelText>[] {
  if (part.kind === "box") return childrenOf({ part, clip }).flatMap(textsOf);
  return part.text.trim() === "" ? [] : [{ part, clip }];
}

/** Whether text can be read whole. A tight box may cut the tips of its letters, which we then draw. */
function isWhole({ part: { x, y, width, span }, clip }: ClippedPart<PlacedLabelText>): boolean {
  const size = span.scope.style["font-size"];
  return contains(clip, [x + size / 50, y - size / 2, x + width - size / 50, y - size / 8]);
}

function hasSubstituteFont({ part: { span } }: ClippedPart<PlacedLabelText>): boolean {
  const [family] = span.scope.style["font-family"];
  return !family || GENERIC_FAMILY.test(family) || !span.scope.context.typesetter.hasFamily(family);
}

/** Mermaid's label is one table or cell that shrinks to fit its text, in a <foreignObject> of exactly that size. */
function isMeasured({ scope, children: [only, second] }: LabelBox): boolean {
  return clipsContent(scope) && only?.kind === "box" && !second && only.scope.style.display.startsWith("table");
}

function hasClipInside({ children }: LabelBox): boolean {
  const inner = children.flatMap((child) => (child.kind === "box" ? child : child.items));
  return inner.some((each) => each.kind === "box" && (clipsContent(each.scope) || hasClipInside(each)));
}

/** Gives a measured label that is somewhat smaller in our font its width again, and centres it vertically. */
function fillMeasuredBox(root: PlacedLabelBox, layout: LabelLayout): PlacedLabelBox {
  const [only] = root.children;
  if (only?.kind !== "box") return root;
  if (only.width < MIN_NARROWING * root.width || only.height < root.height / 2) return root;
  const filled = only.width < root.width ? layout.layoutBox(only.box, root, "fill") : only;
  return { ...root, children: [{ ...filled, x: only.x, y: only.y + Math.max(0, root.height - filled.height) / 2 }] };
}

function fitLabel(box: LabelBox, rect: Rect): { root: PlacedLabelBox; narrowing: number } {
  const attempt = (narrowing: number) => {
    const layout = new LabelLayout(narrowing);
    const root = { ...layout.layoutBox(box, rect, "shrink"), x: rect.x, y: rect.y };
    const texts = textsOf({ part: root, clip: EVERYWHERE });
    return { layout, root, narrowing, texts, fits: texts.every(isWhole) };
  };
  const natural = attempt(1);
  // The diagram's maker may have lacked the font that it names, so a measured label never relies on that name.
  if (!isMeasured(box) && !natural.texts.some(hasSubstituteFont)) return natural;
  let best = natural.fits ? natural : attempt(hasClipInside(box) ? MIN_NARROWING_UNDER_CSS : MIN_NARROWING);
  if (!best.fits) return natural;
  for (let [step, tooWide] = [0, 1]; step < SEARCH_STEPS && !natural.fits; step++) {
    const middle = attempt((best.narrowing + tooWide) / 2);
    if (middle.fits) best = middle;
    else tooWide = middle.narrowing;
  }
  return { ...best, root: isMeasured(box) ? fillMeasuredBox(best.root, best.layout) : best.root };
}

function clipTo(graphics: readonly Graphic[], [x, y, right, bottom]: Bounds, scope: SvgScope): readonly Graphic[] {
  const rect = { x, y, width: right - x, height: bottom - y };
  return hasArea(rect) ? clipGraphics(graphics, areaOf(rect, scope)) : [];
}

function fillRect(rect: Rect, color: SvgColor, clip: Bounds, scope: SvgScope, radius = 0): readonly Graphic[] {
  const paint = resolveColor(color, scope.style, scope);
  if (paint.alpha === 0 || scope.style.visibility !== "visible" || !hasArea(rect)) return [];
  const corner = Math.min(radius, rect.width / 2, rect.height / 2);
  const outline = rectOutline(rect.x, rect.y, rect.width, rect.height, corner, corner);
  const graphics = [{ ...makePathGraphic(outline, paint), transform: scope.transform }];
  return contains(clip, boundsOfRect(rect)) ? graphics : clipTo(graphics, clip, scope);
}

function paintBorders({ part, clip }: ClippedPart<PlacedLabelBox>): Graphic[] {
  const { x, y, width, height, box } = part;
  return SIDES.flatMap((side) => {
    const { width: thickness, color } = box.style.borders[side];
    const rect =
      side === "top" || side === "bottom"
        ? { x, y: side === "top" ? y : y + height - thickness, width, height: thickness }
        : { x: side === "left" ? x : x + width - thickness, y, width: thickness, height };
    return fillRect(rect, color, clip, box.scope);
  });
}

function paintText({ part, clip }: ClippedPart<PlacedLabelText>, narrowing: number): readonly Graphic[] {
  const { span, text, x, y, width } = part;
  const { element, opacity, highlights, ascent, descent } = span;
  const rect = { x, y: y - ascent, width, height: ascent + descent };
  const behind = highlights.flatMap((each) => fillRect(rect, each.style["background-color"], clip, each));
  const { style, context, transform } = span.scope;
  if (text === "" || style["font-size"] === 0) return applyOpacity(behind, opacity);
  // HTML text has the paint of `color`, and no stroke.
  const scope: SvgScope = {
    ...span.scope,
    style: {
      ...style,
      direction: part.direction ?? style.direction,
      fill: style.color,
      "fill-opacity": 1,
      stroke: "none",
    },
  };
  const scale = style["font-size"] / SHAPING_SIZE;
  const graphics = paintSpan(
    { span: { element, scope, opacity, ancestorsWithEffects: [] }, shaped: shapeSpan({ text, scope }) },
    compose(translation(x, y), scaling(scale * narrowing, scale)),
    boundsOfRect(rect),
  );
  context.contentBounds.push(transformBounds(boundsOfRect(rect), transform));
  return [...applyOpacity(behind, opacity), ...(isWhole({ part, clip }) ? graphics : clipTo(graphics, clip, scope))];
}

function paintBox({ part, clip }: ClippedPart<PlacedLabelBox>, narrowing: number): readonly Graphic[] {
  const { scope, style } = part.box;
  const content = childrenOf({ part, clip }).flatMap(({ part: child, clip }) => {
    if (child.kind === "text") return paintText({ part: child, clip }, narrowing);
    const graphics = paintBox({ part: child, clip }, narrowing);
    return applyEffects({ graphics, bounds: boundsOfRect(child) }, child.box.element, child.box.scope);
  });
  const background = fillRect(part, scope.style["background-color"], clip, scope, style.radius);
  return [...background, ...paintBorders({ part, clip }), ...content];
}

/** Draws a <foreignObject>, or returns what in it cannot be drawn. */
export function drawLabel(element: SvgElement, scope: SvgScope): DrawnElement | UnsupportedHtml {
  if (scope.purpose === "clip") return NOTHING_DRAWN;
  const rect = readRect(scope, () => element, px(0), px(0));
  try {
    const sizes = { width: px(rect.width), height: px(rect.height) };
    const box = buildBox(element, scope, { ...readBoxStyle(element, scope.style), sizes });
    const { root, narrowing } = fitLabel(box, rect);
    const whole = { part: root, clip: EVERYWHERE };
    if (hasArea(rect) || !clipsContent(scope))
      return { graphics: paintBox(whole, narrowing), bounds: boundsOfRect(rect) };
    // A program that could not measure its text writes a size of 0.
    const hasText = textsOf(whole).some(({ part }) => part.span.scope.style.visibility === "visible");
    return hasText ? new UnsupportedHtml(element, "text but no size") : NOTHING_DRAWN;
  } catch (error) {
    if (error instanceof UnsupportedHtml) return error;
    throw error;
  }
}
