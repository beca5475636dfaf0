// One style sheet as a document uses it: where it comes from, and the layer and the conditions of each of its rules.

import { LIMITS } from "../base/limits.js";
import { isSupported, type MediaSize, matchesMedia } from "./conditions.js";
import type { ParsedSheet, RuleGroup } from "./parsed-sheet.js";
import type { CssSource } from "./syntax.js";
import type { Truth } from "./truth.js";

/** A layer of @layer, with the layers nested in it. The outermost one holds the rules that are in no layer. */
export class CascadeLayer {
  private readonly inner = new Map<string, CascadeLayer>();
  /** Normal declarations of a higher rank win. It is set by `assignRanks`. */
  rank = 0;

  /** Finds or creates a nested layer, such as "base.reset". An empty name always creates a new, anonymous layer. */
  sublayer(name: string): CascadeLayer {
    return (name || ` ${this.inner.size}`).split(".", LIMITS.styleNesting).reduce<CascadeLayer>((outer, step) => {
      const layer = outer.inner.get(step) ?? new CascadeLayer();
      outer.inner.set(step, layer);
      return layer;
    }, this);
  }

  /** Numbers the nested layers and then this one, from `first` upwards. Returns the next free rank. */
  assignRanks(first: number): number {
    this.rank = first;
    for (const layer of this.inner.values()) this.rank = layer.assignRanks(this.rank);
    return this.rank + 1;
  }
}

/** What the at-rules round a rule mean for it. */
export interface RulePlacement {
  readonly layer: CascadeLayer;
  /** Describes an enclosing condition that could not be evaluated, if there is one. */
  readonly uncertainty: string | undefined;
}

/** Where one sheet comes from. */
export interface SheetOrigin {
  readonly source: CssSource;
  /** Reports that content is missing, at the element that brought the sheet in. */
  readonly reportLoss: (message: string, hint: string) => void;
  /** Loads a sheet that this one imports. */
  readonly open: (address: string) => { readonly text: string; readonly origin: SheetOrigin } | undefined;
}

/** Returns undefined if the condition is false, so that the rules under it do not apply. */
export function placeUnder(outer: RulePlacement, truth: Truth, condition: string): RulePlacement | undefined {
  if (truth !== undefined) return truth ? outer : undefined;
  return { layer: outer.layer, uncertainty: `the CSS rule ${JSON.stringify(condition.slice(0, 60))}` };
}

/** A sheet as one document uses it. */
export class AppliedSheet {
  /** The number of selectors that come before this sheet's in the cascade. */
  firstOrder = 0;
  private readonly placements = new Map<RuleGroup, RulePlacement | undefined>();

  constructor(
    readonly parsed: ParsedSheet,
    readonly source: CssSource,
    private readonly placement: RulePlacement,
    private readonly size: MediaSize,
  ) {}

  private place({ name, prelude }: RuleGroup, outer: RulePlacement): RulePlacement | undefined {
    if (name === "layer") return { ...outer, layer: outer.layer.sublayer(prelude) };
    // A container's size is known only after layout. Of @scope, only the form with roots and no limits is read.
    const isPlainScope = name === "scope" && prelude.startsWith("(") && !/\)\s*to\b/i.test(prelude);
    const truth =
      name === "media"
        ? matchesMedia(prelude, this.size)
        : name === "supports"
          ? isSupported(prelude)
          : isPlainScope || undefined;
    return placeUnder(outer, truth, `@${name} ${prelude}`);
  }

  /** Returns undefined if the rules of the group do not apply. */
  placementOf(group: RuleGroup | undefined): RulePlacement | undefined {
    if (!group) return this.placement;
    if (!this.placements.has(group)) {
      const outer = this.placementOf(group.parent);
      this.placements.set(group, outer && this.place(group, outer));
    }
    return this.placements.get(group);
  }
}
