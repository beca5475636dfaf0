// Computes the styles of an SVG's elements. An element starts with what it inherits from its parent. Its declarations are
// then applied in the order of the cascade, in which presentation attributes are weaker than any style sheet.

import { compose, IDENTITY, type Matrix } from "../../base/matrix.js";
import type { Paint } from "../../base/paint.js";
import type { PixelSize } from "../../css/calc.js";
import { cascade } from "../../css/cascade.js";
import { RuleIndex } from "../../css/rule-index.js";
import { StyleSheetSet } from "../../css/sheets.js";
import { expandFont } from "../../css/shorthands.js";
import { parseDeclarations } from "../../css/statements.js";
import { type Declaration, unquote } from "../../css/syntax.js";
import { CustomProperties, hasVariable } from "../../css/variables.js";
import { Animations, REMOVE_ANIMATION } from "./animation.js";
import type { SvgChecks } from "./budget.js";
import { SOURCE_PATH } from "./diagnostics.js";
import { defaultDeclarations } from "./label/default-style.js";
import { assignProperty, INITIAL, isProperty, NON_INHERITED, readFontSize, type SvgProperties } from "./properties.js";
import {
  isColorProperty,
  isGeometry,
  isPresentationAttribute,
  type UnsupportedFeature,
  uncertainDeclaration,
  unreadableValue,
  unsupportedProperty,
} from "./unsupported-style.js";
import { px, resolveLength } from "./values.js";
import { type SvgElement, type SvgTree, sheetTextOf } from "./xml.js";

interface SvgDeclaration extends Declaration {
  /** Describes the selector or the condition, if it is unknown whether the declaration applies. */
  readonly uncertainty?: string | undefined;
}

/** Prefixed properties that browsers read as the unprefixed ones. */
const PREFIXED = /^-webkit-(?=filter|mask|clip-path|transform|animation|opacity|text-security)/;

/** Logos often import a sheet from a font service, which holds only `@font-face` rules. */
const FONT_SHEET = /font|typekit/i;

const IN_SVG = { address: "", id: "svg", pathAt: () => [SOURCE_PATH] };

/** Reads the SVG's <style> elements. `size` is the viewport that media queries test. */
function readSheets({ elements, externalSheet }: SvgTree, size: PixelSize, checks: SvgChecks): StyleSheetSet {
  const { budget, diagnostics } = checks;
  const remedy = "copy its rules into a <style>.";
  if (externalSheet) diagnostics.reportMisdrawn(externalSheet, "a style sheet outside it", remedy);
  const sheets = new StyleSheetSet(size, (work) => budget.spend(work));
  for (const element of elements.filter(({ name }) => name === "style")) {
    sheets.add(sheetTextOf(element), element.attributes.media ?? "", {
      source: IN_SVG,
      reportLoss: (_, hint) => diagnostics.reportMisdrawn(element, "CSS that cannot be read", hint),
      open(address) {
        if (FONT_SHEET.test(address)) diagnostics.reportIgnored(element, "the CSS rule @import");
        else diagnostics.reportMisdrawn(element, "a style sheet outside it", remedy);
        return undefined;
      },
    });
  }
  return sheets;
}

const withoutPrefix = (declaration: SvgDeclaration): SvgDeclaration =>
  PREFIXED.test(declaration.name) ? { ...declaration, name: declaration.name.replace(PREFIXED, "") } : declaration;

function presentationAttributesOf({ attributes }: SvgElement): Declaration[] {
  const declarations: Declaration[] = [];
  for (const name of Object.keys(attributes)) {
    const value = attributes[name] ?? "";
    if (isPresentationAttribute(name)) declarations.push({ name, value: value.trim(), important: false });
    if (name === "xml:space")
      declarations.push({ name: "white-space", value: value === "preserve" ? "pre" : "normal", important: false });
  }
  return declarations;
}

export interface SvgStyle extends Readonly<SvgProperties> {
  readonly variables: CustomProperties;
  /** The attributes, such as `r` or `width`, whose values CSS or an animation replaces. */
  readonly attributes: Readonly<Record<string, string>> | undefined;
  /** For an HTML element, all its declarations from the weakest to the strongest, with `var()` resolved. */
  readonly htmlDeclarations: readonly Declaration[] | undefined;
}

/** Shorthands and other names, with the properties that they set. */
const ALIASES = new Map([
  ["marker", ["marker-start", "marker-mid", "marker-end"]],
  ["mask-image", ["mask"]],
  ["background", ["background-color"]],
  ["text-decoration-line", ["text-decoration"]],
  ["word-wrap", ["overflow-wrap"]],
]);

interface ElementDeclarations {
  /** From the weakest to the strongest. */
  readonly declarations: readonly SvgDeclaration[];
  /** The final values of animated attributes that are not properties. */
  readonly animated: Readonly<Record<string, string>> | undefined;
  /** Whether an animation may show the element for a while, but does not leave it visible. */
  readonly mayShowTemporarily: boolean;
}

/** Whether the element or any of its descendants has a name that matches. */
const containsElement = (element: SvgElement, name: RegExp): boolean =>
  element.isHtml || name.test(element.name) || element.children.some((child) => containsElement(child, name));

const TEXT = /^(text|tspan|use)$/;
const ANYTHING_DRAWN = /^(?!(g|a|svg|switch|defs|title|desc|style)$)/;

/** Whether an element is hidden together with all its descendants. */
export function isDisplayNone(
  { name, isHtml }: SvgElement,
  { display, "content-visibility": content }: SvgStyle,
): boolean {
  if (display === "none" || content === "hidden") return true;
  return display === "contents" && !isHtml && !/^(g|use|tspan|svg)$/.test(name);
}

/** The properties `translate`, `rotate`, `scale` and `transform` as one matrix. */
export function combinedTransform({ translate, rotate, scale, transform }: SvgStyle): Matrix {
  const hasOnlyTransform = translate === IDENTITY && rotate === IDENTITY && scale === IDENTITY;
  return hasOnlyTransform ? transform : [translate, rotate, scale, transform].reduce(compose);
}

export class SvgCascade {
  private readonly rules: RuleIndex;
  private readonly spend: (work: number) => void;
  private readonly declared = new Map<SvgElement, ElementDeclarations>();
  private readonly animations: Animations;
  private readonly definitionStyles = new Map<SvgElement, SvgStyle>();
  private readonly inheritedStyles = new WeakMap<SvgStyle, SvgStyle>();
  private readonly initial: SvgStyle;
  /** The families of the `@font-face` rules, in lower case. Their fonts are not loaded. */
  private readonly embeddedFamilies = new Set<string>();

  constructor(
    tree: SvgTree,
    size: PixelSize,
    private readonly checks: SvgChecks,
    color: Paint,
  ) {
    const sheets = readSheets(tree, size, checks);
    this.spend = sheets.spend;
    this.rules = new RuleIndex(sheets);
    for (const { declarations } of sheets.fontFaces)
      for (const { name, value } of declarations)
        if (name === "font-family") this.embeddedFamilies.add(unquote(value).toLowerCase());
    this.animations = new Animations(tree, sheets, checks);
    const variables = new CustomProperties(sheets.registered);
    this.initial = { ...INITIAL, color, variables, attributes: undefined, htmlDeclarations: undefined };
  }

  /** Whether a rule such as `::before` adds content to the element. */
  hasGeneratedContent(element: SvgElement): boolean {
    const addsContent = ({ name, value }: Declaration) => name === "content" && !/^(none|normal|""|'')$/.test(value);
    return this.rules
      .matchesFor(element)
      .some(({ pseudoElement, declarations }) => pseudoElement && declarations.some(addsContent));
  }

  private declaredFor(element: SvgElement): ElementDeclarations {
    const cached = this.declared.get(element);
    if (cached) return cached;
    const defaults = element.isHtml ? defaultDeclarations(element) : [];
    if (element.name === "foreignObject") defaults.push({ name: "white-space", value: "normal", important: false });
    const hints = element.isHtml ? [] : presentationAttributesOf(element);
    const matches = this.rules
      .matchesFor(element)
      .filter(({ pseudoElement }) => !pseudoElement)
      .map(({ layer, declarations, uncertainty }) => ({
        layer,
        declarations: declarations.map((each) => withoutPrefix(uncertainty ? { ...each, uncertainty } : each)),
      }));
    const inline = parseDeclarations(element.attributes.style ?? "").map(withoutPrefix);
    const still: SvgDeclaration[] = cascade({ defaults, hints, matches, inline }, this.spend);
    const end = this.animations.endOf(
      element,
      still.filter(({ uncertainty }) => !uncertainty),
    );
    const lasting = end?.declarations ?? [];
    const animated = lasting.filter(({ name }) => !isProperty(name) && !isGeometry(element, name));
    const declared = {
      declarations:
        lasting.length > 0 ? cascade({ defaults, hints, matches, inline, animated: lasting }, this.spend) : still,
      animated: animated.length > 0 ? Object.fromEntries(animated.map(({ name, value }) => [name, value])) : undefined,
      mayShowTemporarily: end?.transient.some((name) => /^(opacity|visibility|display)$/.test(name)) ?? false,
    };
    this.declared.set(element, declared);
    return declared;
  }

  /** Applies one declaration to `style`. Returns false if its value cannot be parsed. */
  private applyDeclaration(style: SvgProperties, name: string, value: string, parent: SvgStyle): boolean {
    if (isProperty(name)) return assignProperty(style, name, value, parent);
    if (name === "font" && value === "inherit") return true;
    if (name === "font") assignProperty(style, "line-height", /\/\s*(\S+)/.exec(value)?.[1] ?? "normal", parent);
    const longhands =
      name === "font"
        ? expandFont(value, readFontSize)
        : (ALIASES.get(name) ?? []).map((each) => [each, value] as const);
    return longhands?.every(([longhand, text]) => this.applyDeclaration(style, longhand, text, parent)) ?? false;
  }

  /** The style of a child that declares nothing. Making one is slow, so all such children and descendants share it. */
  private inheritedStyleOf(parent: SvgStyle): SvgStyle {
    const cached = this.inheritedStyles.get(parent);
    if (cached) return cached;
    const inherited = { ...parent, ...NON_INHERITED, attributes: undefined, htmlDeclarations: undefined };
    this.inheritedStyles.set(parent, inherited).set(inherited, inherited);
    return inherited;
  }

  /** Reports an unsupported declaration. It is harmless if the element has no content that it would change. */
  private report(
    element: SvgElement,
    style: SvgStyle,
    name: string,
    { feature, remedy, isForText }: UnsupportedFeature,
  ): void {
    const isHidden = style.display === "none" && name !== "display";
    if (remedy && !isHidden && containsElement(element, isForText ? TEXT : ANYTHING_DRAWN))
      this.checks.diagnostics.reportMisdrawn(element, feature, remedy);
    else this.checks.diagnostics.reportIgnored(element, feature);
  }

  styleOf(element: SvgElement, parent = this.initial): SvgStyle {
    const { budget, diagnostics } = this.checks;
    const { declarations, animated, mayShowTemporarily } = this.declaredFor(element);
    if (declarations.length === 0) return this.inheritedStyleOf(parent);
    const variables = parent.variables.forChild(declarations.filter(({ uncertainty }) => !uncertainty));
    const htmlDeclarations: Declaration[] | undefined = element.isHtml ? [] : undefined;
    const style = { ...this.inheritedStyleOf(parent), variables, attributes: animated, htmlDeclarations };
    // The problems are kept by property, since a stronger declaration makes a weaker one irrelevant.
    let unsupported: Map<string, UnsupportedFeature> | undefined;
    for (const [index, { name, value: declaredValue, uncertainty }] of declarations.entries()) {
      budget.spend(name.length + declaredValue.length);
      // A var() that cannot be resolved stays in the value, which is then reported as unreadable.
      const value = hasVariable(declaredValue)
        ? (variables.substitute(declaredValue, this.spend) ?? declaredValue)
        : declaredValue;
      if (value !== declaredValue) budget.spend(4 * value.length);
      if (value === "") continue;
      if (uncertainty) {
        const other = { ...style };
        const isSame = isProperty(name) && assignProperty(other, name, value, parent) && other[name] === style[name];
        const problem = uncertainDeclaration(name, value, uncertainty, style);
        if (!isSame && !unsupported?.get(name)?.remedy) (unsupported ??= new Map()).set(name, problem);
        continue;
      }
      htmlDeclarations?.push({ name, value, important: false });
      if (element.isHtml && /^overflow-[xy]$/.test(name) && value !== "visible") style.overflow = "hidden";
      if (element.isHtml && /^text-wrap(-mode)?$/.test(name) && value === "nowrap") style["white-space"] = value;
      let problem = unsupportedProperty(name, value);
      if (isGeometry(element, name))
        style.attributes = { ...style.attributes, [name]: value.replace(/^path\(\s*(["'])(.*)\1\s*\)$/s, "$2") };
      else if (!problem && !this.applyDeclaration(style, name, value, parent)) {
        // Editors write a plain colour as a fallback, just before the same colour in a newer notation.
        const hasFallback = isColorProperty(name) && declarations[index - 1]?.name === name && !unsupported?.has(name);
        diagnostics.checkNumbers(element, name, value);
        const { feature, remedy } = unreadableValue(name, value);
        problem = hasFallback ? { feature } : { feature, remedy };
      }
      if (problem) (unsupported ??= new Map()).set(name, problem);
      else unsupported?.delete(name);
    }
    // A line height in ems is inherited as the length that it has here.
    const { "line-height": lineHeight, "font-size": size } = style;
    if (typeof lineHeight === "object") style["line-height"] = px(resolveLength(lineHeight, size, size));
    for (const [name, problem] of unsupported ?? []) this.report(element, style, name, problem);
    const families = style["font-family"] === parent["font-family"] ? undefined : style["font-family"];
    if (families?.some((family) => this.embeddedFamilies.has(family.toLowerCase())) && containsElement(element, TEXT))
      diagnostics.reportIgnored(element, "a font from @font-face");
    const isHidden = style.opacity === 0 || style.visibility !== "visible" || style.display === "none";
    if (mayShowTemporarily && isHidden && containsElement(element, TEXT))
      diagnostics.reportMisdrawn(element, "text that only an animation shows", REMOVE_ANIMATION);
    return style;
  }

  /**
   * The style that an element inherits where it is written, and not where it is used. Gradients, masks and the like
   * have this.
   */
  styleAtDefinition(element: SvgElement): SvgStyle {
    const style =
      this.definitionStyles.get(element) ??
      this.styleOf(element, element.parent && this.styleAtDefinition(element.parent));
    this.definitionStyles.set(element, style);
    return style;
  }
}
