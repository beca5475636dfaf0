// The properties of boxes: their spacing, borders, widths and breaks.

import { type BoxSide, expandFourSides, SIDES } from "../../../css/shorthands.js";
import { splitWords } from "../../../css/syntax.js";
import type { CssBorder } from "./element-style.js";
import { among, type Reader, reader } from "./text-properties.js";
import { colorOf, isClear, isPositive, lengthOf, parsePoints } from "./units.js";

type SideReader = (side: BoxSide) => Reader;

/** One to four values, clockwise from the top. */
function clockwise(read: SideReader): Reader {
  return (look, value) => {
    const values = expandFourSides(value);
    return SIDES.map((side) => read(side)(look, values[side], values[side])).every(Boolean);
  };
}

/** Word draws a table out by its cells' padding. So little is not missed. */
const SLIGHT_OVERHANG = -9;

function marginOf(value: string, size: number) {
  if (value === "auto") return value;
  return lengthOf(value, size) ?? ((parsePoints(value, size) ?? Number.NaN) >= SLIGHT_OVERHANG ? 0 : undefined);
}

const margin: SideReader = (side) =>
  reader(
    (value, { fontSize: size }) => marginOf(value, size),
    (look, found) => (look.margin[side] = found),
  );
const padding: SideReader = (side) =>
  reader(
    (value, { fontSize: size }) => lengthOf(value, size),
    (look, found) => (look.padding[side] = found),
  );

const namedWidth = among({ thin: 0.75, medium: 2.25, thick: 3.75 });
const OTHER_STYLES = /^(?:dashed|dotted|double|groove|ridge|inset|outset)$/;

/** Any of a width, a style and a colour. A style that cannot be drawn is solid, and is reported. */
function readEdge(edge: CssBorder, value: string, size: number): boolean {
  return splitWords(value)
    .map((word) => {
      const width = namedWidth(word) ?? parsePoints(word, size);
      const color = width === undefined ? colorOf(word) : undefined;
      if (width !== undefined && width >= 0) edge.width = Math.min(width, 50);
      else if (color) edge.color = color;
      else if (/^(?:none|hidden)$/.test(word)) edge.isDrawn = false;
      else if (word === "solid" || OTHER_STYLES.test(word)) edge.isDrawn = true;
      else return word === "currentcolor" || word === "initial";
      return !OTHER_STYLES.test(word);
    })
    .every(Boolean);
}

const wholeEdge: SideReader = (side) => (look, value) => readEdge((look.border[side] = {}), value, look.fontSize);
const partOfEdge: SideReader = (side) => (look, value) => readEdge((look.border[side] ??= {}), value, look.fontSize);

/** A gradient or a picture is reported, and its first colour stands in, since the text on it may be white. */
const background: Reader = (look, value) => {
  const exact = colorOf(value === "none" ? "transparent" : value);
  const words = value
    .slice(0, 500)
    .replace(/url\([^)]*\)/g, "")
    .match(/(?:rgb|hsl)a?\([^)]*\)|#?\w+/g);
  const color = exact ?? words?.map(colorOf).find(Boolean);
  if (color) look.background = isClear(color) ? undefined : color;
  return exact !== undefined;
};

function extent(key: "width" | "maxWidth"): Reader {
  return (look, value) => {
    const length = lengthOf(value, look.fontSize);
    look[key] = isPositive(length) ? length : undefined;
    return length !== undefined || value === "auto" || value === "none";
  };
}

const breaks = among({ always: true, page: true, left: true, right: true, recto: true, verso: true, auto: false });
const avoids = among({ avoid: true, "avoid-page": true, auto: false });
const flag = (key: "breakBefore" | "breakAfter" | "keepTogether" | "keepWithNext", read: typeof avoids) =>
  reader(read, (look, found) => (look[key] = found));
const breakAfter: Reader = (...given) => flag("breakAfter", breaks)(...given) || flag("keepWithNext", avoids)(...given);

const shown = among({
  block: "block",
  "list-item": "block",
  "flow-root": "block",
  inline: "inline",
  "inline-block": "inline",
  contents: "inline",
});

/** Other kinds of layout are reported, and their content is stacked. */
const display: Reader = (look, value) => {
  // The element is still here, so a later declaration overrides this one.
  if (value === "none") return true;
  look.display = shown(value) ?? (value.startsWith("inline") ? "inline" : "block");
  look.isFlexOrGrid = /flex|grid/.test(value);
  return shown(value) !== undefined || /^table(?:-row|-header-group|-row-group)?$/.test(value);
};

/** Other markers than plain bullets and numbers are worked out when the tree is pruned. A picture is reported. */
const listStyle: Reader = (look, value) => {
  look.listStyle = /\b(?:disc|circle|square|decimal)(?![\w-])/.exec(value)?.[0];
  return !value.includes("(");
};

function bySide(side: BoxSide, name: string = side): [string, Reader][] {
  return [
    [`margin-${name}`, margin(side)],
    [`padding-${name}`, padding(side)],
    [`border-${name}`, wholeEdge(side)],
    ...["width", "style", "color"].map((part): [string, Reader] => [`border-${name}-${part}`, partOfEdge(side)]),
  ];
}

export const BOX_PROPERTIES: Readonly<Record<string, Reader>> = {
  ...Object.fromEntries([...SIDES.flatMap((side) => bySide(side)), ...bySide("left", "inline-start")]),
  margin: clockwise(margin),
  padding: clockwise(padding),
  border: (...given) => SIDES.map((side) => wholeEdge(side)(...given)).every(Boolean),
  "border-width": clockwise(partOfEdge),
  "border-style": clockwise(partOfEdge),
  "border-color": clockwise(partOfEdge),
  "border-radius": reader(
    (value, { fontSize: size }) => parsePoints(value, size),
    (look, radius) => (look.radius = Math.max(0, radius)),
  ),
  background,
  "background-color": background,
  "background-image": (look, value) => value === "none" || background(look, value, value),
  width: extent("width"),
  "max-width": extent("maxWidth"),
  height: (look, value) => {
    const points = parsePoints(value, look.fontSize);
    look.height = isPositive(points) ? points : undefined;
    return points !== undefined || value === "auto" || value === "100%";
  },
  float: (look, value) => {
    look.float = value === "left" || value === "right" ? value : undefined;
    return value === "none";
  },
  "break-before": flag("breakBefore", breaks),
  "page-break-before": flag("breakBefore", breaks),
  "break-after": breakAfter,
  "page-break-after": breakAfter,
  "break-inside": flag("keepTogether", avoids),
  "page-break-inside": flag("keepTogether", avoids),
  display,
  opacity: (_, value) => /^(?:1(?:\.0+)?|100%)$/.test(value),
  "list-style": listStyle,
  "list-style-type": listStyle,
};
