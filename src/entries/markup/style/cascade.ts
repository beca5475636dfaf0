// Applies the styles of a text to its tree, and gives each element its look.
import type { PageTemplate } from "octavo";
import { describe } from "../../../base/check.js";
import { LIMITS, limitExceeded } from "../../../base/limits.js";
import { POINT } from "../../../base/units.js";
import { type Match, RuleIndex } from "../../../css/selectors.js";
import { type MarginBox, type SheetRule, Sheets } from "../../../css/sheets.js";
import type { Declaration } from "../../../css/syntax.js";
import type { Source } from "../../../data/source.js";
import type { MarkupDiagnostics } from "../diagnostics.js";
import type { MarkupSettings } from "../options.js";
import { forEachElement, type MarkupElement, type MarkupTree } from "../tree.js";
import type { InterpolatedValues } from "../values.js";
import { BOX_PROPERTIES } from "./box-properties.js";
import type { Computed } from "./computed.js";
import { isStyledByDefault } from "./defaults.js";
import { type ElementStyle, emptyElementStyle, makeRoomToHang } from "./element-style.js";
import { reportMarginBoxes } from "./margin-boxes.js";
import { isPlain, removeUnseen } from "./plain.js";
import { type Pruned, prune } from "./prune.js";
import { addSheetOf } from "./sources.js";
import { drawnDeclarations, ownDeclarationsOf } from "./styles.js";
import { TEXT_PROPERTIES } from "./text-properties.js";

const READERS = new Map(Object.entries({ ...TEXT_PROPERTIES, ...BOX_PROPERTIES }));

/** These mean nothing on paper, ask for what is done anyway, or have had their effect when the tree was pruned. */
const IDLE =
  /^(?:-|mso-|overflow|word-(?:wrap|break)$|tab-|text-(?:autospace|justify|rendering|size|wrap|underline$|decoration-skip)|layout-grid|border-(?:collapse|spacing)$|table-layout$|box-sizing$|cursor$|caret|outline|transition|user-select$|pointer-events$|aspect-ratio$|min-(?:width|height)$|clear$|page$|font-kerning$|line-break$|color-scheme$|print-color|visibility$|content|counter-|quotes$)/;
const NO_EFFECT = /^(?:inherit|initial|unset|revert|normal|none|auto|static|relative|currentcolor|0[a-z%]*)$/;

/** Those that are read as they stand. The others take their values once they are parsed. */
const PLAIN_ATTRIBUTES =
  /^(?:class|start|(?:col|row)?span|type|scope|role|border|cellpadding|colwidth|data-(?:marker|checked))$/;

function fillAttributes(root: MarkupElement, values: InterpolatedValues): void {
  forEachElement(root, ({ name, attributes }) => {
    for (const [key, value] of Object.entries(attributes))
      if (value && (PLAIN_ATTRIBUTES.test(key) || (key === "value" && name === "li")))
        attributes[key] = values.fill(value);
  });
}

const PIXEL = 0.75 * POINT;
/** A fragment does not know its page, so media queries take it for A4. */
const A4 = { width: 595.28 * POINT, height: 841.89 * POINT };

export class HtmlCascade {
  /** What `@page` says. */
  readonly page: readonly Declaration[] = [];
  readonly marginBoxes: readonly MarginBox[] = [];
  private readonly pruned: Pruned = { styles: new Map(), hiddenNotes: new Set(), overLayers: new Set() };
  /** A table has thousands of cells, and few styles. */
  private readonly ofCells = new Map<Computed | string, Map<number, ElementStyle | undefined>>();

  /** Takes what is hidden out of the tree. `paper` is the page of a whole document. */
  constructor(
    { root, footnotes: notes, isMarkdown }: MarkupTree,
    source: Source,
    private readonly settings: MarkupSettings,
    private readonly remarks: MarkupDiagnostics,
    paper?: PageTemplate,
  ) {
    const { values } = settings;
    const roots = [root, ...notes.values()];
    if (!values.isEmpty) for (const each of roots) fillAttributes(each, values);
    // Markdown with no HTML in it can hide nothing.
    if (!roots.some(({ name }) => name === "html")) return;
    if (roots.every(isPlain)) {
      roots.forEach(removeUnseen);
      return;
    }
    let work = 0;
    const spend = (more: number) => {
      if ((work += more) > LIMITS.selectorSteps)
        throw limitExceeded("selectorSteps", "The work of matching the style sheets", source.path, "simplify them.");
    };
    const { width, height } = paper ?? A4;
    const page = { width: width / PIXEL, height: height / PIXEL };
    const sheets = new Sheets(page, spend);
    for (const each of roots) forEachElement(each, (element) => addSheetOf(element, sheets, settings, remarks));
    sheets.unlayered.rankFrom(0);
    const rules = new RuleIndex<SheetRule>(spend, {
      isHtml: true,
      mayIgnoreCase: !isMarkdown && !/<!doctype\s/i.test(source.text.slice(0, 10_000)),
      ...(!values.isEmpty && { fill: (text: string) => values.fillStrings(text) }),
    });
    // A selector that is not understood is reported at the elements that it may match.
    for (const rule of sheets.rules) rules.add(rule, () => {});
    // A tree may be read several times, once for each doubt.
    const matched = new Map<MarkupElement, readonly Match<SheetRule>[]>();
    const matchesFor = (element: MarkupElement) => {
      const matches = matched.get(element) ?? rules.matchesFor(element);
      if (!rules.isEmpty) matched.set(element, matches);
      return matches;
    };
    const ignore = (element: MarkupElement, feature: string) => this.ignore(element, feature);
    const medium = { paper: paper && !paper.background ? "#ffffff" : undefined, opensDetails: isMarkdown };
    this.pruned = prune(roots, { sheets, matchesFor, page, values, spend, ignore }, medium, remarks);
    this.page = sheets.page;
    this.marginBoxes = sheets.marginBoxes;
    // Only a whole document of HTML prints them.
    if (isMarkdown || !paper) reportMarginBoxes(sheets.marginBoxes);
  }

  /** Whether CSS hides a mark of this footnote. */
  hidesFootnoteMark(label: string): boolean {
    return this.pruned.hiddenNotes.has(label);
  }

  ignore(element: MarkupElement, feature: string): void {
    this.remarks.add(element, "warning", "unsupported_style", `There is no support for ${feature}.`);
  }

  private apply(look: ElementStyle, { name, value: written }: Declaration, element: MarkupElement): void {
    // A value is filled in only now, so that it cannot end its declaration and start another.
    const typed = this.settings.values.fill(written).trim();
    const value = typed.toLowerCase();
    const read = READERS.get(name);
    if (value === "" || value === "inherit" || read?.(look, value, typed) || NO_EFFECT.test(value) || IDLE.test(name))
      return;
    // Style resets raise <sup> and lower <sub> by an offset, and the engine has done that already.
    if (look.text.baseline && (name === "top" || name === "bottom")) return;
    if (/^(?:color|background|box-shadow|text-shadow|filter|mix-blend|position)/.test(name))
      look.hasUndrawnColor = true;
    this.ignore(element, `the style ${describe(read ? `${name}: ${typed}` : name)}`);
  }

  /** Undefined if it has no style. `size` is that of the text round it. */
  styleOf(element: MarkupElement, size: number): ElementStyle | undefined {
    const { name, attributes } = element;
    const { styles, overLayers } = this.pruned;
    const style = styles.get(element);
    if (overLayers.has(element))
      return { ...(this.findLook(element, style, size) ?? emptyElementStyle(size)), hasUndrawnColor: true };
    if (
      style ? style.declarations.length === 0 && !attributes.lang : styles.has(element) || !isStyledByDefault(element)
    )
      return undefined;
    const isShared = style ? !attributes.lang : Object.keys(attributes).every((key) => key === "style");
    if ((name !== "td" && name !== "th") || !isShared) return this.findLook(element, style, size);
    const key = style ?? `${name} ${attributes.style}`;
    const bySize = this.ofCells.get(key) ?? new Map<number, ElementStyle | undefined>();
    if (!bySize.has(size)) this.ofCells.set(key, bySize.set(size, this.findLook(element, style, size)));
    return bySize.get(size);
  }

  private findLook(element: MarkupElement, style: Computed | undefined, size: number): ElementStyle | undefined {
    const declarations = style ? drawnDeclarations(style) : ownDeclarationsOf(element);
    const lang = element.attributes.lang && this.settings.values.fill(element.attributes.lang);
    if (declarations.length === 0 && !lang) return undefined;
    const look = emptyElementStyle(size);
    // Lengths in ems follow the element's own size.
    const fontSize = declarations.findLast(({ name }) => name === "font-size");
    if (fontSize) this.apply(look, fontSize, element);
    for (const each of declarations) if (each.name !== "font-size") this.apply(look, each, element);
    makeRoomToHang(look);
    // In CSS, raised text is made small by hand. The engine does that itself.
    if (look.text.baseline && typeof look.text.size === "string" && look.fontSize < size) delete look.text.size;
    if (lang && /^[a-z]{2,3}([-_][a-z0-9]{1,8}){0,8}$/i.test(lang)) look.text.lang = lang;
    return look;
  }
}
