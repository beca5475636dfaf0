// MathJax's SVG, which leans on a page's style sheet and overflows its box, as a flat one that stands alone.

import type { LiteElement, LiteNode } from "@mathjax/src/cjs/adaptors/lite/Element.js";
import { IDENTITY, type Matrix } from "../../base/matrix.js";
import { parseColor } from "../../document/color.js";
import { fault } from "./fault.js";
import { Ink, numbersIn, pointsOf, transformed } from "./ink.js";
import { widthOf } from "./output.js";

/** In thousandths of an em, as all lengths here are. A table's rules are as thick as a fraction's. */
const RULE = 45;

const GEOMETRY = [
  "d",
  "points",
  "x",
  "y",
  "x1",
  "y1",
  "x2",
  "y2",
  "width",
  "height",
  "rx",
  "ry",
  "cx",
  "cy",
  "viewBox",
];

interface Scope {
  readonly tex: string;
  readonly matrix: Matrix;
  readonly fill: string;
  readonly stroke: string;
  readonly ink: Ink;
}

const isElement = (node: LiteNode): node is LiteElement => "children" in node;
const escaped = (text: string) => text.replace(/[&<>"]/g, (character) => `&#${character.charCodeAt(0)};`);
const textIn = (node: LiteNode): string => (isElement(node) ? node.children.map(textIn).join("") : node.value);

function paintOf(written: unknown, inherited: string, tex: string): string {
  if (written === undefined) return inherited;
  const name = String(written).trim();
  if (["none", "currentColor", "transparent"].includes(name) || parseColor(name)) return name;
  const hint = 'use a name of CSS or dvips, a code such as "#c00", or \\definecolor.';
  throw fault(tex, Math.max(0, tex.indexOf(`{${name}}`) + 1), `There is no colour "${name}".`, hint);
}

function outlineOf({ kind, attributes }: LiteElement): number[] {
  const read = (...names: string[]) => names.map((name) => Number.parseFloat(attributes[name] ?? 0));
  if (kind === "path") return pointsOf(attributes.d ?? "");
  if (kind === "polygon") return numbersIn(attributes.points ?? "");
  if (kind === "line") return read("x1", "y1", "x2", "y2");
  const [x = 0, y = 0, width = 0, height = 0] = read("x", "y", "width", "height");
  return [x, y, x + width, y + height];
}

/** Characters that the formulas' font lacks, which svg() sets in the document's fonts. */
function writeText(element: LiteElement, { matrix, ink }: Scope, paint: string): string {
  const text = textIn(element);
  const width = Math.round(1000 * widthOf(text));
  ink.add(matrix, [0, -850, width, 250]);
  const weight = element.attributes["font-weight"] === "bold" ? ' font-weight="bold"' : "";
  return `<text ${paint} font-size="880" textLength="${width}" lengthAdjust="spacingAndGlyphs"${weight}>${escaped(text)}</text>`;
}

function write(element: LiteElement, outer: Scope): string {
  const { kind, attributes } = element;
  const { tex, ink } = outer;
  const matrix = transformed(outer.matrix, attributes.transform ?? "");
  const [fill, stroke] = [paintOf(attributes.fill, outer.fill, tex), paintOf(attributes.stroke, outer.stroke, tex)];
  const scope = { tex, matrix, fill, stroke, ink };
  if (kind === "g" || kind === "a") return writeChildren(element, scope);

  const place = `transform="matrix(${matrix.map((value) => Math.round(value * 1e4) / 1e4).join(" ")})"`;
  if (kind === "text") return writeText(element, scope, `${place} fill="${escaped(fill)}"`);
  if (kind === "path" && !attributes.d) return "";
  const isRule = "data-line" in attributes || "data-frame" in attributes;
  const thickness = Number.parseFloat(attributes["stroke-width"] ?? (isRule ? RULE : 0));
  ink.add(matrix, outlineOf(element), kind === "line" ? 0 : thickness / 2);
  const stated = GEOMETRY.filter((name) => name in attributes);
  const shape = stated.map((name) => `${name}="${escaped(String(attributes[name]))}"`).join(" ");
  // A stretched part of a delimiter, which its box clips.
  if (kind === "svg") {
    const inside = writeChildren(element, { ...scope, matrix: IDENTITY, ink: new Ink(0, 0, 0, 0) });
    return `<g ${place}><svg ${shape}>${inside}</svg></g>`;
  }
  const dashes = /mjx-d/.test(attributes.class ?? "") ? ' stroke-dasharray="140"' : "";
  const pen = thickness > 0 ? ` stroke="${escaped(stroke)}" stroke-width="${thickness}"${dashes}` : "";
  return `<${kind} ${place} ${shape} fill="${isRule ? "none" : escaped(fill)}"${pen}/>`;
}

function writeChildren({ children }: LiteElement, scope: Scope): string {
  return children.map((child) => (isElement(child) ? write(child, scope) : "")).join("");
}

/** The marks of what MathJax typeset, and their box. The baseline is at y = 0. */
export function flatten(container: LiteElement, tex: string): { marks: string; box: Ink } {
  const root = container.children.find(isElement) ?? container;
  const { attributes } = root;
  const [x = 0, y = 0, width = 0, height = 0] = numbersIn(attributes.viewBox ?? attributes["data-mjx-viewBox"]);
  // Without a viewBox, the outermost group is scaled to pixels.
  const group = root.children.find(isElement);
  if (group) group.attributes.transform = "scale(1,-1)";
  const ink = new Ink(x, y, x + width, y + height);
  const marks = writeChildren(root, { tex, matrix: IDENTITY, fill: "currentColor", stroke: "currentColor", ink });
  return { marks, box: ink };
}
