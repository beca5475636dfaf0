// Finds the `@page` rules for a page, and makes what they describe: its geometry, its backdrop and its margin boxes.
// Pages that match the same rules share one design.

import type { PageRule } from "../../../../css/page-rules.js";
import type { Declaration } from "../../../../css/syntax.js";
import { decodeEscapes } from "../../../../css/syntax.js";
import type { FlowNode } from "../../../../document/nodes.js";
import type { FootnoteSeparator } from "../../../../document/page-styler.js";
import type { WebCascade } from "../cascade.js";
import { hasContent } from "../generated.js";
import { checkPaleText } from "../losses.js";
import { borderOf } from "../nodes/box.js";
import type { WebConversion } from "../nodes/conversion.js";
import type { WebStyle } from "../style.js";
import type { StyledElement } from "../styled-element.js";
import { backgroundNodeOf, borderNodeOf } from "./backdrop.js";
import { MARGIN_BOX_NAMES, type MarginBoxDesign, makeMarginBox } from "./margin-boxes.js";
import type { PageSide } from "./marks.js";
import { type CallersPaper, geometryOf, type PageGeometry, templateOf } from "./page-geometry.js";
import type { MarginUses, PagedTree } from "./paged-tree.js";

/** What page selectors can tell of a page. */
export interface PageKind {
  readonly name: string;
  /** Its position in the file, and among the pages in a row that have its name. Both count from 0. */
  readonly index: number;
  readonly indexInName: number;
  readonly side: PageSide;
  readonly isBlank: boolean;
}

export interface PageDesign {
  readonly style: WebStyle;
  readonly geometry: PageGeometry;
  readonly background: FlowNode | undefined;
  readonly border: FlowNode | undefined;
  readonly boxes: ReadonlyMap<string, MarginBoxDesign>;
}

/** Whether a page is one that `:nth(2n + 1)` or `:nth(1 of chapter)` selects. */
function isNth(argument: string, { name, index, indexInName }: PageKind): boolean {
  const [formula = "", group] = argument.split(/\s+of\s+/);
  if (group !== undefined && group.trim() !== name.toLowerCase()) return false;
  const text = formula.replace(/\s/g, "").replace("odd", "2n+1").replace("even", "2n");
  const [match, sign, factor, offset = "0"] = /^(?:([+-]?)(\d*)n)?([+-]?\d+)?$/.exec(text) ?? [];
  const step = factor === undefined ? 0 : Number(`${sign}${factor || 1}`);
  const distance = (group === undefined ? index : indexInName) + 1 - Number(offset);
  return Boolean(match) && (distance === 0 || (distance % step === 0 && distance / step > 0));
}

function selects({ name, pseudoClasses, uncertainty }: PageRule, page: PageKind): boolean {
  const holds = (pseudoClass: string) => {
    if (pseudoClass === "first" || pseudoClass === "blank")
      return pseudoClass === "first" ? page.index === 0 : page.isBlank;
    return pseudoClass.startsWith("nth(")
      ? isNth(pseudoClass.slice("nth(".length, -1), page)
      : pseudoClass === page.side;
  };
  return uncertainty === undefined && (name === "" || name === page.name) && pseudoClasses.every(holds);
}

const importantLast = (all: readonly Declaration[]) => [
  ...all.filter(({ important }) => !important),
  ...all.filter(({ important }) => important),
];

const declarationsOfBox = (rules: readonly PageRule[], name: string) =>
  importantLast(rules.flatMap(({ boxes }) => boxes.flatMap((box) => (box.name === name ? box.declarations : []))));

/** The style of a page. Without `parent`, it inherits nothing. */
export function pageStyleOf(page: PageKind, cascade: WebCascade, parent?: WebStyle): WebStyle {
  const rules = cascade.sheets.pageRules.filter((rule) => selects(rule, page));
  return cascade.compute("", importantLast(rules.flatMap(({ declarations }) => declarations)), parent);
}

/** The counters and the running elements that any margin box shows. Also reports the boxes that no page can show. */
export function surveyMarginBoxes(rules: readonly PageRule[]): MarginUses {
  const uses = { counters: new Set<string>(), elements: new Set<string>() };
  for (const { boxes, uncertainty, reportLoss } of rules) {
    for (const { name, declarations } of boxes) {
      const content = declarations.findLast((each) => each.name === "content")?.value ?? "none";
      for (const [, kind, used = ""] of content.matchAll(/\b(counters?|element)\(\s*([^\s,()]+)/gi))
        (kind?.toLowerCase() === "element" ? uses.elements : uses.counters).add(used);
      if (/^(?:none|normal|""|'')$/i.test(content) || name === "footnote") continue;
      const box = `The content of @${name.slice(0, 30)} in @page is left out`;
      if (uncertainty) reportLoss(`${box}, because it depends on ${uncertainty}.`, "move it out of that rule.");
      else if (!MARGIN_BOX_NAMES.includes(name))
        reportLoss(`${box}: there is no such margin box.`, "use one such as @top-center.");
    }
  }
  return uses;
}

/** The properties of `@footnote` that are drawn, or that ask for what is done anyway. */
const OF_FOOTNOTE_AREA = /^(?:margin|padding|border(?:-top|$)|float|content|counter-|width|column-span|--)/;

export class PageDesigns {
  private readonly rules: readonly PageRule[];
  private readonly designs = new Map<string, PageDesign>();

  constructor(
    private readonly root: StyledElement,
    private readonly tree: PagedTree,
    private readonly paper: CallersPaper,
    private readonly conversion: WebConversion,
  ) {
    this.rules = conversion.cascade.sheets.pageRules;
  }

  private reportUnknown(style: WebStyle): void {
    for (const declaration of style.unknown) this.conversion.cascade.reportUndrawn(declaration, this.root.element);
  }

  /** The margins of a page that no selector singles out. */
  private ordinaryMargins() {
    const rules = this.rules.filter(({ name, pseudoClasses }) => name === "" && pseudoClasses.length === 0);
    const declarations = importantLast(rules.flatMap((rule) => rule.declarations));
    return geometryOf(this.conversion.cascade.compute("", declarations, this.root.style), this.paper).margin;
  }

  private make(page: PageKind, rules: readonly PageRule[]): PageDesign {
    const { root, conversion, tree } = this;
    const { cascade } = conversion;
    const style = pageStyleOf(page, cascade, root.style);
    this.reportUnknown(style);
    const reset = /(?:^|\s)footnote(?:\s|$)/.test(style.counterReset) && style.declared.get("counterReset");
    if (reset) cascade.reportUndrawn(reset, root.element);
    const geometry = geometryOf(style, this.paper);
    // A page that cannot be made is an error at the declaration that most likely caused it.
    const cause = style.declared.get("size") ?? style.declared.get("marginTop") ?? style.declared.get("marginLeft");
    conversion.diagnostics.locatedAt(cause, () => templateOf(geometry, geometry.insets, this.paper, ""));
    const boxes = new Map<string, MarginBoxDesign>();
    const hasBoxes = rules.some((rule) => rule.boxes.length > 0);
    const place = hasBoxes && {
      margin: geometry.margin,
      ordinaryMargin: this.ordinaryMargins(),
      root,
      page: style,
      tree,
    };
    for (const name of MARGIN_BOX_NAMES) {
      const declarations = declarationsOfBox(rules, name);
      const content = declarations.findLast((each) => each.name === "content");
      const box =
        place && conversion.diagnostics.locatedAt(content, () => makeMarginBox(name, declarations, place, conversion));
      if (!box) continue;
      this.reportUnknown(box.style);
      boxes.set(name, box);
    }
    const owner = { element: root.element, style, children: [] };
    checkPaleText(owner, root, conversion);
    const [background, border] = [backgroundNodeOf(owner, conversion), borderNodeOf(owner, conversion)];
    return { style, geometry, background, border, boxes };
  }

  /** The margin boxes of later pages are made during the render, but the document must have their fonts before it. */
  useFontsOfMarginBoxes(): void {
    const { cascade } = this.conversion;
    if (cascade.sheets.fontFaces.length === 0) return;
    const general = this.rules.filter(({ name, pseudoClasses }) => name === "" && pseudoClasses.length === 0);
    for (const rule of this.rules) {
      const rules = [...general, rule];
      cascade.spend(rules.length * MARGIN_BOX_NAMES.length);
      const page = cascade.compute("", importantLast(rules.flatMap((each) => each.declarations)), this.root.style);
      for (const name of MARGIN_BOX_NAMES) {
        const declarations = declarationsOfBox(rules, name);
        const style = declarations.length > 0 && cascade.compute("", declarations, page);
        if (style && hasContent(style)) cascade.fonts.use(decodeEscapes(style.content), style);
      }
    }
  }

  designOf(page: PageKind): PageDesign {
    const matches = this.rules.map((rule) => selects(rule, page));
    const key = matches.map(Number).join("");
    const design =
      this.designs.get(key) ??
      this.make(
        page,
        this.rules.filter((_, index) => matches[index]),
      );
    this.designs.set(key, design);
    return design;
  }

  /** Undefined if there is no `@footnote`, so that footnotes get their usual short line. */
  footnoteSeparator(): FootnoteSeparator | undefined {
    const { cascade } = this.conversion;
    const declarations = declarationsOfBox(this.rules, "footnote");
    if (declarations.length === 0) return undefined;
    for (const each of declarations)
      if (!OF_FOOTNOTE_AREA.test(each.name)) cascade.reportUndrawn(each, this.root.element);
    const style = cascade.compute("", declarations, this.root.style);
    const [spaceAbove = 0, spaceBelow = 0] = [style.marginTop, style.paddingTop].map((length) =>
      typeof length === "number" ? Math.max(0, length) : 0,
    );
    const line = borderOf(style)?.top;
    return { spaceAbove, line: line?.width ? line : undefined, spaceBelow };
  }
}
