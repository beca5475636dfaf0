// Computed text styles. As in CSS, a style is its parent's style with a node's changes applied and all lengths
// resolved.

import { OctavoError } from "../base/error.js";
import { LIMITS, limitExceeded } from "../base/limits.js";
import { BLACK, type Paint } from "../base/paint.js";
import { type Path, pathOf } from "../base/path.js";
import {
  atSize,
  type ComputedLength,
  DEFAULT_FONT_SIZE,
  EM,
  inPoints,
  POINT,
  resolveEms,
  resolveFixed,
  resolvePercent,
} from "../base/units.js";
import { resolveShadow } from "../document/decoration.js";
import type { InlineAlignSpec } from "../document/inline-align.js";
import { resolveSpanBox, type SpanBox } from "../document/span-box.js";
import type { Align, Direction, StyleChange } from "../document/text-style.js";
import type { FallbackFont } from "../font/fallbacks.js";
import { languageSystem } from "../font/language.js";
import { type FontLibrary, withSynthesis } from "../font/library.js";
import type { Features } from "../font/simple-shaper.js";
import type { GlyphShadow } from "../frame/glyphs.js";
import { deriveDecorations, type TextDecorations } from "./decorations.js";
import { FontStack } from "./font-stack.js";
import { extentOfText, lineHeightOf, riseOf, type VerticalExtent } from "./line-metrics.js";

/** The properties that decide which fonts and glyphs are used. */
interface FontSelection {
  readonly families: readonly string[];
  readonly weight: number;
  readonly italic: boolean;
  readonly lang: string | undefined;
  readonly features: Features;
  /** Whether a missing bold or italic face is made from another, as in a browser. */
  readonly synthesizes: boolean;
}

/** What has `verticalAlign: "top"` or "bottom". All the styles inside it share this object, since they move together. */
export interface LineEdge {
  readonly side: "top" | "bottom";
}

/** A text style with every value inherited and resolved. */
export interface ComputedStyle {
  readonly fontSelection: FontSelection;
  readonly fonts: FontStack;
  readonly size: number;
  /** Less than 1 in a table that was shrunk to fit. It also scales the font sizes that are given in points. */
  readonly scale: number;
  readonly paint: Paint;
  readonly lineHeight: number | "normal";
  readonly align: Align;
  /** Undefined if `align` decides. */
  readonly alignLast: Align | undefined;
  /** Whether `textOverflow` is "ellipsis". */
  readonly hasEllipsis: boolean;
  readonly lineClamp: number | undefined;
  readonly hasStrut: boolean;
  /** Undefined if `align` decides. */
  readonly lineBreaking: StyleChange["lineBreaking"];
  readonly widows: number;
  readonly orphans: number;
  readonly shrinkTo: StyleChange["shrinkTo"];
  /** Whether `conventions` is "css". */
  readonly followsCss: boolean;
  readonly indent: ComputedLength;
  readonly direction: Direction;
  readonly hyphenate: boolean;
  readonly wordBreak: StyleChange["wordBreak"];
  /** These two stand for `textWrap`. */
  readonly wraps: boolean;
  readonly isBalanced: boolean;
  /** Undefined if `conventions` decides. */
  readonly overflowWrap: StyleChange["overflowWrap"];
  readonly tabSize: number;
  /** These two are in thousandths of an em. */
  readonly letterSpacing: number;
  readonly wordSpacing: number;
  /** The baseline shift: positive for a superscript, negative for a subscript. */
  readonly rise: number;
  readonly lineEdge: LineEdge | undefined;
  /** How far the text is moved to the right and down, once its line is laid out. */
  readonly offset: { readonly x: number; readonly y: number } | undefined;
  /** For a span whose line is sized as in CSS: the style round it, which counts for the line's height too. */
  readonly parentSpan: ComputedStyle | undefined;
  readonly smallCaps: boolean;
  /**
   * Set if small capitals are wanted but the font has none, so that they are made from capitals. It is "reduced" in the
   * smaller style of the lowercase letters, and "full" in the style of the other characters.
   */
  readonly syntheticCaps: "full" | "reduced" | undefined;
  readonly decorations: TextDecorations | undefined;
  /** The box of the innermost span that has one. */
  readonly spanBox: SpanBox | undefined;
  readonly shadows: readonly GlyphShadow[] | undefined;
  readonly link: string | undefined;
  readonly lang: string | undefined;
}

/** The size and baseline shifts of superscripts and subscripts. These and the next two are in thousandths of an em. */
const SUB_SUPERSCRIPT = { size: 650, super: 350, sub: -150 };
const SMALL_CAPS_SIZE = 780;
const MIN_LETTER_SPACING = -200;
const TIGHT_LINE_HEIGHT = 0.95;

/** Whether lines are so close together that they may overprint each other, or a highlight may hide the line above. */
export const hasTightLines = ({ lineHeight }: ComputedStyle): boolean =>
  lineHeight !== "normal" && lineHeight < TIGHT_LINE_HEIGHT;

/** Whether a word that is wider than its line is cut. */
export const cutsWords = ({ wraps, overflowWrap, followsCss }: ComputedStyle): boolean =>
  wraps && (overflowWrap ? overflowWrap !== "normal" : !followsCss);

/** How much wider than its line a text may be. Chromium allows a 64th of a pixel, which makes up for rounding. */
export const widthToleranceOf = ({ followsCss }: ComputedStyle): number => (followsCss ? 12 : 0);

export const breaksOptimally = ({ lineBreaking, align }: ComputedStyle): boolean =>
  lineBreaking ? lineBreaking === "optimal" : align === "justify";

/** The style in which lowercase letters are drawn as synthetic small capitals. */
export function reducedCapsStyleOf(style: ComputedStyle): ComputedStyle {
  if (style.syntheticCaps === "reduced") return style;
  return { ...style, syntheticCaps: "reduced", size: atSize(SMALL_CAPS_SIZE, style.size) };
}

export function scaledBy(style: ComputedStyle, scale: number): ComputedStyle {
  return scale === 1 ? style : { ...style, size: Math.round(style.size * scale), scale: style.scale * scale };
}

/** The style, raised as `verticalAlign` asks. `extent` is that of the span or box, and `parent` is the style round it. */
export function alignedStyle(
  style: ComputedStyle,
  align: InlineAlignSpec,
  extent: VerticalExtent,
  parent: ComputedStyle,
): ComputedStyle {
  const lineEdge = align === "top" || align === "bottom" ? { side: align } : parent.lineEdge;
  return { ...style, rise: style.rise + riseOf(align, extent, style, parent), lineEdge, parentSpan: parent };
}

const DEFAULT_FONT_SELECTION: FontSelection = {
  families: [],
  weight: 400,
  italic: false,
  lang: undefined,
  features: {},
  synthesizes: false,
};

const resolveTextShadows = (specs: NonNullable<StyleChange["textShadow"]>, size: number) =>
  specs.length > 0 ? specs.map((spec) => resolveShadow(spec, size)) : undefined;

/** Computes the styles of one render, and shares font stacks between them. */
export class StyleResolver {
  readonly initial: ComputedStyle;
  private readonly stacks = new Map<string, FontStack>();
  /** The last result for each change. The style of a footer or a table row is asked for many times. */
  private readonly derived = new WeakMap<
    StyleChange,
    { readonly parent: ComputedStyle; readonly isSpan: boolean; readonly style: ComputedStyle }
  >();

  private readonly documentFamilies: readonly string[];

  /** `documentFont` is the `font` among the document's options. */
  constructor(
    readonly library: FontLibrary,
    documentFont: readonly string[] = [],
  ) {
    this.documentFamilies = documentFont.filter((family) => library.has(family));
    this.initial = {
      fontSelection: DEFAULT_FONT_SELECTION,
      fonts: this.stackFor(DEFAULT_FONT_SELECTION, pathOf("options", "text")),
      size: DEFAULT_FONT_SIZE,
      scale: 1,
      paint: BLACK,
      lineHeight: 1.2,
      align: "start",
      alignLast: undefined,
      hasEllipsis: false,
      lineClamp: undefined,
      hasStrut: true,
      lineBreaking: undefined,
      widows: 2,
      orphans: 2,
      shrinkTo: undefined,
      followsCss: false,
      indent: 0,
      direction: "auto",
      hyphenate: false,
      wordBreak: undefined,
      wraps: true,
      isBalanced: false,
      overflowWrap: undefined,
      tabSize: 4,
      letterSpacing: 0,
      wordSpacing: 0,
      rise: 0,
      lineEdge: undefined,
      offset: undefined,
      parentSpan: undefined,
      smallCaps: false,
      syntheticCaps: undefined,
      decorations: undefined,
      spanBox: undefined,
      shadows: undefined,
      link: undefined,
      lang: undefined,
    };
  }

  private stackFor(fontSelection: FontSelection, path: Path): FontStack {
    const { families, weight, italic, lang, features, synthesizes } = fontSelection;
    let key = `${weight} ${italic} ${synthesizes} ${lang} ${families.join("\n")}\n`;
    for (const tag in features) key += ` ${tag}${features[tag]}`;
    let stack = this.stacks.get(key);
    if (!stack) {
      const members = this.library.choose(fontSelection.families, fontSelection.weight, fontSelection.italic, path);
      const loadFallback = (fallback: FallbackFont) => this.library.loadFallback(fallback, weight);
      stack = new FontStack(
        synthesizes ? members.map(withSynthesis) : members,
        languageSystem(lang),
        features,
        loadFallback,
      );
      this.stacks.set(key, stack);
    }
    return stack;
  }

  /**
   * A list that ends in "inherit" means: those of these families that exist, and then the parent's families. With
   * "initial", the document's families follow.
   */
  private familiesOf(named: readonly string[] | undefined, inherited: readonly string[]): readonly string[] {
    const last = named?.at(-1);
    if (!named || (last !== "inherit" && last !== "initial")) return named ?? inherited;
    const rest = last === "inherit" ? inherited : this.documentFamilies;
    return [...new Set([...named.filter((family) => this.library.has(family)), ...rest])];
  }

  private deriveFonts(
    parent: ComputedStyle,
    change: StyleChange,
    smallCaps: boolean,
    letterSpacing: number,
    path: Path,
  ) {
    const fontSelection = {
      families: this.familiesOf(change.font, parent.fontSelection.families),
      weight: change.weight ?? parent.fontSelection.weight,
      italic: change.style ? change.style !== "normal" : parent.fontSelection.italic,
      lang: change.lang ?? parent.fontSelection.lang,
      features: change.features
        ? { ...parent.fontSelection.features, ...change.features }
        : parent.fontSelection.features,
      synthesizes: change.conventions ? change.conventions === "css" : parent.followsCss,
    };
    const font = smallCaps ? this.stackFor(fontSelection, path).primary.font : undefined;
    const hasSmallCaps = font?.reading(() => font.face.hasFeature("smcp"));
    // Letter spacing turns ligatures off: a ligature would keep its letters together while the others move apart.
    const implied = { ...(hasSmallCaps && { smcp: 1 }), ...(letterSpacing !== 0 && { liga: 0, clig: 0 }) };
    const fonts = this.stackFor({ ...fontSelection, features: { ...implied, ...fontSelection.features } }, path);
    return { fontSelection, fonts, syntheticCaps: smallCaps && !hasSmallCaps ? ("full" as const) : undefined };
  }

  derive(
    parent: ComputedStyle,
    change: StyleChange | undefined,
    path: Path,
    link = parent.link,
    isSpan = false,
  ): ComputedStyle {
    if (!change) return parent;
    const last = this.derived.get(change);
    if (last?.parent === parent && last.style.link === link && last.isSpan === isSpan) return last.style;
    const style = this.computeStyle(parent, change, path, link, isSpan);
    this.derived.set(change, { parent, isSpan, style });
    return style;
  }

  private computeStyle(
    parent: ComputedStyle,
    change: StyleChange,
    path: Path,
    link: string | undefined,
    isSpan: boolean,
  ): ComputedStyle {
    const specifiedSize = change.size === undefined ? parent.size : resolvePercent(change.size, parent.size);
    const scaledSize = typeof change.size === "number" ? Math.round(specifiedSize * parent.scale) : specifiedSize;
    const size = Math.max(1, change.baseline ? atSize(SUB_SUPERSCRIPT.size, scaledSize) : scaledSize);
    if (size > LIMITS.fontSize * POINT)
      throw limitExceeded("fontSize", `A font size of ${inPoints(size)}`, path, "lower it.");
    const rise = parent.rise + (change.baseline ? atSize(SUB_SUPERSCRIPT[change.baseline], scaledSize) : 0);
    const paint = change.color ?? parent.paint;
    const { smallCaps = parent.smallCaps, alignLast = parent.alignLast, lineClamp = parent.lineClamp, offset } = change;
    const followsCss = change.conventions ? change.conventions === "css" : parent.followsCss;
    const spacingOf = (key: "letterSpacing" | "wordSpacing") =>
      change[key] === undefined ? parent[key] : Math.round((resolvePercent(change[key], size) * EM) / size);
    const letterSpacing = spacingOf("letterSpacing");
    if (letterSpacing < MIN_LETTER_SPACING && !followsCss) {
      const hint = "use a letterSpacing of at least -20% of the size.";
      throw new OctavoError("invalid_input", "The letter spacing would set letters on top of each other.", {
        path,
        hint,
      });
    }
    const affectsGlyphs =
      change.font || change.weight || change.style || change.lang || change.features || change.conventions;
    const needsNewFonts = affectsGlyphs || smallCaps !== parent.smallCaps || letterSpacing !== parent.letterSpacing;
    const { fontSelection, fonts, syntheticCaps } = needsNewFonts
      ? this.deriveFonts(parent, change, smallCaps, letterSpacing, path)
      : parent;
    const moved = (axis: "x" | "y") => (parent.offset?.[axis] ?? 0) + resolveFixed(offset?.[axis] ?? 0, size);
    const unaligned: ComputedStyle = {
      fontSelection,
      fonts,
      size,
      scale: parent.scale,
      paint,
      lineHeight: change.lineHeight ?? parent.lineHeight,
      align: change.align ?? parent.align,
      alignLast: alignLast === "auto" ? undefined : alignLast,
      hasEllipsis: change.textOverflow ? change.textOverflow === "ellipsis" : parent.hasEllipsis,
      lineClamp: lineClamp === "none" ? undefined : lineClamp,
      hasStrut: change.strut ?? parent.hasStrut,
      lineBreaking: change.lineBreaking ?? parent.lineBreaking,
      widows: change.widows ?? parent.widows,
      orphans: change.orphans ?? parent.orphans,
      shrinkTo: change.shrinkTo ?? parent.shrinkTo,
      followsCss,
      indent: change.indent === undefined ? parent.indent : resolveEms(change.indent, size),
      direction: change.direction ?? parent.direction,
      hyphenate: change.hyphenate ?? parent.hyphenate,
      wordBreak: change.wordBreak ?? parent.wordBreak,
      wraps: change.textWrap ? change.textWrap !== "nowrap" : parent.wraps,
      isBalanced: change.textWrap ? change.textWrap === "balance" : parent.isBalanced,
      overflowWrap: change.overflowWrap ?? parent.overflowWrap,
      tabSize: change.tabSize ?? parent.tabSize,
      letterSpacing,
      wordSpacing: spacingOf("wordSpacing"),
      rise,
      lineEdge: parent.lineEdge,
      offset: offset ? { x: moved("x"), y: moved("y") } : parent.offset,
      parentSpan: isSpan && (followsCss || parent.parentSpan) ? parent : undefined,
      smallCaps,
      syntheticCaps,
      decorations: parent.decorations,
      spanBox: change.spanBox ? resolveSpanBox(change.spanBox, size, parent.spanBox) : parent.spanBox,
      shadows: change.textShadow ? resolveTextShadows(change.textShadow, size) : parent.shadows,
      link,
      lang: fontSelection.lang,
    };
    const { verticalAlign } = change;
    const style = verticalAlign ? alignedStyle(unaligned, verticalAlign, extentOfText(unaligned), parent) : unaligned;
    if ((change.highlight ?? change.underline ?? change.overline ?? change.strike) === undefined) return style;
    const decorations = deriveDecorations(parent.decorations, change, style);
    return decorations === style.decorations ? style : { ...style, decorations };
  }
}

/** The fraction of the free width that goes to the left of an aligned line or box: 0, 0.5 or 1. */
export function alignmentFactor(align: Align, rtl: boolean): number {
  if (align === "center") return 0.5;
  if (align === "left" || align === "right") return Number(align === "right");
  return Number((align === "end") !== rtl);
}

/** The size below which Octavo does not shrink a number or a table by itself, since it would be hard to read. */
export const MIN_READABLE_SIZE = 6 * POINT;

export { lineHeightOf };
