// Finds the rules that apply to an element. Each sheet files its selectors under one key, such as a class of their rightmost
// part. So an element is tested only against selectors that could match it, and a rule that no element has the keys for is
// never compiled, and its declarations are never parsed.
//
// A selector can be true, false or unknown. It is unknown if two readings of the document give different answers: one
// in which classes keep their case and every `pattern` of a field is met, and one in which the opposite holds.

import { BoundedCache } from "../base/cache.js";
import { LIMITS, limitExceeded } from "../base/limits.js";
import { pathOf } from "../base/path.js";
import type { AppliedSheet } from "./applied-sheet.js";
import { filterBitOf, type MatchableElement, type MatchNode, MatchTree, type NodeTest } from "./element-tree.js";
import type { IndexedSelector, ParsedStyleRule } from "./parsed-sheet.js";
import type { SelectorMode } from "./selector-compiler.js";
import type { StyleSheetSet } from "./sheets.js";
import type { Declaration } from "./syntax.js";

export interface MatchOptions {
  /** HTML's tag names ignore case, and XML's do not. */
  readonly isHtml?: boolean;
  /** Whether classes and ids ignore case, as in quirks mode. It is "unknown" for a fragment, whose page we do not have. */
  readonly ignoresCase?: boolean | "unknown";
  /** Replaces the placeholders of interpolated values in a text. */
  readonly fill?: (text: string) => string;
}

/** A rule that matches an element or, if it has an `uncertainty`, may match it. */
export interface RuleMatch {
  readonly declarations: readonly Declaration[];
  /** The pseudo-element that is selected, such as "before". It is empty for the element itself. */
  readonly pseudoElement: string;
  /** The rank of its layer. Rules that are in no layer have the highest. */
  readonly layer: number;
  readonly specificity: number;
  /** The selector's position in all the sheets. No two have the same. */
  readonly order: number;
  readonly selector: string;
  /** Describes the selector or the condition that cannot be decided, as in 'the CSS rule "@container (width > 20em)"'. */
  readonly uncertainty: string | undefined;
}

export const describeSelector = (text: string) => `the CSS selector ${JSON.stringify(text.slice(0, 40))}`;

/** A selector whose key some element of the document has. Its other fields are filled in as they are needed. */
interface Candidate {
  readonly sheet: AppliedSheet;
  readonly entry: IndexedSelector;
  readonly ancestorBits: readonly number[];
  /** For each reading that can give another answer. It is empty if the selector can never match. */
  tests: readonly NodeTest[] | undefined;
  match: RuleMatch | undefined;
}

const NONE: readonly never[] = [];
/** Up to this many sheets are each asked for a key. Where there are more, they are listed by their keys first. */
const FEW_SHEETS = 16;

function makeMode(isHtml: boolean, ignoresCase: boolean, failsPatterns: boolean, fill: SelectorMode["fill"]) {
  const name = [isHtml, ignoresCase, failsPatterns].join();
  return { name, isHtml, ignoresCase, failsPatterns, fill, filledLists: new Map() };
}

/** The part of the index that depends only on the sheets, and so serves every document that has them. */
class CandidateIndex {
  private readonly byKey = new Map<string, readonly Candidate[]>();
  private readonly sheetsByKey: Map<string, AppliedSheet[]> | undefined;
  private readonly declarations = new Map<AppliedSheet, Map<ParsedStyleRule, readonly Declaration[]>>();

  constructor(private readonly sheets: readonly AppliedSheet[]) {
    if (sheets.length <= FEW_SHEETS) return;
    this.sheetsByKey = new Map();
    for (const sheet of sheets) {
      for (const key of sheet.parsed.index.keys()) {
        const listed = this.sheetsByKey.get(key);
        if (listed) listed.push(sheet);
        else this.sheetsByKey.set(key, [sheet]);
      }
    }
  }

  candidatesFor(key: string): readonly Candidate[] {
    const known = this.byKey.get(key);
    if (known) return known;
    const found: Candidate[] = [];
    let sheetsKey: string | undefined;
    for (const sheet of this.sheetsByKey ? (this.sheetsByKey.get(key) ?? NONE) : this.sheets) {
      for (const entry of sheet.parsed.index.get(key) ?? NONE) {
        sheetsKey = entry.selector.key;
        if (!sheet.placementOf(entry.rule.group)) continue;
        const ancestorBits = entry.selector.ancestorKeys.map(filterBitOf);
        found.push({ sheet, entry, ancestorBits, tests: undefined, match: undefined });
      }
    }
    // Only the sheets' own keys are kept, since a document's ids and classes have no end.
    if (sheetsKey !== undefined) this.byKey.set(sheetsKey, found);
    return found;
  }

  /** All the selectors of a rule share its declarations. */
  declarationsOf(sheet: AppliedSheet, rule: ParsedStyleRule): readonly Declaration[] {
    const byRule = this.declarations.get(sheet) ?? new Map<ParsedStyleRule, readonly Declaration[]>();
    const declarations = byRule.get(rule) ?? rule.block.declarationsFrom(sheet.source);
    this.declarations.set(sheet, byRule.set(rule, declarations));
    return declarations;
  }
}

const candidateIndexes = new BoundedCache<string, CandidateIndex>(5_000_000);

export class RuleIndex {
  private readonly candidates: CandidateIndex;
  private readonly tree: MatchTree;
  private readonly mode: SelectorMode;
  private readonly otherMode: SelectorMode;

  /** All the sheets must have been added. */
  constructor(
    private readonly sheets: StyleSheetSet,
    { isHtml = false, ignoresCase = false, fill = (text) => text }: MatchOptions = {},
  ) {
    sheets.rankLayers();
    this.tree = new MatchTree(isHtml, fill, sheets.spend);
    this.mode = makeMode(isHtml, ignoresCase === true, false, fill);
    this.otherMode = makeMode(isHtml, ignoresCase !== false, true, fill);
    const key = `${isHtml} ${ignoresCase} ${sheets.id}`;
    const weight = 20_000 + sheets.length + 10 * key.length;
    this.candidates =
      candidateIndexes.get(key) ?? candidateIndexes.set(key, new CandidateIndex(sheets.applied), weight);
  }

  get isEmpty(): boolean {
    return this.sheets.applied.length === 0;
  }

  private compile({ sheet, entry: { selector, rule } }: Candidate): readonly NodeTest[] {
    const { selectors } = rule;
    if (selectors.length > LIMITS.selectorLength) {
      const path = pathOf(...sheet.source.pathAt(selectors.offset));
      throw limitExceeded("selectorLength", "The selector's length", path, "shorten it.");
    }
    const { test, checksValidity } = selectors.compile(this.mode)?.[selector.index] ?? {};
    if (!test) return NONE;
    const mayDiffer = checksValidity || this.mode.ignoresCase !== this.otherMode.ignoresCase;
    const other = mayDiffer && selectors.compile(this.otherMode)?.[selector.index]?.test;
    return other ? [test, other] : [test];
  }

  private makeMatch({ sheet, entry: { selector, rule, order } }: Candidate): RuleMatch {
    const { pseudoElement = "", specificity = 0 } = rule.selectors.compile(this.mode)?.[selector.index] ?? {};
    const placement = sheet.placementOf(rule.group);
    return {
      declarations: this.candidates.declarationsOf(sheet, rule),
      pseudoElement,
      layer: placement?.layer.rank ?? 0,
      specificity,
      order: sheet.firstOrder + order,
      selector: selector.text,
      uncertainty: placement?.uncertainty,
    };
  }

  private match(candidate: Candidate, node: MatchNode): RuleMatch | undefined {
    if (!node.mayHaveAncestors(candidate.ancestorBits)) return undefined;
    const tests = candidate.tests ?? this.compile(candidate);
    // A test that has this document's values in it must not be kept for another.
    if (!candidate.entry.rule.selectors.hasPlaceholder) candidate.tests = tests;
    const matches = tests[0]?.(node) ?? false;
    const isCertain = matches === (tests[1]?.(node) ?? matches);
    if (!matches && isCertain) return undefined;
    const match = (candidate.match ??= this.makeMatch(candidate));
    this.sheets.spend(4 + 4 * match.declarations.length);
    return isCertain ? match : { ...match, uncertainty: describeSelector(match.selector) };
  }

  /** The rules that match the element or its pseudo-elements, from the weakest to the strongest. */
  matchesFor(element: MatchableElement): readonly RuleMatch[] {
    if (this.isEmpty) return NONE;
    const node = this.tree.nodeOf(element);
    const matches: RuleMatch[] = [];
    for (const key of node.keys) {
      const candidates = this.candidates.candidatesFor(key);
      this.sheets.spend(2 * candidates.length);
      for (const candidate of candidates) {
        const match = this.match(candidate, node);
        if (match) matches.push(match);
      }
    }
    return matches.sort((a, b) => a.layer - b.layer || a.specificity - b.specificity || a.order - b.order);
  }
}
