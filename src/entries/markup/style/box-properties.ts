// Reads the CSS properties of boxes into an `ElementStyle`: spacing, borders, backgrounds, sizes and page breaks.

import { type BoxSide, expandFourSides, SIDES } from "../../../css/shorthands.js";
import { splitWords } from "../../../css/syntax.js";
import type { CssBorder } from "./element-style.js";
import { keywords, makeReader, type PropertyReader } from "./text-properties.js";
import { hasZeroAlpha, isPositive, parseCssColor, parseLength, parsePoints } from "./units.js";

type SideReader = (side: BoxSide) => PropertyReader;

/** Makes the reader of a shorthand such as `margin` from the reader of one side. */
function fourSides(read: SideReader): PropertyReader {
  return (style, value) => {
    const values = expandFourSides(value);
    return SIDES.map((side) => read(side)(style, values[side], values[side])).every(Boolean);
  };
}

/**
 * In points. Microsoft Word gives a table a negative margin as wide as its cells' padding. So small a margin is read as
 * 0.
 */
const MIN_NEGLIGIBLE_MARGIN = -9;

function parseMargin(value: string, size: number) {
  if (value === "auto") return value;
  return (
    parseLength(value, size) ?? ((parsePoints(value, size) ?? Number.NaN) >= MIN_NEGLIGIBLE_MARGIN ? 0 : undefined)
  );
}

const margin: SideReader = (side) =>
  makeReader(
    (value, { fontSize: size }) => parseMargin(value, size),
    (style, found) => (style.margin[side] = found),
  );
const padding: SideReader = (side) =>
  makeReader(
    (value, { fontSize: size }) => parseLength(value, size),
    (style, found) => (style.padding[side] = found),
  );

const namedWidth = keywords({ thin: 0.75, medium: 2.25, thick: 3.75 });
const UNSUPPORTED_BORDER_STYLES = /^(?:dashed|dotted|double|groove|ridge|inset|outset)$/;

/** Reads any of a border's width, style and colour. A style that cannot be drawn becomes solid, and is reported. */
function readBorder(border: CssBorder, value: string, size: number): boolean {
  return splitWords(value)
    .map((word) => {
      const width = namedWidth(word) ?? parsePoints(word, size);
      const color = width === undefined ? parseCssColor(word) : undefined;
      if (width !== undefined && width >= 0) border.width = Math.min(width, 50);
      else if (color) border.color = color;
      else if (/^(?:none|hidden)$/.test(word)) border.isDrawn = false;
      else if (word === "solid" || UNSUPPORTED_BORDER_STYLES.test(word)) border.isDrawn = true;
      else return word === "currentcolor" || word === "initial";
      return !UNSUPPORTED_BORDER_STYLES.test(word);
    })
    .every(Boolean);
}

const borderShorthand: SideReader = (side) => (style, value) =>
  readBorder((style.border[side] = {}), value, style.fontSize);
const borderLonghand: SideReader = (side) => (style, value) =>
  readBorder((style.border[side] ??= {}), value, style.fontSize);

/** A gradient or an image is reported. Its first colour is drawn in its place, since the text on it may be white. */
const background: PropertyReader = (style, value) => {
  const exact = parseCssColor(value === "none" ? "transparent" : value);
  const words = value
    .slice(0, 500)
    .replace(/url\([^)]*\)/g, "")
    .match(/(?:rgb|hsl)a?\([^)]*\)|#?\w+/g);
  const color = exact ?? words?.map(parseCssColor).find(Boolean);
  if (color) style.background = hasZeroAlpha(color) ? undefined : color;
  return exact !== undefined;
};

function widthReader(key: "width" | "maxWidth"): PropertyReader {
  return (style, value) => {
    const length = parseLength(value, style.fontSize);
    style[key] = isPositive(length) ? length : undefined;
    return length !== undefined || value === "auto" || value === "none";
  };
}

/** `scale-down` is reported, since a small image then grows to its box. */
const objectFit = keywords({ contain: "contain", cover: "cover", fill: "fill", "scale-down": "contain" });

const forcesBreak = keywords({
  always: true,
  page: true,
  left: true,
  right: true,
  recto: true,
  verso: true,
  auto: false,
});
const avoidsBreak = keywords({ avoid: true, "avoid-page": true, auto: false });
const flagReader = (key: "breakBefore" | "breakAfter" | "keepTogether" | "keepWithNext", read: typeof avoidsBreak) =>
  makeReader(read, (style, found) => (style[key] = found));
const breakAfter: PropertyReader = (...args) =>
  flagReader("breakAfter", forcesBreak)(...args) || flagReader("keepWithNext", avoidsBreak)(...args);

const supportedDisplay = keywords({
  block: "block",
  "list-item": "block",
  "flow-root": "block",
  inline: "inline",
  "inline-block": "inline",
  contents: "inline",
});

/** Other layouts, such as flex and grid, are reported, and their children are stacked. */
const display: PropertyReader = (style, value) => {
  // The element was not pruned, so a later declaration must override this one.
  if (value === "none") return true;
  style.display = supportedDisplay(value) ?? (value.startsWith("inline") ? "inline" : "block");
  style.isFlexOrGrid = /flex|grid/.test(value);
  return supportedDisplay(value) !== undefined || /^table(?:-row|-header-group|-row-group)?$/.test(value);
};

/** Pruning has already worked out all markers but plain bullets and numbers. An image as a marker is reported. */
const listStyle: PropertyReader = (style, value) => {
  style.listStyle = /\b(?:disc|circle|square|decimal)(?![\w-])/.exec(value)?.[0];
  return !value.includes("(");
};

function readersOfSide(side: BoxSide, name: string = side): [string, PropertyReader][] {
  return [
    [`margin-${name}`, margin(side)],
    [`padding-${name}`, padding(side)],
    [`border-${name}`, borderShorthand(side)],
    ...["width", "style", "color"].map((part): [string, PropertyReader] => [
      `border-${name}-${part}`,
      borderLonghand(side),
    ]),
  ];
}

export const BOX_PROPERTIES: Readonly<Record<string, PropertyReader>> = {
  ...Object.fromEntries([...SIDES.flatMap((side) => readersOfSide(side)), ...readersOfSide("left", "inline-start")]),
  margin: fourSides(margin),
  padding: fourSides(padding),
  border: (...args) => SIDES.map((side) => borderShorthand(side)(...args)).every(Boolean),
  "border-width": fourSides(borderLonghand),
  "border-style": fourSides(borderLonghand),
  "border-color": fourSides(borderLonghand),
  "border-radius": makeReader(
    (value, { fontSize: size }) => parsePoints(value, size),
    (style, radius) => (style.radius = Math.max(0, radius)),
  ),
  background,
  "background-color": background,
  "background-image": (style, value) => value === "none" || background(style, value, value),
  width: widthReader("width"),
  "max-width": widthReader("maxWidth"),
  height: (style, value) => {
    const points = parsePoints(value, style.fontSize);
    style.height = isPositive(points) ? points : undefined;
    return points !== undefined || value === "auto" || value === "100%";
  },
  "object-fit": (style, value) => {
    style.objectFit = objectFit(value);
    return style.objectFit !== undefined && value !== "scale-down";
  },
  float: (style, value) => {
    style.float = value === "left" || value === "right" ? value : undefined;
    return value === "none";
  },
  "break-before": flagReader("breakBefore", forcesBreak),
  "page-break-before": flagReader("breakBefore", forcesBreak),
  "break-after": breakAfter,
  "page-break-after": breakAfter,
  "break-inside": flagReader("keepTogether", avoidsBreak),
  "page-break-inside": flagReader("keepTogether", avoidsBreak),
  display,
  opacity: (_, value) => /^(?:1(?:\.0+)?|100%)$/.test(value),
  "list-style": listStyle,
  "list-style-type": listStyle,
};
