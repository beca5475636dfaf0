// Walks through an SVG's elements and draws each. The containers are drawn here: <g>, <svg>, <symbol>, <use> and
// <switch>.

import { NOWHERE, scaleOf, transformBounds, union } from "../../base/geometry.js";
import { LIMITS } from "../../base/limits.js";
import { about, compose, IDENTITY, type Matrix, translation } from "../../base/matrix.js";
import type { Graphic } from "../../frame/drawing.js";
import type { Rect } from "../../frame/frame.js";
import { combinedTransform, isDisplayNone } from "./cascade.js";
import { applyEffects } from "./effects.js";
import { drawImage } from "./image.js";
import { UnsupportedHtml } from "./label/box-style.js";
import { drawLabel } from "./label/label.js";
import {
  type DrawnElement,
  describeBrokenReference,
  findReferenced,
  followReference,
  NOTHING_DRAWN,
  readLengthAttribute,
  type SvgScope,
  withTransform,
} from "./scope.js";
import { drawShape, geometryOf, SHAPES } from "./shape-elements.js";
import { drawText } from "./text.js";
import { resolveLength } from "./values.js";
import { clipToViewport, hasArea, readRect, viewOf } from "./viewport.js";
import { HTML_NAMESPACE, type SvgElement, type SvgTree } from "./xml.js";

/** Elements that draw nothing where they are written. Scripts and animations are reported for the SVG as a whole. */
const NON_RENDERING =
  /:|^(defs|title|desc|metadata|style|script|symbol|clipPath|mask|marker|pattern|filter|(linear|radial)Gradient|stop|view|cursor|color-profile|set|animate\w*)$/;
/** Elements that we cannot draw, but that would show something in a browser or in the editor that wrote them. */
const UNSUPPORTED_ELEMENTS = /^(flowRoot|textArea|video|canvas|iframe|mesh)$/;

const EXPORT_PLAINLY = "export the SVG with plain text and shapes";

export function drawChildren(element: SvgElement, scope: SvgScope): DrawnElement {
  const graphics: Graphic[] = [];
  let bounds = NOWHERE;
  for (const child of element.children) {
    const drawn = drawElement(child, scope);
    for (const graphic of drawn.graphics) graphics.push(graphic);
    bounds = union(bounds, drawn.bounds);
  }
  return { graphics, bounds };
}

/** Draws the content of an <svg> or a <symbol>, fitted into `box`. */
export function drawView(element: SvgElement, box: Rect, scope: SvgScope): DrawnElement {
  if (!hasArea(box)) return NOTHING_DRAWN;
  const { matrix, viewport } = viewOf(element, box, scope.context);
  const { graphics, bounds } = drawChildren(element, { ...withTransform(scope, matrix, element), viewport });
  return {
    graphics: element.parent ? clipToViewport(graphics, box, scope) : graphics,
    bounds: transformBounds(bounds, matrix),
  };
}

function drawUse(element: SvgElement, scope: SvgScope): DrawnElement {
  const { context } = scope;
  const { href } = element;
  const used = href ? findReferenced(context, href) : undefined;
  if (used) return followReference(context, element, () => drawElement(used, scope, element));
  if (href?.startsWith("#")) context.diagnostics.reportIgnored(element, describeBrokenReference(href));
  else if (href) context.diagnostics.throwOrSkip(element, describeBrokenReference(href), "copy it into the SVG");
  return NOTHING_DRAWN;
}

/**
 * Evaluates the conditional attributes. Our only extension is HTML, and the language is always English, since the result must
 * not depend on the machine.
 */
function passesConditions(
  { attributes: { requiredExtensions = HTML_NAMESPACE, systemLanguage = "en" } }: SvgElement,
  scope: SvgScope,
): boolean {
  scope.context.budget.spend(systemLanguage.length);
  return requiredExtensions === HTML_NAMESPACE && /(^|[\s,])en\b/i.test(systemLanguage);
}

/** The text in an element, without its white space. */
function lettersOf({ name, content }: SvgElement, scope: SvgScope): string {
  if (/^:?(style|script|title|desc)$/.test(name)) return "";
  const parts = content.map((part) => (typeof part === "string" ? part.replace(/\s/g, "") : lettersOf(part, scope)));
  const letters = parts.join("");
  scope.context.budget.spend(parts.length + letters.length);
  return letters;
}

/**
 * Draws the first child that we can draw. Diagram editors write a <foreignObject> of HTML, and then a <text> or an
 * <image> as a fallback.
 */
function drawSwitch(element: SvgElement, scope: SvgScope): DrawnElement {
  const { budget, diagnostics } = scope.context;
  budget.spend(20 * element.children.length);
  const choices = element.children.filter((child) => !NON_RENDERING.test(child.name) && passesConditions(child, scope));
  const [first] = choices;
  if (!first) {
    if (element.children.some(({ attributes }) => attributes.systemLanguage !== undefined))
      diagnostics.reportMisdrawn(
        element,
        "a <switch> with no English or default choice",
        'remove "systemLanguage" from one.',
      );
    return NOTHING_DRAWN;
  }
  const fallback = choices.find(({ name }) => name !== "foreignObject" && !UNSUPPORTED_ELEMENTS.test(name));
  if (!fallback || fallback === first) return drawElement(first, scope);
  const failures: UnsupportedHtml[] = [];
  if (first.name === "foreignObject") {
    const drawn = drawElement(first, scope, undefined, (failure) => failures.push(failure));
    if (failures.length === 0) return drawn;
  }
  // An editor shortens the fallback text if it is too long for its box, so check that it says all that the HTML does.
  if (fallback.name === "text" && !lettersOf(fallback, scope).includes(lettersOf(first, scope))) {
    const [failure] = failures;
    const feature = `a <${first.name}> with ${failure ? `${failure.feature} and ` : ""}other words than its fallback`;
    diagnostics.reportMisdrawn(failure?.element ?? first, feature, `${EXPORT_PLAINLY}.`);
  }
  return drawElement(fallback, scope);
}

/** Hears of HTML that cannot be drawn, in place of the diagnostics. */
type OnUnsupportedHtml = (failure: UnsupportedHtml) => void;

function drawForeignObject(element: SvgElement, scope: SvgScope, onUnsupported?: OnUnsupportedHtml): DrawnElement {
  const drawn = drawLabel(element, scope);
  if (!(drawn instanceof UnsupportedHtml)) return drawn;
  if (onUnsupported) onUnsupported(drawn);
  else if (scope.style.visibility === "visible")
    scope.context.diagnostics.reportLeftOut(
      drawn.element,
      `a <foreignObject> with ${drawn.feature}`,
      `${EXPORT_PLAINLY}.`,
    );
  return NOTHING_DRAWN;
}

function drawContent(element: SvgElement, scope: SvgScope, useElement: SvgElement | undefined): DrawnElement {
  const { name } = element;
  if (SHAPES.includes(name)) return drawShape(element, scope);
  if (name === "g" || name === "a") return drawChildren(element, scope);
  if (name === "text") return drawText(element, scope);
  if (name === "use") return drawUse(element, scope);
  if (name === "image") return drawImage(element, scope);
  if (name === "switch") return drawSwitch(element, scope);
  if (name === "svg" || name === "symbol") {
    const elementWith = (key: string) =>
      (key === "width" || key === "height") && useElement?.attributes[key] ? useElement : element;
    return drawView(element, readRect(scope, elementWith), scope);
  }
  const { diagnostics } = scope.context;
  if (!UNSUPPORTED_ELEMENTS.test(name))
    diagnostics.reportIgnored(element, `the unknown element <${name.slice(0, 40)}>`);
  else if (scope.style.visibility === "visible" && (element.children.length > 0 || lettersOf(element, scope) !== ""))
    diagnostics.throwOrSkip(element, `a <${name}>`, EXPORT_PLAINLY);
  return NOTHING_DRAWN;
}

/** The element's transform about its `transform-origin`. */
function transformOf(element: SvgElement, scope: SvgScope): Matrix {
  const { "transform-origin": origin, "transform-box": box, "font-size": size } = scope.style;
  const transform = combinedTransform(scope.style);
  if (transform === IDENTITY) return transform;
  const shapeBounds =
    box !== "view-box" && SHAPES.includes(element.name) ? geometryOf(element, scope)?.bounds : undefined;
  const onlyMoves = transform.slice(0, 4).every((value, index) => value === IDENTITY[index]);
  if (box !== "view-box" && !SHAPES.includes(element.name) && !onlyMoves)
    scope.context.diagnostics.reportMisdrawn(
      element,
      `"transform-box" on a <${element.name}>`,
      "give the origin in user units.",
    );
  const [left, top, right, bottom] = shapeBounds ?? [0, 0, ...scope.viewport];
  const [x, y] = origin;
  return about(
    left + (x ? resolveLength(x, right - left, size) : 0),
    top + (y ? resolveLength(y, bottom - top, size) : 0),
    transform,
  );
}

/** `useElement` is the <use> through which the element is drawn, if any. */
function drawElement(
  original: SvgElement,
  outer: SvgScope,
  useElement?: SvgElement,
  onUnsupportedHtml?: OnUnsupportedHtml,
): DrawnElement {
  const { cascade, budget } = outer.context;
  budget.countElement();
  budget.checkDepth(original, outer.depth);
  budget.spend(original.name.length);
  const isUsedSymbol = useElement && original.name === "symbol";
  if ((NON_RENDERING.test(original.name) && !isUsedSymbol) || !passesConditions(original, outer)) return NOTHING_DRAWN;
  const style = cascade.styleOf(original, outer.style);
  const element = style.attributes
    ? { ...original, attributes: { ...original.attributes, ...style.attributes } }
    : original;
  if (isDisplayNone(element, style) && !isUsedSymbol) return NOTHING_DRAWN;
  const styled = { ...outer, style, depth: outer.depth + 1 };
  let matrix = transformOf(element, styled);
  if (element.name === "use")
    matrix = compose(
      matrix,
      translation(readLengthAttribute(styled, element, "x"), readLengthAttribute(styled, element, "y")),
    );
  const scope = matrix === IDENTITY ? styled : withTransform(styled, matrix, element);
  if (scaleOf(scope.transform) < 1e-12) return NOTHING_DRAWN;
  const drawn =
    element.name === "foreignObject"
      ? drawForeignObject(element, scope, onUnsupportedHtml)
      : drawContent(element, scope, useElement);
  const bounds = matrix === IDENTITY ? drawn.bounds : transformBounds(drawn.bounds, matrix);
  return { graphics: applyEffects(drawn, element, scope), bounds };
}

/**
 * Counts the elements that an SVG would have with each <use> written out. Drawing would also find that there are too
 * many, but only after seconds. A cycle, or nesting past the limit, counts as nothing, since drawing reports those with
 * their lines.
 */
export function countWithRepeats({ root, ids }: SvgTree): number {
  const counts = new Map<SvgElement, number>();
  let isTooDeep = false;
  const countOf = (element: SvgElement, depth: number): number => {
    const { name, href, children } = element;
    const cached = counts.get(element);
    isTooDeep ||= depth > LIMITS.nesting;
    if (cached !== undefined || isTooDeep) return cached ?? 0;
    if (name !== "use" && children.length === 0) return 1;
    counts.set(element, 0);
    const used = name === "use" && href?.startsWith("#") ? ids.get(href.slice(1)) : undefined;
    const inner = used ? [used] : children.filter((child) => !NON_RENDERING.test(child.name));
    const count = inner.reduce((sum, each) => sum + countOf(each, depth + 1), used ? 2 : 1);
    counts.set(element, count);
    return count;
  };
  const all = countOf(root, 0);
  return isTooDeep ? 0 : all;
}
