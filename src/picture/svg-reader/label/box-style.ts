// Reads the CSS box of an HTML element in a label: its size, margins, padding, borders and alignment.

import { type BoxSide, expandFourSides, SIDES } from "../../../css/shorthands.js";
import { splitWords } from "../../../css/syntax.js";
import type { SvgStyle } from "../cascade.js";
import { readSvgColor, type SvgColor } from "../properties.js";
import { readLength, resolveLength, type SvgLength } from "../values.js";
import type { SvgElement } from "../xml.js";

/** Thrown for HTML that a label cannot have. `feature` is worded as in "an <img>". */
export class UnsupportedHtml extends Error {
  constructor(
    readonly element: SvgElement,
    readonly feature: string,
  ) {
    super(feature);
  }
}

type SizeName = `${"" | "min-" | "max-"}${"width" | "height"}`;

export interface BoxStyle {
  /** In pixels or percent. A size that is automatic is absent. */
  readonly sizes: Readonly<Partial<Record<SizeName, SvgLength>>>;
  /** Whether its `width` is that of its content, as with `fit-content`. */
  readonly fitsContent: boolean;
  readonly isBorderBox: boolean;
  /** An automatic margin is 0 here. */
  readonly margin: Readonly<Record<BoxSide, number>>;
  /** The share of the free width that automatic margins put on its left. */
  readonly autoMarginShare: number;
  /** The padding and the border together. */
  readonly inset: Readonly<Record<BoxSide, number>>;
  readonly borders: Readonly<Record<BoxSide, { readonly width: number; readonly color: SvgColor }>>;
  readonly radius: number;
  /** The value of any other property in lower case, or "". */
  keyword(name: string): string;
}

/** Properties that move, hide or add content in ways that labels lack. */
const UNSUPPORTED =
  /^(float|position|top|right|bottom|left|inset.*|clip|text-indent|columns|column-(count|width)|zoom|order|content|contain|flex(-wrap|-grow|-flow|-basis)?|background-(image|clip)|list-style-image|(-webkit-)?line-clamp|-webkit-text-fill-color|((min|max)-)?(inline|block)-size|(margin|padding)-(inline|block).*)$/;
const NO_EFFECT = /^(none|auto|normal|initial|unset|static|relative|nowrap|border-box|currentcolor|0[a-z%]*)$/;
const AUTOMATIC = /^(|auto|none|initial|unset|inherit|(fit|max|min)-content)$/;
const BORDER_STYLE = /^(none|hidden|solid|dashed|dotted|double|groove|ridge|inset|outset)$/;
const BORDER_WIDTHS = new Map(Object.entries({ thin: "1px", medium: "3px", thick: "5px" }));

function expandBorder(sides: readonly string[], value: string): [string, string][] {
  const words = splitWords(value);
  const width = words.find((word) => BORDER_WIDTHS.has(word) || readLength(word)) ?? "medium";
  const style = words.find((word) => BORDER_STYLE.test(word)) ?? "none";
  const color = words.find((word) => word !== width && word !== style) ?? "currentcolor";
  return sides.flatMap((side) =>
    Object.entries({ width, style, color }).map(([part, text]): [string, string] => [`border-${side}-${part}`, text]),
  );
}

function longhandsOf(name: string, value: string): [string, string][] {
  const [, side] = /^border-(top|right|bottom|left)$/.exec(name) ?? [];
  if (side || name === "border") return expandBorder(side ? [side] : SIDES, value);
  if (name === "list-style") return [["list-style-type", value]];
  if (!/^(margin|padding|border-(width|style|color))$/.test(name)) return [[name, value]];
  const values = expandFourSides(value);
  return SIDES.map((each) => [name.replace(/^[a-z]+/, `$&-${each}`), values[each]]);
}

const bySide = <T>(read: (side: BoxSide) => T): Record<BoxSide, T> => ({
  top: read("top"),
  right: read("right"),
  bottom: read("bottom"),
  left: read("left"),
});

/** Throws `UnsupportedHtml` for a declaration without which the label could be wrong. */
export function readBoxStyle(element: SvgElement, style: SvgStyle): BoxStyle {
  const declared = new Map(
    style.htmlDeclarations?.flatMap(({ name, value }) => longhandsOf(name, value.toLowerCase())),
  );
  const keyword = (name: string) => declared.get(name) ?? "";
  const unsupported = (name: string) =>
    new UnsupportedHtml(element, `the style "${name.slice(0, 40)}: ${keyword(name).slice(0, 40)}"`);
  for (const [name, value] of declared) if (UNSUPPORTED.test(name) && !NO_EFFECT.test(value)) throw unsupported(name);

  const lengthOf = (name: string, text = keyword(name)): SvgLength | undefined => {
    if (AUTOMATIC.test(text)) return undefined;
    const length = readLength(text);
    if (!length) throw unsupported(name);
    return length.unit === "em" ? { amount: length.amount * style["font-size"], unit: "px" } : length;
  };
  const pixelsOf = (name: string, text?: string): number => {
    const length = lengthOf(name, text);
    if (length?.unit === "%" && length.amount !== 0) throw unsupported(name);
    return length?.amount ?? 0;
  };
  const sizes: Partial<Record<SizeName, SvgLength>> = {};
  for (const name of ["width", "min-width", "max-width", "height", "min-height", "max-height"] as const) {
    const length = lengthOf(name);
    if (length && length.amount >= 0) sizes[name] = length;
  }
  const borders = bySide((side) => {
    const name = `border-${side}-width`;
    const hasLine = !/^(|none|hidden|initial|unset)$/.test(keyword(`border-${side}-style`));
    return {
      width: hasLine ? Math.max(0, pixelsOf(name, BORDER_WIDTHS.get(keyword(name) || "medium"))) : 0,
      color: readSvgColor(keyword(`border-${side}-color`)) ?? "currentcolor",
    };
  });
  const radius = readLength(splitWords(keyword("border-radius"))[0] ?? "");
  return {
    sizes,
    fitsContent: keyword("width").endsWith("-content"),
    isBorderBox: keyword("box-sizing") === "border-box",
    margin: bySide((side) => pixelsOf(`margin-${side}`)),
    autoMarginShare: keyword("margin-left") !== "auto" ? 0 : keyword("margin-right") === "auto" ? 0.5 : 1,
    inset: bySide((side) => Math.max(0, pixelsOf(`padding-${side}`)) + borders[side].width),
    borders,
    radius: radius ? resolveLength(radius, 2 * style["font-size"], style["font-size"]) : 0,
    keyword,
  };
}
