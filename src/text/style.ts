import { OctavoError } from "../base/error.js";
import { LIMITS, limitExceeded } from "../base/limits.js";
import { BLACK, type Paint } from "../base/paint.js";
import type { Path } from "../base/path.js";
import { pathOf } from "../base/path.js";
import type { ComputedLength } from "../base/units.js";
import { atSize, DEFAULT_FONT_SIZE, EM, inPoints, POINT, resolveEms, resolvePercent } from "../base/units.js";
import type { Align, Direction, StyleChange } from "../document/text-style.js";
import { languageSystem } from "../font/language.js";
import type { FontLibrary } from "../font/library.js";
import type { Features } from "../font/simple-shaper.js";
import { FontStack } from "./font-stack.js";

/** What picks the glyphs. */
interface FontChoice {
  readonly families: readonly string[];
  readonly weight: number;
  readonly italic: boolean;
  readonly lang: string | undefined;
  readonly features: Features;
}

/** A stripe along the text. `top` is above the line's baseline. */
export interface Band {
  readonly top: number;
  readonly height: number;
  readonly paint: Paint;
}

type Bands = Readonly<Record<"highlight" | "underline" | "strike", Band | undefined>>;

/** A text style with every value settled. */
export interface ComputedStyle {
  readonly choice: FontChoice;
  readonly fonts: FontStack;
  readonly size: number;
  /** Under 1 in a table that was set smaller to fit. It applies to sizes in points too. */
  readonly scale: number;
  readonly paint: Paint;
  readonly lineHeight: number;
  readonly align: Align;
  readonly widows: number;
  readonly orphans: number;
  readonly shrinkTo: StyleChange["shrinkTo"];
  readonly indent: ComputedLength;
  readonly direction: Direction;
  readonly hyphenate: boolean;
  /** In thousandths of an em. */
  readonly letterSpacing: number;
  /** How far above the line's baseline it stands. */
  readonly rise: number;
  readonly smallCaps: boolean;
  /** Where the font has no small capitals: whether this is the style of the text as typed, or of its reduced letters. */
  readonly caps: "typed" | "reduced" | undefined;
  readonly bands: Bands | undefined;
  readonly link: string | undefined;
  readonly lang: string | undefined;
}

/** In thousandths of an em. */
const SCRIPT = { size: 650, super: 350, sub: -150 };
const SMALL_CAPS_SIZE = 780;
const TIGHTEST = -200;
const TIGHT_LINE_HEIGHT = 0.95;

/** Whether lines are so close together that they may overprint each other, or a highlight may hide the line above. */
export const hasTightLines = ({ lineHeight }: ComputedStyle): boolean => lineHeight < TIGHT_LINE_HEIGHT;

/** The style of the small letters among made-up small capitals. */
export function smallCapsOf(style: ComputedStyle): ComputedStyle {
  if (style.caps === "reduced") return style;
  return { ...style, caps: "reduced", size: atSize(SMALL_CAPS_SIZE, style.size) };
}

export function scaledBy(style: ComputedStyle, scale: number): ComputedStyle {
  return scale === 1 ? style : { ...style, size: Math.round(style.size * scale), scale: style.scale * scale };
}

/** A band keeps the size and colour of the text that asked for it, whatever changes inside that text. */
function deriveBands(
  parent: Bands | undefined,
  change: StyleChange,
  { size, paint, rise }: Pick<ComputedStyle, "size" | "paint" | "rise">,
) {
  if (change.highlight === undefined && change.underline === undefined && change.strike === undefined) return parent;
  const line = (kind: "underline" | "strike", middle: number) => {
    const given = change[kind];
    if (!given) return given === false ? undefined : parent?.[kind];
    const height = given.width === undefined ? atSize(60, size) : resolvePercent(given.width, size);
    return { top: rise + atSize(middle, size) + Math.round(height / 2), height, paint: given.color ?? paint };
  };
  const ground = change.highlight && {
    top: rise + atSize(930, size),
    height: atSize(1160, size),
    paint: change.highlight,
  };
  return {
    highlight: (ground ?? parent?.highlight) || undefined,
    underline: line("underline", -150),
    strike: line("strike", 290),
  };
}

const USUAL_CHOICE: FontChoice = { families: [], weight: 400, italic: false, lang: undefined, features: {} };

/** Settles styles for one render. */
export class StyleResolver {
  readonly initial: ComputedStyle;
  private readonly stacks = new Map<string, FontStack>();
  /** What each change last gave. A footer's or a row's style is asked for many times. */
  private readonly derived = new WeakMap<
    StyleChange,
    { readonly parent: ComputedStyle; readonly style: ComputedStyle }
  >();

  constructor(readonly library: FontLibrary) {
    this.initial = {
      choice: USUAL_CHOICE,
      fonts: this.stackFor(USUAL_CHOICE, pathOf("options", "text")),
      size: DEFAULT_FONT_SIZE,
      scale: 1,
      paint: BLACK,
      lineHeight: 1.2,
      align: "start",
      widows: 2,
      orphans: 2,
      shrinkTo: undefined,
      indent: 0,
      direction: "auto",
      hyphenate: false,
      letterSpacing: 0,
      rise: 0,
      smallCaps: false,
      caps: undefined,
      bands: undefined,
      link: undefined,
      lang: undefined,
    };
  }

  private stackFor(choice: FontChoice, path: Path): FontStack {
    const { families, weight, italic, lang, features } = choice;
    let key = `${weight} ${italic} ${lang} ${families.join("\n")}\n`;
    for (const tag in features) key += ` ${tag}${features[tag]}`;
    let stack = this.stacks.get(key);
    if (!stack) {
      const members = this.library.choose(choice.families, choice.weight, choice.italic, path);
      stack = new FontStack(members, languageSystem(choice.lang), choice.features);
      this.stacks.set(key, stack);
    }
    return stack;
  }

  private familiesOf(named: readonly string[] | undefined, inherited: readonly string[]): readonly string[] {
    if (named?.at(-1) !== "inherit") return named ?? inherited;
    return [...new Set([...named.filter((family) => this.library.has(family)), ...inherited])];
  }

  private deriveFonts(
    parent: ComputedStyle,
    change: StyleChange,
    smallCaps: boolean,
    letterSpacing: number,
    path: Path,
  ) {
    const choice = {
      families: this.familiesOf(change.font, parent.choice.families),
      weight: change.weight ?? parent.choice.weight,
      italic: change.style ? change.style !== "normal" : parent.choice.italic,
      lang: change.lang ?? parent.choice.lang,
      features: change.features ? { ...parent.choice.features, ...change.features } : parent.choice.features,
    };
    const font = smallCaps ? this.stackFor(choice, path).primary.font : undefined;
    const hasSmallCaps = font?.reading(() => font.face.hasFeature("smcp"));
    // A ligature would hold its letters together while the others move apart.
    const implied = { ...(hasSmallCaps && { smcp: 1 }), ...(letterSpacing !== 0 && { liga: 0, clig: 0 }) };
    const fonts = this.stackFor({ ...choice, features: { ...implied, ...choice.features } }, path);
    return { choice, fonts, caps: smallCaps && !hasSmallCaps ? ("typed" as const) : undefined };
  }

  derive(parent: ComputedStyle, change: StyleChange | undefined, path: Path, link = parent.link): ComputedStyle {
    if (!change) return parent;
    const last = this.derived.get(change);
    if (last?.parent === parent && last.style.link === link) return last.style;
    const style = this.settle(parent, change, path, link);
    this.derived.set(change, { parent, style });
    return style;
  }

  private settle(parent: ComputedStyle, change: StyleChange, path: Path, link: string | undefined): ComputedStyle {
    const asked = change.size === undefined ? parent.size : resolvePercent(change.size, parent.size);
    const full = typeof change.size === "number" ? Math.round(asked * parent.scale) : asked;
    const size = Math.max(1, change.baseline ? atSize(SCRIPT.size, full) : full);
    if (size > LIMITS.fontSize * POINT)
      throw limitExceeded("fontSize", `A font size of ${inPoints(size)}`, path, "lower it.");
    const rise = parent.rise + (change.baseline ? atSize(SCRIPT[change.baseline], full) : 0);
    const paint = change.color ?? parent.paint;
    const { smallCaps = parent.smallCaps, letterSpacing: spacing } = change;
    const letterSpacing =
      spacing === undefined ? parent.letterSpacing : Math.round((resolvePercent(spacing, size) * EM) / size);
    if (letterSpacing < TIGHTEST) {
      const hint = "use a letterSpacing of at least -20% of the size.";
      throw new OctavoError("invalid_input", "The letter spacing would set letters on top of each other.", {
        path,
        hint,
      });
    }
    const picksGlyphs = change.font || change.weight || change.style || change.lang || change.features;
    const isChanged = picksGlyphs || smallCaps !== parent.smallCaps || letterSpacing !== parent.letterSpacing;
    const { choice, fonts, caps } = isChanged
      ? this.deriveFonts(parent, change, smallCaps, letterSpacing, path)
      : parent;
    return {
      choice,
      fonts,
      size,
      scale: parent.scale,
      paint,
      lineHeight: change.lineHeight ?? parent.lineHeight,
      align: change.align ?? parent.align,
      widows: change.widows ?? parent.widows,
      orphans: change.orphans ?? parent.orphans,
      shrinkTo: change.shrinkTo ?? parent.shrinkTo,
      indent: change.indent === undefined ? parent.indent : resolveEms(change.indent, size),
      direction: change.direction ?? parent.direction,
      hyphenate: change.hyphenate ?? parent.hyphenate,
      letterSpacing,
      rise,
      smallCaps,
      caps,
      bands: deriveBands(parent.bands, change, { size, paint, rise }),
      link,
      lang: choice.lang,
    };
  }
}

/** The share of the spare width that lies to the left of an aligned line or box. */
export function alignmentFactor(align: Align, rtl: boolean): number {
  if (align === "center") return 0.5;
  if (align === "left" || align === "right") return Number(align === "right");
  return Number((align === "end") !== rtl);
}

/** The size below which Octavo does not shrink a number or a table by itself, since it would be hard to read. */
export const MIN_READABLE_SIZE = 6 * POINT;

export const lineHeightOf = (style: ComputedStyle) => Math.round(style.size * style.lineHeight);
