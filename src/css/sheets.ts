// The style sheets of one document. Each is parsed only once (parsed-sheet.ts). What depends on the document is worked
// out here: which files are imported, which conditions hold on its page, and the order of the layers.

import { once } from "../base/lazy.js";
import { LIMITS, limitExceeded } from "../base/limits.js";
import { pathOf } from "../base/path.js";
import { AppliedSheet, CascadeLayer, placeUnder, type RulePlacement, type SheetOrigin } from "./applied-sheet.js";
import { isSupported, type MediaSize, matchesMedia } from "./conditions.js";
import { type PageRule, readPageRules, sortPageRules } from "./page-rules.js";
import { type ParsedAtRule, parseSheet, tooDeepError, tooManyTokensError } from "./parsed-sheet.js";
import { addressIn } from "./places.js";
import { type CssSource, type Declaration, split, splitWords, unquote } from "./syntax.js";
import { every, type Truth } from "./truth.js";
import type { Registration } from "./variables.js";

export interface FontFaceRule {
  readonly declarations: readonly Declaration[];
}

export interface Keyframe {
  /** In percent: `from` is 0, and `to` is 100. */
  readonly offsets: readonly number[];
  readonly declarations: readonly Declaration[];
}

function readKeyframes({ children }: ParsedAtRule, source: CssSource): Keyframe[] {
  const percentOf = (word: string) => (word === "from" ? 0 : word === "to" ? 100 : Number.parseFloat(word));
  return children.map(({ prelude, block }) => ({
    offsets: split(prelude.toLowerCase(), ",").map(percentOf),
    declarations: block.declarationsFrom(source),
  }));
}

export class StyleSheetSet {
  /** In the order of the cascade: a sheet comes after those that it imports. */
  readonly applied: AppliedSheet[] = [];
  /** The `@font-face` rules, in their order. */
  readonly fontFaces: FontFaceRule[] = [];
  /** The declarations of each `@counter-style` rule, by its name. */
  readonly counterStyles = new Map<string, readonly Declaration[]>();
  /** The `@property` rules, by the name of their custom property. */
  readonly registered = new Map<string, Registration>();
  /** The frames of each `@keyframes` rule, by its name. They are read on first use. */
  readonly keyframes = new Map<string, () => readonly Keyframe[]>();
  /** Two sets with the same id style every element alike, so what is worked out for one serves the other. */
  id: string;
  /** The length of all the sheets' texts. */
  length = 0;
  private readonly pages: PageRule[] = [];
  private readonly unlayered = new CascadeLayer();
  private sheetCount = 0;
  private tokenCount = 0;
  private selectorCount = 0;

  /** `size` is what media queries test. `spend` is called with the cost of work, and throws when the total is too high. */
  constructor(
    private readonly size: MediaSize,
    readonly spend: (work: number) => void,
  ) {
    this.id = `${size.width} ${size.height} ${size.isScreen}`;
  }

  /** The `@page` rules, from the weakest to the strongest. */
  get pageRules(): readonly PageRule[] {
    this.rankLayers();
    return sortPageRules(this.pages);
  }

  /** Gives each layer its rank, which is known only when all the sheets are added. */
  rankLayers(): void {
    this.unlayered.assignRanks(0);
  }

  matchesMedia(list: string): Truth {
    return matchesMedia(list, this.size);
  }

  add(text: string, media: string, origin: SheetOrigin): void {
    const unconditional = { layer: this.unlayered, uncertainty: undefined };
    const placement = placeUnder(unconditional, this.matchesMedia(media), `@media ${media}`);
    if (placement) this.apply(text, origin, placement, 0, media);
  }

  /** `cause` is the media list of a sheet that is added, or the offset of the @import that brings one in. */
  private apply(
    text: string,
    origin: SheetOrigin,
    placement: RulePlacement,
    depth: number,
    cause: string | number,
  ): void {
    if (++this.sheetCount > LIMITS.styleSheets)
      throw limitExceeded(
        "styleSheets",
        "The number of style sheets",
        pathOf(...origin.source.pathAt(0)),
        "join them.",
      );
    this.spend(100 + (text.length >> 2));
    const parsed = parseSheet(text, origin.source);
    if ((this.tokenCount += parsed.tokenCount) > LIMITS.styleTokens) throw tooManyTokensError(origin.source, 0);
    this.id += JSON.stringify([parsed.id, origin.source.id, depth, cause]);
    this.length += text.length;
    const sheet = new AppliedSheet(parsed, origin.source, placement, this.size);
    for (const rule of parsed.atRules) {
      const inner = sheet.placementOf(rule.group);
      if (inner && rule.name === "import") this.readImport(rule, origin, inner, depth);
      else if (inner) this.readAtRule(rule, origin, inner);
    }
    sheet.firstOrder = this.selectorCount;
    this.selectorCount += parsed.selectorCount;
    if (parsed.selectorCount > 0) this.applied.push(sheet);
  }

  private readImport(
    { prelude, offset }: ParsedAtRule,
    origin: SheetOrigin,
    outer: RulePlacement,
    depth: number,
  ): void {
    const [target = "", ...words] = splitWords(prelude.replace(/^(?:(["']).*?\1|url\([^"')]*\))/i, "$& "));
    const take = (pattern: RegExp) =>
      pattern.test(words[0] ?? "") ? words.shift()?.replace(pattern, "$1") : undefined;
    const [layerName, supports] = [take(/^layer(?:\((.*)\))?$/is), take(/^supports(\(.*\))$/is)];
    const truths = [this.matchesMedia(words.join(" ")), supports === undefined || isSupported(supports)];
    const placement = placeUnder(
      outer,
      every(truths, (truth) => truth),
      `@import ${prelude}`,
    );
    if (!placement) return;
    if (depth >= LIMITS.styleNesting) throw tooDeepError(origin.source, offset);
    const layer = layerName === undefined ? outer.layer : outer.layer.sublayer(layerName.trim());
    const sheet = origin.open(addressIn(target));
    if (sheet) this.apply(sheet.text, sheet.origin, { ...placement, layer }, depth + 1, offset);
  }

  private readAtRule(rule: ParsedAtRule, origin: SheetOrigin, placement: RulePlacement): void {
    const { name, prelude, block } = rule;
    if (name === "layer") for (const each of split(prelude, ",")) placement.layer.sublayer(each);
    else if (name === "page") for (const each of readPageRules(rule, origin, placement)) this.pages.push(each);
    else if (name === "keyframes")
      this.keyframes.set(
        unquote(prelude),
        once(() => readKeyframes(rule, origin.source)),
      );
    else if (name === "font-face") this.fontFaces.push({ declarations: block.declarationsFrom(origin.source) });
    else if (name === "counter-style") this.counterStyles.set(prelude, block.declarationsFrom(origin.source));
    else {
      const values = new Map(block.declarationsFrom(origin.source).map(({ name, value }) => [name, value]));
      const inherits = values.get("inherits")?.toLowerCase() !== "false";
      const isLength = /^["']\s*<length(?:-percentage)?>\s*["']$/.test(values.get("syntax") ?? "");
      this.registered.set(prelude, { inherits, initial: values.get("initial-value"), isLength });
    }
  }
}
