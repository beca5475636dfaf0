// An element's style, from its attributes, the style sheets and its parent.

import { compose, IDENTITY, type Matrix } from "../../base/matrix.js";
import type { Paint } from "../../base/paint.js";
import type { PixelSize } from "../../css/calc.js";
import { expandFont } from "../../css/shorthands.js";
import type { Declaration } from "../../css/syntax.js";
import { CustomProperties, hasVariable } from "../../css/variables.js";
import { Animations, REMOVE_ANIMATION } from "./animation.js";
import type { Ledger } from "./diagnostics.js";
import { assign, fontSize, INITIAL, isProperty, OWN, type Properties } from "./properties.js";
import { type Cascaded, StyleSheets } from "./style-sheets.js";
import {
  doubtfulDeclaration,
  isColoring,
  isGeometry,
  isPresentationAttribute,
  type Unsupported,
  unreadableValue,
  unsupportedProperty,
} from "./unsupported-style.js";
import type { Element, Tree } from "./xml.js";

export interface Style extends Readonly<Properties> {
  readonly variables: CustomProperties;
  /** The attributes that CSS or an animation gives other values. */
  readonly attributes: Readonly<Record<string, string>> | undefined;
}

const ALIASES = new Map([
  ["marker", ["marker-start", "marker-mid", "marker-end"]],
  ["mask-image", ["mask"]],
  ["background", ["background-color"]],
  ["text-decoration-line", ["text-decoration"]],
]);

interface Declared {
  /** From the weakest to the strongest. */
  readonly declarations: readonly Cascaded[];
  /** The attributes, other than properties, that an animation leaves with other values. */
  readonly animated: Readonly<Record<string, string>> | undefined;
  /** Whether an animation that does not last may show the element. */
  readonly showsForAWhile: boolean;
}

const holds = (element: Element, name: RegExp): boolean =>
  name.test(element.name) || element.children.some((child) => holds(child, name));

const TEXT = /^(text|tspan|use)$/;
const ANYTHING_DRAWN = /^(?!(g|a|svg|switch|defs|title|desc|style)$)/;

/** Whether an element and all that is in it are hidden. */
export function isUndisplayed({ name }: Element, { display, "content-visibility": content }: Style): boolean {
  return display === "none" || content === "hidden" || (display === "contents" && !/^(g|use|tspan|svg)$/.test(name));
}

/** The properties `translate`, `rotate`, `scale` and `transform` as one. */
export function combinedTransform({ translate, rotate, scale, transform }: Style): Matrix {
  const isAlone = translate === IDENTITY && rotate === IDENTITY && scale === IDENTITY;
  return isAlone ? transform : [translate, rotate, scale, transform].reduce(compose);
}

export class Cascade {
  private readonly sheets: StyleSheets;
  private readonly declared = new Map<Element, Declared>();
  private readonly animations: Animations;
  private readonly inPlace = new Map<Element, Style>();
  private readonly bequests = new WeakMap<Style, Style>();
  private readonly initial: Style;

  constructor(
    tree: Tree,
    size: PixelSize,
    private readonly ledger: Ledger,
    color: Paint,
  ) {
    this.animations = new Animations(tree, ledger);
    this.sheets = new StyleSheets(tree, size, ledger);
    const variables = new CustomProperties(this.sheets.registered, (work) => ledger.spend(work));
    this.initial = { ...INITIAL, color, variables, attributes: undefined };
  }

  private declaredFor(element: Element): Declared {
    const known = this.declared.get(element);
    if (known) return known;
    const { attributes } = element;
    const all: Declaration[] = [];
    for (const name of Object.keys(attributes)) {
      const value = attributes[name] ?? "";
      if (isPresentationAttribute(name)) all.push({ name, value: value.trim(), important: false });
      if (name === "xml:space")
        all.push({ name: "white-space", value: value === "preserve" ? "pre" : "normal", important: false });
    }
    const { normal, important } = this.sheets.declarationsFor(element);
    const end = this.animations.endOf(
      element,
      [...normal, ...important].filter(({ uncertainty }) => !uncertainty),
    );
    const lasting = end?.declarations ?? [];
    const animated = lasting.filter(({ name }) => !isProperty(name) && !isGeometry(element, name));
    const declared = {
      declarations: all.concat(normal, lasting, important),
      animated: animated.length > 0 ? Object.fromEntries(animated.map(({ name, value }) => [name, value])) : undefined,
      showsForAWhile: end?.passing.some((name) => /^(opacity|visibility|display)$/.test(name)) ?? false,
    };
    this.declared.set(element, declared);
    return declared;
  }

  /** Says whether the value could be read. */
  private declare(style: Properties, name: string, value: string, parent: Style): boolean {
    if (isProperty(name)) return assign(style, name, value, parent);
    if (name === "font" && value === "inherit") return true;
    const longhands =
      name === "font" ? expandFont(value, fontSize) : (ALIASES.get(name) ?? []).map((each) => [each, value] as const);
    return longhands?.every(([longhand, text]) => this.declare(style, longhand, text, parent)) ?? false;
  }

  /** The style of a child that declares nothing. Making one is slow, so siblings and plain descendants share it. */
  private bequestOf(parent: Style): Style {
    const known = this.bequests.get(parent);
    if (known) return known;
    const bequest = { ...parent, ...OWN, attributes: undefined };
    this.bequests.set(parent, bequest).set(bequest, bequest);
    return bequest;
  }

  /** A declaration that we cannot follow is harmless if there is nothing for it to change. */
  private report(element: Element, style: Style, name: string, { feature, remedy, isForText }: Unsupported): void {
    const isGone = style.display === "none" && name !== "display";
    if (remedy && !isGone && holds(element, isForText ? TEXT : ANYTHING_DRAWN))
      this.ledger.misdraw(element, feature, remedy);
    else this.ledger.ignore(element, feature);
  }

  styleOf(element: Element, parent = this.initial): Style {
    const { ledger } = this;
    const { declarations, animated, showsForAWhile } = this.declaredFor(element);
    if (declarations.length === 0) return this.bequestOf(parent);
    const variables = parent.variables.forChild(declarations.filter(({ uncertainty }) => !uncertainty));
    const style = { ...this.bequestOf(parent), variables, attributes: animated };
    // By property, since a stronger declaration makes a weaker one irrelevant.
    let unsupported: Map<string, Unsupported> | undefined;
    for (const [index, { name, value: written, uncertainty }] of declarations.entries()) {
      ledger.spend(name.length + written.length);
      // A var() that cannot be resolved stays in the value, which is then reported as unreadable.
      const value = hasVariable(written) ? (variables.substitute(written) ?? written) : written;
      if (value !== written) ledger.spend(4 * value.length);
      if (value === "") continue;
      if (uncertainty) {
        const other = { ...style };
        const isSame = isProperty(name) && assign(other, name, value, parent) && other[name] === style[name];
        const problem = doubtfulDeclaration(name, value, uncertainty, style);
        if (!isSame && !unsupported?.get(name)?.remedy) (unsupported ??= new Map()).set(name, problem);
        continue;
      }
      let problem = unsupportedProperty(name, value);
      if (isGeometry(element, name))
        style.attributes = { ...style.attributes, [name]: value.replace(/^path\(\s*(["'])(.*)\1\s*\)$/s, "$2") };
      else if (!problem && !this.declare(style, name, value, parent)) {
        // Editors write a plain colour just before the same one in a newer notation.
        const hasFallback = isColoring(name) && declarations[index - 1]?.name === name && !unsupported?.has(name);
        ledger.checkNumbers(element, name, value);
        const { feature, remedy } = unreadableValue(name, value);
        problem = hasFallback ? { feature } : { feature, remedy };
      }
      if (problem) (unsupported ??= new Map()).set(name, problem);
      else unsupported?.delete(name);
    }
    for (const [name, problem] of unsupported ?? []) this.report(element, style, name, problem);
    const isHidden = style.opacity === 0 || style.visibility !== "visible" || style.display === "none";
    if (showsForAWhile && isHidden && holds(element, TEXT))
      ledger.misdraw(element, "text that only an animation shows", REMOVE_ANIMATION);
    return style;
  }

  /** The style where the element is written, which is what counts for a gradient, a mask and the like. */
  styleInPlace(element: Element): Style {
    const style =
      this.inPlace.get(element) ?? this.styleOf(element, element.parent && this.styleInPlace(element.parent));
    this.inPlace.set(element, style);
    return style;
  }
}
