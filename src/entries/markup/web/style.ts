// Computes an element's style from its declarations and its parent's style.
//
// Shorthands are expanded first. Each longhand then takes the value of its strongest valid declaration. Without one, it
// has its parent's value or its initial one.

import { BoundedCache } from "../../../base/cache.js";
import type { MediaSize } from "../../../css/conditions.js";
import { CSS_WIDE, type Declaration, decodeEscapes } from "../../../css/syntax.js";
import {
  type ComputedValues,
  INITIAL_VALUES,
  KEYS_BY_NAME,
  LONGHANDS,
  type LonghandKey,
  SHORTHANDS,
} from "./properties/all.js";
import { colorOfTextBackground } from "./properties/background.js";
import { sizeForFamily } from "./properties/font.js";
import { wouldShow } from "./properties/undrawn.js";
import type { ValueContext } from "./values.js";
import { zoomedText, zoomedValues } from "./zoom.js";

/** The computed style of an element or a pseudo-element. Elements that are styled alike share one. */
export interface WebStyle extends Readonly<ComputedValues> {
  readonly parent: WebStyle | undefined;
  /** The root element's font size, in pixels. */
  readonly rem: number;
  readonly environment: PageEnvironment;
  /** The page's own declarations for it, from the weakest to the strongest. */
  readonly declarations: readonly Declaration[];
  /** For each property that does not just inherit or have its initial value: the declaration that gave its value. */
  readonly declared: ReadonlyMap<LonghandKey, Declaration>;
  /** The declarations that would show, but whose property or value we do not know. */
  readonly unknown: readonly Declaration[];
}

/** What is the same for all elements of a page. */
export interface PageEnvironment {
  readonly page: MediaSize;
  readonly isQuirksMode: boolean;
  /** With a transitional doctype, as most emails have, only the height of lines follows the quirks. */
  readonly isLimitedQuirksMode?: boolean;
}

/** A longhand's value, and its key in text that runs from left to right and from right to left. */
interface LonghandValue {
  readonly keys: readonly [ltr: LonghandKey, rtl: LonghandKey];
  readonly value: string;
}

/** Maps a logical property to the physical one: "margin-inline-start" is "margin-left" if `start` is "left". */
const physicalName = (name: string, start: string, end: string) =>
  name
    .replace("inline-size", "width")
    .replace("block-size", "height")
    .replace("inline-start", start)
    .replace("inline-end", end)
    .replace("block-start", "top")
    .replace("block-end", "bottom")
    .replace(/^border-(start|end)-(start|end)-/, (_, block, inline) => {
      return `border-${block === "start" ? "top" : "bottom"}-${inline === "start" ? start : end}-`;
    })
    .replace(/^inset-/, "");

function toLonghand(name: string, value: string): LonghandValue | undefined {
  const ltr = KEYS_BY_NAME.get(physicalName(name, "left", "right"));
  const rtl = KEYS_BY_NAME.get(physicalName(name, "right", "left"));
  if (!ltr || !rtl) return undefined;
  const keepsCase = LONGHANDS[ltr].keepsCase && !CSS_WIDE.test(value);
  return { keys: [ltr, rtl], value: keepsCase ? value : decodeEscapes(value).toLowerCase().replace(/\s+/g, " ") };
}

const OLD_SIDES: Record<string, string> = {
  start: "inline-start",
  end: "inline-end",
  before: "block-start",
  after: "block-end",
};

/** The standard name of a property with Chromium's prefix: "-webkit-padding-start" is "padding-inline-start". */
const withoutPrefix = (name: string) =>
  name
    .replace(/(?<=^-webkit-(?:margin|padding|border)-)(?:start|end|before|after)\b/, (side) => OLD_SIDES[side] ?? side)
    .replace(/^-webkit-/, "");

/** Returns no longhands if the property is unknown, or if a shorthand's value has the wrong shape. */
function expand(writtenName: string, value: string): LonghandValue[] {
  const name = SHORTHANDS.has(writtenName) || KEYS_BY_NAME.has(writtenName) ? writtenName : withoutPrefix(writtenName);
  const shorthand = SHORTHANDS.get(name);
  if (!shorthand) return [toLonghand(name, value) ?? []].flat();
  const isKeyword = CSS_WIDE.test(value);
  const parts = isKeyword ? {} : shorthand.expand(shorthand.keepsCase ? value : value.toLowerCase());
  if (!parts) return [];
  return shorthand.longhands.flatMap((each) => toLonghand(each, isKeyword ? value : (parts[each] ?? "initial")) ?? []);
}

const expansions = new BoundedCache<string, readonly LonghandValue[]>(500_000);

function longhandsOf({ name, value }: Declaration): readonly LonghandValue[] {
  const key = `${name}:${value}`;
  return expansions.get(key) ?? expansions.set(key, expand(decodeEscapes(name), value), 50 + key.length);
}

interface ExpandedDeclaration {
  readonly declaration: Declaration;
  readonly longhands: readonly LonghandValue[];
  readonly isAuthors: boolean;
}

const INHERITED_KEYS = [...KEYS_BY_NAME.values()].filter((key) => LONGHANDS[key].inherits);

/** Other values depend on these, so they are computed first, in this order. */
const FIRST_KEYS: readonly LonghandKey[] = ["direction", "fontFamily", "fontSize", "color"];

/** The colour that letters are filled with. */
export const textColorOf = ({ color, textFillColor }: Readonly<ComputedValues>) =>
  textFillColor === "currentcolor" ? color : textFillColor;

/**
 * Every style starts as a copy of this, and gains no field. V8 turns an object of this size into a hash table when a field is
 * added, and a style then takes 12 kB in place of 2.
 */
const BLANK_STYLE: WebStyle = {
  ...INITIAL_VALUES,
  parent: undefined,
  rem: 0,
  environment: { page: { width: 0, height: 0 }, isQuirksMode: false },
  declarations: [],
  declared: new Map(),
  unknown: [],
};

class StyleBuilder {
  readonly values: ComputedValues = { ...BLANK_STYLE };
  readonly declared = new Map<LonghandKey, Declaration>();
  /** The strongest declaration of each property that could not be applied. */
  readonly unknown = new Map<string, Declaration>();
  /** The properties for which the author has written `revert`, so that only the browser's own declarations count. */
  private readonly reverted = new Set<LonghandKey>();
  private inherited: Readonly<ComputedValues>;

  constructor(
    private readonly parent: WebStyle | undefined,
    private readonly environment: PageEnvironment,
  ) {
    this.inherited = parent ?? INITIAL_VALUES;
    for (const key of INHERITED_KEYS) this.set(key, this.inherited[key]);
  }

  private set<Key extends LonghandKey>(key: Key, value: ComputedValues[Key]): void {
    this.values[key] = value;
  }

  private read<Key extends LonghandKey>(key: Key, value: string, context: ValueContext) {
    const { initial, inherits, read } = LONGHANDS[key];
    if (value === "inherit" || value === "initial") return value === "inherit" ? this.inherited[key] : initial;
    if (CSS_WIDE.test(value)) return inherits ? this.inherited[key] : initial;
    const { zoom } = this.values;
    return read(zoom === 1 ? value : zoomedText(value, zoom, this.parent), context, this.inherited[key]);
  }

  private addUnknown(declaration: Declaration): void {
    if (!this.unknown.has(declaration.name)) this.unknown.set(declaration.name, declaration);
  }

  /** Applies those longhands of a declaration that `isWanted` selects, and that no stronger declaration has set. */
  private apply(
    { declaration, longhands, isAuthors }: ExpandedDeclaration,
    isWanted: (key: LonghandKey) => boolean,
  ): void {
    const { values, declared, reverted, parent } = this;
    const side = Number(values.direction === "rtl");
    const isOpen = ({ keys }: LonghandValue) => {
      const key = keys[side] ?? keys[0];
      return isWanted(key) && !declared.has(key) && !(isAuthors && reverted.has(key));
    };
    if (!longhands.some(isOpen)) return;
    const { page, isQuirksMode } = this.environment;
    const [em, currentColor] = [values.fontSize, values.color];
    const context = { page, em, rem: parent?.rem ?? em, currentColor, isQuirksMode, declaration };
    const results = longhands.map(({ keys, value }) => this.read(keys[side] ?? keys[0], value, context));
    // If any part of a shorthand is invalid, all of it is.
    if (results.includes(undefined)) {
      this.addUnknown(declaration);
      // With var(), a browser learns that too late to let a weaker declaration win.
      const unset = longhands.map(({ keys }) => ({ keys, value: "unset" }));
      if ("written" in declaration) this.apply({ declaration, longhands: unset, isAuthors }, isWanted);
      return;
    }
    longhands.forEach((each, index) => {
      const [key, result] = [each.keys[side] ?? each.keys[0], results[index]];
      if (!isOpen(each) || result === undefined) return;
      if (isAuthors && each.value.startsWith("revert")) reverted.add(key);
      else {
        this.set(key, result);
        declared.set(key, declaration);
      }
    });
  }

  private applyZoom(declarations: readonly ExpandedDeclaration[]): void {
    for (const each of declarations) this.apply(each, () => true);
    if (this.values.zoom === this.inherited.zoom) return;
    this.inherited = zoomedValues(this.inherited, this.values.zoom / this.inherited.zoom);
    for (const key of INHERITED_KEYS) this.set(key, this.inherited[key]);
  }

  build(defaults: readonly Declaration[], authors: readonly Declaration[]): void {
    const strongestFirst = [...defaults, ...authors]
      .map((declaration, at) => ({
        declaration,
        longhands: longhandsOf(declaration),
        isAuthors: at >= defaults.length,
      }))
      .reverse();
    this.applyZoom(strongestFirst.filter(({ declaration }) => declaration.name === "zoom"));
    for (const first of FIRST_KEYS) for (const each of strongestFirst) this.apply(each, (key) => key === first);
    const { values, declared, parent } = this;
    values.fontSize = sizeForFamily({ fontSize: values.fontSize, fontFamily: values.fontFamily, declared, parent });
    for (const each of strongestFirst) {
      const { declaration, longhands, isAuthors } = each;
      this.apply(each, () => true);
      if (isAuthors && longhands.length === 0) this.addUnknown(declaration);
    }
    // Text that shows its background through it gets one colour of that.
    if (textColorOf(values).alpha === 0) values.textFillColor = colorOfTextBackground(values) ?? values.textFillColor;
    // `display: -webkit-box` is a flex container, unless it clamps its lines or stacks its content as a block does.
    const stacks = values.boxOrient === "vertical" && values.boxPack === "start" && values.boxAlign === "stretch";
    if ((values.lineClamp !== "none" || stacks) && declared.get("display")?.value.includes("-webkit-box"))
      values.display = "flow-root";
    // `<center>` and the attribute `align` place a table, but do not align the text in it.
    if (values.display.endsWith("table") && values.textAlign.startsWith("-webkit")) values.textAlign = "start";
  }
}

/**
 * `defaults` are the browser's own declarations, and `authors` are the page's. Both go from the weakest to the strongest,
 * and have their var() resolved.
 */
export function computeWebStyle(
  defaults: readonly Declaration[],
  authors: readonly Declaration[],
  parent: WebStyle | undefined,
  environment: PageEnvironment,
): WebStyle {
  const builder = new StyleBuilder(parent, environment);
  builder.build(defaults, authors);
  const { values, declared } = builder;
  const unknown = [...builder.unknown.values()].filter(wouldShow);
  return Object.assign(values, {
    parent,
    rem: parent?.rem ?? values.fontSize,
    environment,
    declarations: authors,
    declared,
    unknown,
  });
}

/** A copy of the style with some changes. It is much faster than a literal that has both. */
export const changeStyle = (style: WebStyle, changes: Partial<WebStyle>): WebStyle =>
  Object.assign({ ...style }, changes);

const anonymousStyles = perStyle(() => new Map<WebStyle["display"], WebStyle>());

/** The style of a box that CSS adds by itself, such as the row round some table cells that have none. */
export function anonymousStyle(parent: WebStyle, display: WebStyle["display"]): WebStyle {
  const known = anonymousStyles(parent);
  const style = known.get(display) ?? changeStyle(computeWebStyle([], [], parent, parent.environment), { display });
  known.set(display, style);
  return style;
}

/** Returns a function that works something out once for each style. Many elements share a style. */
export function perStyle<Result>(compute: (style: WebStyle) => Result): (style: WebStyle) => Result {
  const results = new WeakMap<WebStyle, { readonly result: Result }>();
  return (style) => {
    let known = results.get(style);
    if (!known) results.set(style, (known = { result: compute(style) }));
    return known.result;
  };
}
