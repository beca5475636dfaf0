// The walk through an SVG's elements, and those that hold others.

import { NOWHERE, scaleOf, transformBounds, union } from "../../base/geometry.js";
import { about, compose, IDENTITY, type Matrix, translation } from "../../base/matrix.js";
import type { Mark } from "../../frame/drawing.js";
import type { Rect } from "../../frame/frame.js";
import { combinedTransform, isUndisplayed } from "./cascade.js";
import { withEffects } from "./effects.js";
import { drawShape, SHAPES, shapedOf } from "./geometry.js";
import { drawImage } from "./image.js";
import { brokenReference, type Drawn, following, lengthIn, NOTHING, type Scope, target, transformed } from "./scope.js";
import { drawText } from "./text.js";
import { resolve } from "./values.js";
import { hasArea, rectIn, viewOf, withinViewport } from "./viewport.js";
import type { Element } from "./xml.js";

/** They draw nothing where they stand. Scripts and animations are reported for the SVG as a whole. */
export const UNSEEN =
  /:|^(defs|title|desc|metadata|style|script|symbol|clipPath|mask|marker|pattern|filter|(linear|radial)Gradient|stop|view|cursor|color-profile|set|animate\w*)$/;
/** They would show something in a browser or in the editor that wrote them. */
const UNDRAWN = /^(foreignObject|flowRoot|textArea|video|canvas|iframe|mesh)$/;

const EXPORT_PLAINLY = "export the SVG with plain text and shapes";

export function drawChildren(element: Element, scope: Scope): Drawn {
  const marks: Mark[] = [];
  let bounds = NOWHERE;
  for (const child of element.children) {
    const drawn = drawElement(child, scope);
    for (const mark of drawn.marks) marks.push(mark);
    bounds = union(bounds, drawn.bounds);
  }
  return { marks, bounds };
}

/** The content of an <svg> or a <symbol>, fitted to `box`. */
export function drawView(element: Element, box: Rect, scope: Scope): Drawn {
  if (!hasArea(box)) return NOTHING;
  const { matrix, viewport } = viewOf(element, box, scope.reading.ledger);
  const { marks, bounds } = drawChildren(element, { ...transformed(scope, matrix, element), viewport });
  return { marks: element.parent ? withinViewport(marks, box, scope) : marks, bounds: transformBounds(bounds, matrix) };
}

function drawUse(element: Element, scope: Scope): Drawn {
  const { reading } = scope;
  const { href } = element;
  const used = href ? target(reading, href) : undefined;
  if (used) return following(reading, element, () => drawElement(used, scope, element));
  if (href?.startsWith("#")) reading.ledger.ignore(element, brokenReference(href));
  else if (href) reading.ledger.lose(element, brokenReference(href), "copy it into the SVG");
  return NOTHING;
}

/** No extension is known, and the language is English, since the result must not follow the machine's. */
function passesTests({ attributes: { requiredExtensions, systemLanguage = "en" } }: Element, scope: Scope): boolean {
  scope.reading.ledger.spend(systemLanguage.length);
  return requiredExtensions === undefined && /(^|[\s,])en\b/i.test(systemLanguage);
}

/** The text in an element, without its white space. */
function lettersOf({ name, content }: Element, scope: Scope): string {
  if (/^:?(style|script|title|desc)$/.test(name)) return "";
  const parts = content.map((part) => (typeof part === "string" ? part.replace(/\s/g, "") : lettersOf(part, scope)));
  const letters = parts.join("");
  scope.reading.ledger.spend(parts.length + letters.length);
  return letters;
}

/** Diagram editors follow HTML with plain text for those who cannot draw it. */
function drawSwitch(element: Element, scope: Scope): Drawn {
  scope.reading.ledger.spend(20 * element.children.length);
  const choices = element.children.filter((child) => !UNSEEN.test(child.name) && passesTests(child, scope));
  const chosen = choices.find((child) => !UNDRAWN.test(child.name)) ?? choices[0];
  const [first] = choices;
  if (!first && element.children.some(({ attributes }) => attributes.systemLanguage !== undefined))
    scope.reading.ledger.misdraw(
      element,
      "a <switch> with no English or default choice",
      'remove "systemLanguage" from one.',
    );
  // An editor cuts the plain text short where it is too long for its box.
  if (
    first &&
    chosen &&
    chosen !== first &&
    chosen.name === "text" &&
    !lettersOf(chosen, scope).includes(lettersOf(first, scope))
  )
    scope.reading.ledger.misdraw(first, `a <${first.name}> with other words than its fallback`, `${EXPORT_PLAINLY}.`);
  return chosen ? drawElement(chosen, scope) : NOTHING;
}

function drawContent(element: Element, scope: Scope, user: Element | undefined): Drawn {
  const { name } = element;
  if (SHAPES.includes(name)) return drawShape(element, scope);
  if (name === "g" || name === "a") return drawChildren(element, scope);
  if (name === "text") return drawText(element, scope);
  if (name === "use") return drawUse(element, scope);
  if (name === "image") return drawImage(element, scope);
  if (name === "switch") return drawSwitch(element, scope);
  if (name === "svg" || name === "symbol") {
    const holder = (key: string) => ((key === "width" || key === "height") && user?.attributes[key] ? user : element);
    return drawView(element, rectIn(scope, holder), scope);
  }
  const { ledger } = scope.reading;
  if (!UNDRAWN.test(name)) ledger.ignore(element, `the unknown element <${name.slice(0, 40)}>`);
  else if (scope.style.visibility === "visible" && (element.children.length > 0 || lettersOf(element, scope) !== ""))
    ledger.lose(element, `a <${name}>`, EXPORT_PLAINLY);
  return NOTHING;
}

function transformOf(element: Element, scope: Scope): Matrix {
  const { "transform-origin": origin, "transform-box": box, "font-size": size } = scope.style;
  const transform = combinedTransform(scope.style);
  if (transform === IDENTITY) return transform;
  const own = box !== "view-box" && SHAPES.includes(element.name) ? shapedOf(element, scope)?.bounds : undefined;
  const onlyMoves = transform.slice(0, 4).every((value, index) => value === IDENTITY[index]);
  if (box !== "view-box" && !SHAPES.includes(element.name) && !onlyMoves)
    scope.reading.ledger.misdraw(element, `"transform-box" on a <${element.name}>`, "give the origin in user units.");
  const [left, top, right, bottom] = own ?? [0, 0, ...scope.viewport];
  const [x, y] = origin;
  return about(
    left + (x ? resolve(x, right - left, size) : 0),
    top + (y ? resolve(y, bottom - top, size) : 0),
    transform,
  );
}

/** `user` is the <use> that it is drawn for. */
function drawElement(written: Element, outer: Scope, user?: Element): Drawn {
  const { cascade, ledger } = outer.reading;
  ledger.countElement();
  ledger.checkDepth(written, outer.depth);
  ledger.spend(written.name.length);
  const isUsedSymbol = user && written.name === "symbol";
  if ((UNSEEN.test(written.name) && !isUsedSymbol) || !passesTests(written, outer)) return NOTHING;
  const style = cascade.styleOf(written, outer.style);
  const element = style.attributes
    ? { ...written, attributes: { ...written.attributes, ...style.attributes } }
    : written;
  if (isUndisplayed(element, style) && !isUsedSymbol) return NOTHING;
  const styled = { ...outer, style, depth: outer.depth + 1 };
  let matrix = transformOf(element, styled);
  if (element.name === "use")
    matrix = compose(matrix, translation(lengthIn(styled, element, "x"), lengthIn(styled, element, "y")));
  const scope = matrix === IDENTITY ? styled : transformed(styled, matrix, element);
  if (scaleOf(scope.transform) < 1e-12) return NOTHING;
  const drawn = drawContent(element, scope, user);
  const bounds = matrix === IDENTITY ? drawn.bounds : transformBounds(drawn.bounds, matrix);
  return { marks: withEffects(drawn, element, scope), bounds };
}
