// The rules of an SVG's <style> elements, and which of their declarations apply to an element.

import type { PixelSize } from "../../css/calc.js";
import { RuleIndex } from "../../css/rule-index.js";
import { type SheetRule, StyleSheetSet } from "../../css/sheets.js";
import { type Declaration, parseDeclarations } from "../../css/syntax.js";
import type { Registration } from "../../css/variables.js";
import type { Ledger } from "./diagnostics.js";
import type { Element, Tree } from "./xml.js";

export interface Cascaded extends Declaration {
  /** Names the selector or the condition, if it is unknown whether the declaration applies. */
  readonly uncertainty?: string | undefined;
}

/** Prefixed properties that browsers still read as the plain ones. */
const PREFIXED = /^-webkit-(?=filter|mask|clip-path|transform|animation|opacity|text-security)/;

/** Logos often import a sheet from a font service, which holds only `@font-face` rules. */
const FONT_SHEET = /font|typekit/i;

export const sheetTextOf = ({ content }: Element) => content.filter((part) => typeof part === "string").join("");

export class StyleSheets {
  /** The `@property` rules. */
  readonly registered: ReadonlyMap<string, Registration>;
  private readonly rules: RuleIndex<SheetRule>;

  /** `size` is what media queries are asked about. */
  constructor({ elements, outsideSheet }: Tree, size: PixelSize, ledger: Ledger) {
    const spend = (work: number) => ledger.spend(work);
    const remedy = "copy its rules into a <style>.";
    if (outsideSheet) ledger.misdraw(outsideSheet, "a style sheet outside it", remedy);
    const sheets = new StyleSheetSet(size, spend);
    this.registered = sheets.registered;
    this.rules = new RuleIndex(spend);
    for (const element of elements.filter(({ name }) => name === "style")) {
      const ignore = (feature: string) => ledger.ignore(element, feature);
      const first = sheets.rules.length;
      sheets.add(sheetTextOf(element), element.attributes.media ?? "", {
        reportIgnored: ignore,
        reportLoss: (_, hint) => ledger.misdraw(element, "CSS that cannot be read", hint),
        open(address) {
          if (FONT_SHEET.test(address)) ignore("the CSS rule @import");
          else ledger.misdraw(element, "a style sheet outside it", remedy);
          return undefined;
        },
      });
      for (const rule of sheets.rules.slice(first)) this.rules.add(rule, ignore);
    }
    sheets.unlayered.assignRanks(0);
  }

  /** Those of the sheets and the `style` attribute, each from the weakest to the strongest. */
  declarationsFor(element: Element): Record<"normal" | "important", Cascaded[]> {
    const matches = this.rules.matchesFor(element).filter(({ pseudoElement }) => !pseudoElement);
    const inline = parseDeclarations(element.attributes.style ?? "");
    const cascaded = (important: boolean): Cascaded[] =>
      matches
        // Layers rank the other way round for `!important`.
        .toSorted((first, second) => (important ? -1 : 1) * (first.rule.layer.rank - second.rule.layer.rank))
        .flatMap(({ rule, isUncertain, feature }): readonly Cascaded[] => {
          const uncertainty = isUncertain ? feature : rule.uncertainty;
          return uncertainty ? rule.declarations.map((each) => ({ ...each, uncertainty })) : rule.declarations;
        })
        .concat(inline)
        .filter((each) => each.important === important)
        .map((each) => (PREFIXED.test(each.name) ? { ...each, name: each.name.replace(PREFIXED, "") } : each));
    const isStyled = matches.length > 0 || inline.length > 0;
    return isStyled ? { normal: cascaded(false), important: cascaded(true) } : { normal: [], important: [] };
  }
}
