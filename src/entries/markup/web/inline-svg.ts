// Passes a page's styles on to an inline <svg>. The SVG reader sees only that element, so what the page's rules give to it and
// to its parts is written into their attributes. The parts that those rules hide are left out.

import { OPAQUE, type Paint } from "../../../base/paint.js";
import { calculate } from "../../../css/calc.js";
import type { Declaration } from "../../../css/syntax.js";
import { hasVariable } from "../../../css/variables.js";
import type { Assume } from "../style/hiding.js";
import { isElement, type MarkupElement } from "../tree.js";
import type { WebCascade } from "./cascade.js";
import { familiesOf } from "./font-families.js";
import { hidesBox } from "./hiding.js";
import type { LonghandKey } from "./properties/all.js";
import { SVG_PROPERTY } from "./properties/undrawn.js";
import { perStyle, type WebStyle } from "./style.js";
import { parseColorValue } from "./values.js";

type Attributes = Record<string, string>;

/** Elements that are drawn only where something refers to them, if at all. */
const DEFINITION = /^(?:defs|symbol|clipPath|mask|pattern|marker|filter|style|title|desc|.*Gradient)$/;

const familyListOf = (style: WebStyle) =>
  familiesOf(style)
    .font.map((family) => JSON.stringify(family))
    .join(",");

const colorTextOf = ({ channels, alpha }: Paint) =>
  `rgb(${channels.map((channel) => `${channel / 10}%`).join(" ")} / ${alpha / OPAQUE})`;

/** The inherited properties that HTML has too, with their computed values as text. */
const FONT_PROPERTIES: readonly (readonly [LonghandKey, string, (style: WebStyle) => string])[] = [
  ["fontFamily", "font-family", familyListOf],
  ["fontSize", "font-size", ({ fontSize }) => `${fontSize}px`],
  ["fontWeight", "font-weight", ({ fontWeight }) => `${fontWeight}`],
  ["fontStyle", "font-style", ({ fontStyle }) => (fontStyle === "normal" ? "normal" : "italic")],
];

/** The value as the SVG reader takes it. Undefined if it is not valid, and a browser would drop it. */
function plainValueOf(
  { name, value }: Declaration,
  { color, fontSize, rem, environment }: WebStyle,
): string | undefined {
  // An interpolated value must not end its declaration and start another.
  if (/[;{}]/.test(value)) return undefined;
  if (/^(?:none$|inherit$|initial$|unset$|url\(|context-)/i.test(value)) return value;
  if (/^(?:fill|stroke|stop-color)$/.test(name))
    return parseColorValue(value.toLowerCase(), { currentColor: color }) && value;
  if (!value.includes("(")) return value;
  return calculate(value, { page: environment.page, em: fontSize, rem, percentBase: Number.NaN })?.toString();
}

/** The strongest value that the style declares for each property that only SVG has. */
const paintOf = perStyle((style): Attributes => {
  const paint: Attributes = {};
  for (const declaration of style.declarations) {
    const value = SVG_PROPERTY.test(declaration.name) && plainValueOf(declaration, style);
    if (value) paint[declaration.name] = value;
  }
  return paint;
});

const inheritedPaintOf = (style: WebStyle | undefined): Attributes =>
  style ? { ...inheritedPaintOf(style.parent), ...paintOf(style) } : {};

const hasText = ({ name, content }: MarkupElement): boolean =>
  name === "text" || content.some((item) => isElement(item) && hasText(item));

/** A copy of the element that needs none of the page's rules. */
export function withPageStyles(
  svg: MarkupElement,
  ofSvg: WebStyle,
  cascade: WebCascade,
  assume: Assume,
): MarkupElement {
  const fonts = hasText(svg) ? FONT_PROPERTIES : [];

  const withVariables = ({ attributes }: MarkupElement, style: WebStyle): MarkupElement["attributes"] => {
    const resolved = Object.entries(attributes).flatMap(([name, text = ""]) => {
      const value = name !== "style" && hasVariable(text) && cascade.substitute(text, style);
      return value ? [[name, value]] : [];
    });
    return resolved.length > 0 ? { ...attributes, ...Object.fromEntries(resolved) } : attributes;
  };

  const attributesOf = (element: MarkupElement, style: WebStyle): MarkupElement["attributes"] => {
    const attributes = withVariables(element, style);
    const stated = Object.entries(paintOf(style)).map(([name, value]) => `${name}:${value}`);
    for (const [key, name, textOf] of fonts) if (style.declared.has(key)) stated.push(`${name}:${textOf(style)}`);
    if (style !== ofSvg && style.declared.has("color")) stated.push(`color:${colorTextOf(style.color)}`);
    if (style !== ofSvg && style.declared.has("opacity")) stated.push(`opacity:${style.opacity}`);
    return stated.length > 0 ? { ...attributes, style: [attributes.style ?? "", ...stated].join(";") } : attributes;
  };

  const copyOf = (element: MarkupElement, style: WebStyle, isDefinition: boolean): MarkupElement => {
    const content = element.content.flatMap((item): MarkupElement["content"] => {
      if (!isElement(item)) {
        if (/^(?:text|tspan|textPath)$/.test(element.name)) cascade.fonts.use(item, style);
        return isDefinition || style.visibility === "visible" ? [item] : [];
      }
      const matches = cascade.matchesFor(item);
      const own = cascade.styleOf(item, matches, style, "", assume);
      const defines = isDefinition || DEFINITION.test(item.name);
      const isHidden = own.display === "none" || own.opacity === 0 || (hidesBox(own) && item.content.length === 0);
      return !defines && isHidden && (matches.length > 0 || hidesBox(own)) ? [] : [copyOf(item, own, defines)];
    });
    return { ...element, attributes: attributesOf(element, style), content };
  };

  const copy = copyOf(svg, ofSvg, false);
  const inherited = {
    ...inheritedPaintOf(ofSvg.parent),
    ...Object.fromEntries(fonts.map(([, name, textOf]) => [name, textOf(ofSvg)])),
  };
  return { ...copy, attributes: { ...inherited, ...copy.attributes } };
}
