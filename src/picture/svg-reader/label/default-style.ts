// The HTML elements that a label may have, and the styles that a browser gives them before any style sheet applies.

import { parseDeclarations } from "../../../css/statements.js";
import type { Declaration } from "../../../css/syntax.js";
import type { SvgElement } from "../xml.js";

const heading = (size: number, margin: number) =>
  `display:block;font-weight:bold;font-size:${size}em;margin:${margin}em 0`;

const STYLE_BY_TAGS = {
  "span br wbr font a label abbr time bdi": "",
  "div html section article header footer main figcaption": "display:block",
  "head style script title meta template": "display:none",
  body: "display:block;margin:8px",
  p: "display:block;margin:1em 0",
  center: "display:block;text-align:center",
  blockquote: "display:block;margin:1em 40px",
  pre: "display:block;margin:1em 0;white-space:pre;font-family:monospace",
  hr: "display:block;margin:.5em auto;border:1px solid #9a9a9a",
  "ul ol": "display:block;margin:1em 0;padding-left:40px",
  li: "display:list-item",
  h1: heading(2, 0.67),
  h2: heading(1.5, 0.83),
  h3: heading(1.17, 1),
  h4: heading(1, 1.33),
  h5: heading(0.83, 1.67),
  h6: heading(0.67, 2.33),
  "b strong": "font-weight:bolder",
  "i em cite var dfn": "font-style:italic",
  "u ins": "text-decoration:underline",
  "s strike del": "text-decoration:line-through",
  "code tt kbd samp": "font-family:monospace",
  small: "font-size:smaller",
  big: "font-size:larger",
  sub: "font-size:smaller;vertical-align:sub",
  sup: "font-size:smaller;vertical-align:super",
  mark: "background-color:yellow;color:black",
  nobr: "white-space:nowrap",
};

const STYLES = new Map(
  Object.entries(STYLE_BY_TAGS).flatMap(([tags, style]) => tags.split(" ").map((tag) => [tag, style] as const)),
);

export const isLabelElement = ({ name }: SvgElement) => STYLES.has(name);

/** In pixels, for `<font size="1">` to `<font size="7">`. */
const FONT_SIZES = [10, 13, 16, 18, 24, 32, 48];

/** The browser's declarations for an HTML element, and then those that its attributes stand for. */
export function defaultDeclarations({ name, attributes, href, parent }: SvgElement): Declaration[] {
  const declarations = parseDeclarations(`overflow:visible;${STYLES.get(name) ?? ""}`);
  const add = (property: string, value: string | undefined) => {
    if (value !== undefined) declarations.push({ name: property, value: value.trim(), important: false });
  };
  if (name === "font") {
    const { color, face, size = "" } = attributes;
    const step = Number.parseInt(size, 10) + (/^[+-]/.test(size) ? 3 : 0);
    add("color", color);
    add("font-family", face);
    if (!Number.isNaN(step)) add("font-size", `${FONT_SIZES[Math.max(1, Math.min(7, step)) - 1]}px`);
  }
  if (name === "a" && href !== undefined) {
    add("color", "#00e");
    add("text-decoration", "underline");
  }
  if (/^[ou]l$/.test(name) && /^(li|[ou]l)$/.test(parent?.name ?? "")) add("margin", "0");
  if (name === "hr" && attributes.size === "1") add("border-bottom-width", "0");
  if (/^(ltr|rtl)$/.test(attributes.dir ?? "")) add("direction", attributes.dir);
  if (attributes.hidden !== undefined) add("display", "none");
  add("text-align", attributes.align);
  return declarations;
}
