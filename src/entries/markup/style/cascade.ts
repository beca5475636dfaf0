// The entry point of HTML's styles. It works in two steps:
//
// 1. The constructor reads the style sheets, and prunes the tree to what a browser would print (prune.ts).
// 2. `styleOf` turns the declarations of a remaining element into an `ElementStyle`, from which the converter makes
//    nodes.

import type { PageTemplate } from "octavo";
import { describe } from "../../../base/check.js";
import { PIXEL, POINT } from "../../../base/units.js";
import type { PixelSize } from "../../../css/calc.js";
import type { PageRule } from "../../../css/page-rules.js";
import { addressIn } from "../../../css/places.js";
import { RuleIndex, type RuleMatch } from "../../../css/rule-index.js";
import type { Declaration } from "../../../css/syntax.js";
import type { Source } from "../../../data/source.js";
import type { MarkupDiagnostics } from "../diagnostics.js";
import { validLanguageTag } from "../language-tag.js";
import type { MarkupSettings } from "../options.js";
import { forEachElement, type MarkupElement, type MarkupTree } from "../tree.js";
import type { InterpolatedValues } from "../values.js";
import { BOX_PROPERTIES } from "./box-properties.js";
import type { HtmlComputedStyle } from "./computed-style.js";
import { BOX_PROPERTY, isFlexOrGridContainer, needsCssBox } from "./css-boxes.js";
import { isStyledByDefault } from "./defaults.js";
import { applyHangingIndent, type ElementStyle, emptyElementStyle } from "./element-style.js";
import { marginBoxesOf, reportMarginBoxes } from "./page-rule.js";
import { isPlain, type PruneResult, prune, removeNeverRendered } from "./prune.js";
import { loadSheets } from "./sheet-loader.js";
import { declarationsWithoutSheets, drawnDeclarations } from "./style-resolver.js";
import { TEXT_PROPERTIES } from "./text-properties.js";

const READERS = new Map(Object.entries({ ...TEXT_PROPERTIES, ...BOX_PROPERTIES }));

/**
 * Properties that need no warning: they mean nothing on paper, ask for what is done anyway, or were applied by pruning.
 */
const SILENT_PROPERTIES =
  /^(?:-|mso-|overflow|word-(?:wrap|break)$|tab-|text-(?:autospace|justify|rendering|size|wrap|underline$|decoration-skip)|layout-grid|border-(?:collapse|spacing)$|table-layout$|box-sizing$|cursor$|caret|outline|transition|user-select$|pointer-events$|aspect-ratio$|min-(?:width|height)$|clear$|page$|font-kerning$|line-break$|color-scheme$|print-color|visibility$|content|counter-|quotes$)/;
/** Values for which an unsupported property needs no warning. */
const NO_EFFECT = /^(?:inherit|initial|unset|revert|normal|none|auto|static|relative|currentcolor|0[a-z%]*)$/;

/** Attributes that get their interpolated values at once. The others get theirs only after they are parsed. */
const UNPARSED_ATTRIBUTES =
  /^(?:class|start|(?:col|row)?span|type|scope|role|border|cellpadding|colwidth|data-(?:marker|checked))$/;

function fillAttributes(root: MarkupElement, values: InterpolatedValues): void {
  forEachElement(root, ({ name, attributes }) => {
    for (const [key, value] of Object.entries(attributes))
      if (value && (UNPARSED_ATTRIBUTES.test(key) || (key === "value" && name === "li")))
        attributes[key] = values.fill(value);
  });
}

/** A fragment of HTML does not know its page, so its media queries assume A4. */
const A4 = { width: 595.28 * POINT, height: 841.89 * POINT };

export class HtmlCascade {
  readonly pageRules: readonly PageRule[] = [];
  /** The size that media queries and `vw` see. */
  readonly viewport: PixelSize;
  /** For each absolutely positioned box, the nearest positioned element round it, or else the root. */
  private readonly containingBlocks = new Set<MarkupElement>();
  private readonly pruned: PruneResult = { styles: new Map(), hiddenFootnotes: new Set(), aboveBackdrops: new Set() };
  /** A cache by style and font size. A table has thousands of cells, but few different styles. */
  private readonly cellStyles = new Map<HtmlComputedStyle | string, Map<number, ElementStyle | undefined>>();

  /** Removes hidden content from the tree. `paper` is the page template, if the text is a whole document. */
  constructor(
    { root, footnotes, isMarkdown }: MarkupTree,
    source: Source,
    private readonly settings: MarkupSettings,
    private readonly diagnostics: MarkupDiagnostics,
    paper?: PageTemplate,
    isScreen = false,
  ) {
    const { values } = settings;
    const { width, height } = paper ?? A4;
    this.viewport = { width: width / PIXEL, height: height / PIXEL };
    const roots = [root, ...footnotes.values()];
    if (!values.isEmpty) for (const each of roots) fillAttributes(each, values);
    // Markdown with no HTML in it can hide nothing.
    if (!roots.some(({ name }) => name === "html")) return;
    if (roots.every(isPlain)) {
      roots.forEach(removeNeverRendered);
      return;
    }
    const page = this.viewport;
    const sheets = loadSheets(roots, { ...page, isScreen }, { ...settings, source, diagnostics });
    const rules = new RuleIndex(sheets, {
      isHtml: true,
      ignoresCase: isMarkdown || /<!doctype\s/i.test(source.text.slice(0, 10_000)) ? false : "unknown",
      ...(!values.isEmpty && { fill: (text: string) => values.fillStrings(text) }),
    });
    // Matches are cached, since pruning goes through the tree again for each uncertain style.
    const matched = new Map<MarkupElement, readonly RuleMatch[]>();
    const matchesFor = (element: MarkupElement) => {
      const matches = matched.get(element) ?? rules.matchesFor(element);
      if (!rules.isEmpty) matched.set(element, matches);
      return matches;
    };
    const reportIgnored = this.reportIgnored.bind(this);
    const printOptions = { paper: paper && !paper.background ? "#ffffff" : undefined, opensDetails: isMarkdown };
    const context = { sheets, matchesFor, page, values, spend: sheets.spend, reportIgnored };
    this.pruned = prune(roots, context, printOptions, diagnostics);
    const positionOf = (element: MarkupElement) =>
      this.pruned.styles.get(element)?.cssValues.get("position") ?? "static";
    for (const element of this.pruned.styles.keys()) {
      if (positionOf(element) !== "absolute") continue;
      let around = element.parent;
      while (around && positionOf(around) === "static") around = around.parent;
      this.containingBlocks.add(around ?? root);
    }
    this.pageRules = sheets.pageRules;
    // Margin boxes are printed only for a whole HTML document.
    if (isMarkdown || !paper) reportMarginBoxes(marginBoxesOf(this.pageRules));
  }

  /** Whether CSS hides a reference to the footnote with this label. */
  hidesFootnoteMark(label: string): boolean {
    return this.pruned.hiddenFootnotes.has(label);
  }

  reportIgnored(element: MarkupElement, feature: string, declaration?: Declaration): void {
    this.diagnostics.addUndrawn(declaration, element, `There is no support for ${feature}.`);
  }

  /** Returns false if the declaration would show, and is not drawn. */
  private applyDeclaration(result: ElementStyle, declaration: Declaration): boolean {
    const { name, value: declared } = declaration;
    // An interpolated value is filled in only after parsing, so that it cannot end its declaration and start another.
    const original = this.settings.values.fill(declared).trim();
    const value = original.toLowerCase();
    const read = READERS.get(name);
    if (
      value === "" ||
      value === "inherit" ||
      read?.(result, value, original) ||
      (NO_EFFECT.test(value) && !(name === "object-fit" && value === "none")) ||
      SILENT_PROPERTIES.test(name)
    )
      return true;
    // Style resets raise <sup> and lower <sub> by an offset, and the engine has done that already.
    return Boolean(result.text.baseline) && (name === "top" || name === "bottom");
  }

  private reportUndrawn(result: ElementStyle, declaration: Declaration, element: MarkupElement): void {
    const { name, value } = declaration;
    if (/^(?:color|background|box-shadow|text-shadow|filter|mix-blend|position)/.test(name))
      result.hasUndrawnColor = true;
    const written = READERS.has(name) ? `${name}: ${this.settings.values.fill(value).trim()}` : name;
    this.reportIgnored(element, `the style ${describe(written)}`, declaration);
  }

  private isItem({ parent }: MarkupElement): boolean {
    return parent !== undefined && isFlexOrGridContainer(parent, this.pruned.styles.get(parent)?.display);
  }

  private hasMissingBackground(declarations: readonly Declaration[]): boolean {
    return declarations.some((each) => {
      const url =
        each.name.startsWith("background") && /url\([^)]*\)/i.exec(this.settings.values.fill(each.value))?.[0];
      const address = url ? addressIn(url) : "data:";
      return !/^data:/i.test(address) && this.settings.files.find(address) === undefined;
    });
  }

  /** Returns undefined if the element has no style. `size` is the font size of its parent, in points. */
  styleOf(element: MarkupElement, size: number): ElementStyle | undefined {
    const { name, attributes } = element;
    const { styles, aboveBackdrops } = this.pruned;
    const computed = styles.get(element);
    // A backdrop that is a positioned box is drawn, but a column's colour is not.
    if (aboveBackdrops.has(element) && element.parent?.name === "table")
      return { ...(this.buildStyle(element, computed, size) ?? emptyElementStyle(size)), hasUndrawnColor: true };
    if (
      computed
        ? computed.declarations.length === 0 && !attributes.lang
        : styles.has(element) || !isStyledByDefault(element)
    )
      return undefined;
    const isShared = computed
      ? !attributes.lang && !this.containingBlocks.has(element)
      : Object.keys(attributes).every((key) => key === "style");
    if ((name !== "td" && name !== "th") || !isShared) return this.buildStyle(element, computed, size);
    const key = computed ?? `${name} ${attributes.style}`;
    const bySize = this.cellStyles.get(key) ?? new Map<number, ElementStyle | undefined>();
    if (!bySize.has(size)) this.cellStyles.set(key, bySize.set(size, this.buildStyle(element, computed, size)));
    return bySize.get(size);
  }

  private buildStyle(
    element: MarkupElement,
    computed: HtmlComputedStyle | undefined,
    size: number,
  ): ElementStyle | undefined {
    const declarations = computed ? drawnDeclarations(computed) : declarationsWithoutSheets(element);
    const lang = element.attributes.lang && this.settings.values.fill(element.attributes.lang);
    if (declarations.length === 0 && !lang) return undefined;
    const result = emptyElementStyle(size);
    // The font size comes first, since lengths in ems depend on it.
    const fontSize = declarations.findLast(({ name }) => name === "font-size");
    const others = declarations.filter(({ name }) => name !== "font-size");
    const undrawn = (fontSize ? [fontSize, ...others] : others).filter((each) => !this.applyDeclaration(result, each));
    const isContainingBlock = element.parent !== undefined && this.containingBlocks.has(element);
    const facts = {
      declarations,
      undrawn,
      isItem: this.isItem(element),
      isContainingBlock,
      hasAbsoluteBoxes: this.containingBlocks.size > 0,
    };
    if (needsCssBox(element, facts)) {
      result.cssBox = declarations.filter(
        ({ name }) => BOX_PROPERTY.test(name) || /^(?:color$|overflow|(?:page-)?break-)/.test(name),
      );
      result.hasUndrawnColor = this.hasMissingBackground(declarations);
    } else if (isContainingBlock) result.isContainingBlock = true;
    for (const each of undrawn)
      if (!result.cssBox?.includes(each) || each.name === "color") this.reportUndrawn(result, each, element);
    applyHangingIndent(result);
    // In CSS, an author makes raised or lowered text smaller with `font-size`. The engine does that itself, so it must
    // not happen twice.
    if (result.text.baseline && typeof result.text.size === "string" && result.fontSize < size) delete result.text.size;
    if (lang && validLanguageTag(lang)) result.text.lang = lang;
    return result;
  }
}
