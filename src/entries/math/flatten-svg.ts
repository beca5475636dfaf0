// Turns MathJax's SVG into one that stands alone.
//
// MathJax writes nested groups that need a web page's style sheet, and that may draw outside their own viewBox, as
// \llap and \smash do. We walk that tree once. Each shape is written out with its whole transform and its own colours,
// and a bounding box grows to hold it. All lengths here are in thousandths of an em.

import type { LiteElement, LiteNode } from "@mathjax/src/cjs/adaptors/lite/Element.js";
import { escapeXml } from "../../base/escape-xml.js";
import { about, compose, IDENTITY, type Matrix, rotation, translation } from "../../base/matrix.js";
import { parseColor } from "../../document/color.js";
import { texError } from "./errors.js";
import { estimateTextWidth } from "./output.js";

/** A table's rules are as thick as the bar of a fraction. */
const RULE_THICKNESS = 45;

const GEOMETRY_ATTRIBUTES = "d points x y x1 y1 x2 y2 width height rx ry cx cy viewBox".split(" ");

class FormulaBounds {
  constructor(
    public left: number,
    public top: number,
    public right: number,
    public bottom: number,
  ) {}

  /** Grows to hold each of `points` (x, y, x, y, …) after the transform, with `margin` on every side. */
  include([a, b, c, d, dx, dy]: Matrix, points: readonly number[], margin = 0): void {
    for (let index = 0; index < points.length; index += 2) {
      const [localX, localY] = [points[index] ?? 0, points[index + 1] ?? 0];
      const [x, y] = [a * localX + c * localY + dx, b * localX + d * localY + dy];
      this.left = Math.min(this.left, x - margin);
      this.right = Math.max(this.right, x + margin);
      this.top = Math.min(this.top, y - margin);
      this.bottom = Math.max(this.bottom, y + margin);
    }
  }
}

/** What an element inherits from the groups around it. */
interface FlattenState {
  readonly tex: string;
  readonly matrix: Matrix;
  readonly fill: string;
  readonly stroke: string;
  readonly bounds: FormulaBounds;
}

const isElement = (node: LiteNode): node is LiteElement => "children" in node;
const textContent = (node: LiteNode): string =>
  isElement(node) ? node.children.map(textContent).join("") : node.value;
const parseNumbers = (text: string): number[] => (text.match(/-?(?:\d+\.?\d*|\.\d+)(?:e[-+]?\d+)?/g) ?? []).map(Number);

/** Applies a `transform` attribute. Only the functions that MathJax writes are known. */
function applyTransform(outer: Matrix, transform: string): Matrix {
  let matrix = outer;
  for (const [, name, list = ""] of transform.matchAll(/(\w+)\(([^)]*)\)/g)) {
    const [a = 0, b, c = 0, d = 0, x = 0, y = 0] = parseNumbers(list);
    if (name === "translate") matrix = compose(matrix, translation(a, b ?? 0));
    if (name === "scale") matrix = compose(matrix, [a, 0, 0, b ?? a, 0, 0]);
    if (name === "matrix") matrix = compose(matrix, [a, b ?? 0, c, d, x, y]);
    if (name === "rotate") matrix = compose(matrix, about(b ?? 0, c, rotation(a)));
  }
  return matrix;
}

/** The end points and control points of path data. A Bézier curve stays inside the box around those. */
function pathPoints(path: string): number[] {
  const points: number[] = [];
  let [x, y] = [0, 0];
  for (const [, command = "", list = ""] of path.matchAll(/([a-z])([^a-z]*)/gi)) {
    const kind = command.toUpperCase();
    const values = parseNumbers(list);
    const argumentCount = { H: 1, V: 1, C: 6, S: 4, Q: 4, A: 7 }[kind] ?? 2;
    for (let start = 0; start < values.length; start += argumentCount) {
      // A command in lower case is relative to the current point. Only the last two arguments of an arc are a point.
      const [originX, originY] = kind === command ? [0, 0] : [x, y];
      for (let index = start + (kind === "A" ? 5 : 0); index < start + argumentCount; index += 2) {
        if (kind !== "V") x = originX + (values[index] ?? 0);
        if (kind !== "H") y = originY + (values[kind === "V" ? index : index + 1] ?? 0);
        points.push(x, y);
      }
    }
  }
  return points;
}

function shapePoints({ kind, attributes }: LiteElement): number[] {
  const read = (...names: string[]) => names.map((name) => Number.parseFloat(attributes[name] ?? 0));
  if (kind === "path") return pathPoints(attributes.d ?? "");
  if (kind === "polygon") return parseNumbers(attributes.points ?? "");
  if (kind === "line") return read("x1", "y1", "x2", "y2");
  const [x = 0, y = 0, width = 0, height = 0] = read("x", "y", "width", "height");
  return [x, y, x + width, y + height];
}

/** MathJax passes any name in \color{…} through to the SVG, so this is where an unknown colour is found. */
function resolvePaint(attribute: unknown, inherited: string, tex: string): string {
  if (attribute === undefined) return inherited;
  const name = String(attribute).trim();
  if (["none", "currentColor", "transparent"].includes(name) || parseColor(name)) return name;
  const hint = 'use a name of CSS or dvips, a code such as "#c00", or \\definecolor.';
  throw texError(tex, Math.max(0, tex.indexOf(`{${name}}`) + 1), `There is no colour "${name}".`, hint);
}

/** A `<text>` holds characters that MathJax's font lacks. `svg()` sets them in the document's fonts. */
function writeText(element: LiteElement, { matrix, bounds }: FlattenState, attributes: string): string {
  const text = textContent(element);
  const width = Math.round(1000 * estimateTextWidth(text));
  bounds.include(matrix, [0, -850, width, 250]);
  const weight = element.attributes["font-weight"] === "bold" ? ' font-weight="bold"' : "";
  return `<text ${attributes} font-size="880" textLength="${width}" lengthAdjust="spacingAndGlyphs"${weight}>${escapeXml(text)}</text>`;
}

function writeElement(element: LiteElement, outer: FlattenState): string {
  const { kind, attributes } = element;
  const { tex, bounds } = outer;
  const matrix = applyTransform(outer.matrix, attributes.transform ?? "");
  const fill = resolvePaint(attributes.fill, outer.fill, tex);
  const stroke = resolvePaint(attributes.stroke, outer.stroke, tex);
  const state = { tex, matrix, fill, stroke, bounds };
  if (kind === "g" || kind === "a") return writeChildren(element, state);

  const transform = `transform="matrix(${matrix.map((value) => Math.round(value * 1e4) / 1e4).join(" ")})"`;
  if (kind === "text") return writeText(element, state, `${transform} fill="${escapeXml(fill)}"`);
  if (kind === "path" && !attributes.d) return "";
  const isRule = "data-line" in attributes || "data-frame" in attributes;
  const thickness = Number.parseFloat(attributes["stroke-width"] ?? (isRule ? RULE_THICKNESS : 0));
  bounds.include(matrix, shapePoints(element), kind === "line" ? 0 : thickness / 2);
  const geometry = GEOMETRY_ATTRIBUTES.filter((name) => name in attributes)
    .map((name) => `${name}="${escapeXml(String(attributes[name]))}"`)
    .join(" ");
  // A nested <svg> is the stretched part of a delimiter. Its box clips its children, so they do not add to the bounds.
  if (kind === "svg") {
    const children = writeChildren(element, { ...state, matrix: IDENTITY, bounds: new FormulaBounds(0, 0, 0, 0) });
    return `<g ${transform}><svg ${geometry}>${children}</svg></g>`;
  }
  const dashes = /mjx-d/.test(attributes.class ?? "") ? ' stroke-dasharray="140"' : "";
  const outline = thickness > 0 ? ` stroke="${escapeXml(stroke)}" stroke-width="${thickness}"${dashes}` : "";
  return `<${kind} ${transform} ${geometry} fill="${isRule ? "none" : escapeXml(fill)}"${outline}/>`;
}

function writeChildren({ children }: LiteElement, state: FlattenState): string {
  return children.map((child) => (isElement(child) ? writeElement(child, state) : "")).join("");
}

/** The shapes that MathJax typeset, as SVG text, and the box around them. The baseline is at y = 0. */
export function flattenSvg(container: LiteElement, tex: string): { shapes: string; bounds: FormulaBounds } {
  const root = container.children.find(isElement) ?? container;
  const { attributes } = root;
  const [x = 0, y = 0, width = 0, height = 0] = parseNumbers(attributes.viewBox ?? attributes["data-mjx-viewBox"]);
  // Where MathJax writes no viewBox, it scales the outermost group to pixels instead. We keep only its flip.
  const group = root.children.find(isElement);
  if (group) group.attributes.transform = "scale(1,-1)";
  const bounds = new FormulaBounds(x, y, x + width, y + height);
  const shapes = writeChildren(root, { tex, matrix: IDENTITY, fill: "currentColor", stroke: "currentColor", bounds });
  return { shapes, bounds };
}
