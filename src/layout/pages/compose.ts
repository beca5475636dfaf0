// Decides what one page holds: how much of each flow, and whether it is the last page of its group.
//
// Each flow region is filled with no rule violated. Only if that places nothing is it tried with the next VIOLATION.
//
// A section for the last page, such as a closing footer, changes the room that a page has. So a page that might be the
// last is asked one question: does all that remains fit beside that section? If it fits only without the section, the
// final piece of the flow moves on to one more page.

import { once } from "../../base/lazy.js";
import type { FootnoteSeparator } from "../../document/page-styler.js";
import type { PageRegion } from "../../document/template.js";
import { FLAG, flagsOf, type Rect } from "../../frame/frame.js";
import { type Constraints, constrain, VIOLATION } from "../core/constraints.js";
import { type LayoutContext, worstViolation } from "../core/context.js";
import { changeFragment, emptyFragment, type Fragment, type LayoutFlow, type RegionResult } from "../core/fragment.js";
import { tooTallError } from "../core/overflow.js";
import { layoutWithPageFloats } from "../floats/page-floats.js";
import { type Flow, regionConstraints } from "./flows.js";
import { layoutWithFootnotes } from "./footnotes.js";
import type { PlacedRegions } from "./regions.js";
import { layoutScaled } from "./scale.js";
import { layoutSections } from "./sections.js";
import type { PagePosition } from "./selection.js";

export interface PageRequest {
  readonly number: number;
  /** The unfinished flows that this page has a region for. */
  readonly flows: ReadonlyMap<PageRegion, Flow>;
  /** The regions whose flows end the group of pages when they end. Undefined if more of the group follows in any case. */
  readonly regionsToFinish: readonly PageRegion[] | undefined;
  readonly hasLastPageSections: boolean;
  /** The document's option `scale`. */
  readonly scale: number;
  readonly footnoteSeparator: FootnoteSeparator | undefined;
  readonly context: LayoutContext;
  placeRegions(page: PagePosition): PlacedRegions;
}

export interface ComposedPage {
  readonly regions: PlacedRegions;
  readonly fragments: ReadonlyMap<PageRegion, Fragment>;
  /** Whether the group of pages ends with this one. */
  readonly isLast: boolean;
}

const NO_AREA: Rect = { x: 0, y: 0, width: 0, height: 0 };
const isFinished = (result: RegionResult | undefined) => result?.fits === true && !result.next;
const heightOf = (region: PageRegion, { flowAreas }: PlacedRegions) => flowAreas.get(region)?.height ?? 0;

class PageComposer {
  constructor(private readonly request: PageRequest) {}

  private regionsOfNextPage(isLast: boolean): PlacedRegions {
    return this.request.placeRegions({ number: this.request.number + 1, isLast });
  }

  private constraintsOf(region: PageRegion, regions: PlacedRegions): Constraints {
    const extraHeightOnNextPage = once(
      () => heightOf(region, this.regionsOfNextPage(false)) - heightOf(region, regions),
    );
    const constraints = regionConstraints(regions.flowAreas.get(region) ?? NO_AREA, this.request.context.baseStyle);
    return constrain(constraints, { extraHeightOnNextPage });
  }

  private attempt(
    region: PageRegion,
    flow: Flow,
    regions: PlacedRegions,
    maxViolation: number,
    mustBreakInside = false,
  ): RegionResult {
    const { context, scale } = this.request;
    const unscaled: LayoutFlow = (constraints, token) => layoutSections(flow.sections, constraints, token, context);
    const layoutText: LayoutFlow = (constraints, token) => {
      const plain = scale === 1 && !(token && "scale" in token) ? unscaled(constraints, token) : undefined;
      if (plain && !(plain.fits && flagsOf(plain.frames) & FLAG.followsCss)) return plain;
      return layoutScaled(unscaled, constraints, token, scale, plain);
    };
    const layoutFlow: LayoutFlow = (constraints, token) => {
      if (token && "pageFloats" in token) return layoutWithPageFloats(layoutText, constraints, token, context);
      const alone = layoutText(constraints, token);
      return alone.fits && flagsOf(alone.frames) & FLAG.hasPageFloat
        ? layoutWithPageFloats(layoutText, constraints, token, context, alone)
        : alone;
    };
    const constraints = constrain(this.constraintsOf(region, regions), { maxViolation, mustBreakInside });
    return layoutWithFootnotes(layoutFlow, constraints, flow.token, context, this.request.footnoteSeparator);
  }

  /** Places none of a flow on this page. */
  private skip(region: PageRegion, flow: Flow, regions: PlacedRegions): Fragment {
    return changeFragment(emptyFragment(this.constraintsOf(region, regions)), { next: flow.token ?? { index: 0 } });
  }

  /** What a tall letterhead leaves no room for may well fit on the page after it. */
  private fitsNextPage(region: PageRegion, flow: Flow, regions: PlacedRegions, maxViolation: number): boolean {
    return (this.request.regionsToFinish ? [false, true] : [false]).some((isLast) => {
      const next = this.regionsOfNextPage(isLast);
      if (heightOf(region, next) <= heightOf(region, regions)) return false;
      const result = this.attempt(region, flow, next, isLast ? VIOLATION.none : maxViolation);
      return isLast ? isFinished(result) : result.fits;
    });
  }

  /** Fills a region, with the mildest violation that lets anything be placed. A preference is violated before a page is skipped. */
  private fill(region: PageRegion, flow: Flow, regions: PlacedRegions): RegionResult {
    for (let maxViolation: number = VIOLATION.none; ; maxViolation++) {
      const result = this.attempt(region, flow, regions, maxViolation);
      if (result.fits) return result;
      if (maxViolation >= VIOLATION.preferredKeep && this.fitsNextPage(region, flow, regions, maxViolation))
        return this.skip(region, flow, regions);
      if (maxViolation === worstViolation(this.request.context)) return result;
    }
  }

  /** The page with the results that are `known`, and its other regions filled. A refusal is an error by now. */
  private finish(regions: PlacedRegions, isLast: boolean, known: ReadonlyMap<PageRegion, RegionResult>): ComposedPage {
    const fragments = new Map<PageRegion, Fragment>();
    for (const [region, flow] of this.request.flows) {
      const result = known.get(region) ?? this.fill(region, flow, regions);
      if (!result.fits) throw tooTallError(result, region.name, heightOf(region, regions), this.request.context.relax);
      fragments.set(region, result);
    }
    return { regions, fragments, isLast };
  }

  /** For a flow that ends here, but not beside the last page's sections: leaves its final piece for one more page. */
  private leaveEndForLastPage(region: PageRegion, flow: Flow, regions: PlacedRegions): Fragment | undefined {
    const lastPage = this.regionsOfNextPage(true);
    const ifRestFits = (part: Fragment) => {
      const rest = this.attempt(region, { ...flow, token: part.next }, lastPage, VIOLATION.none);
      return isFinished(rest)
        ? changeFragment(part, { end: { reason: "lastPage", path: part.end?.path ?? region.name } })
        : undefined;
    };
    for (let maxViolation: number = VIOLATION.none; maxViolation <= VIOLATION.preferredKeep; maxViolation++) {
      const part = this.attempt(region, flow, regions, maxViolation, true);
      if (part.fits && part.next) return ifRestFits(part);
    }
    return ifRestFits(this.skip(region, flow, regions));
  }

  compose(): ComposedPage {
    const { number, flows, regionsToFinish, hasLastPageSections } = this.request;
    const ordinary = this.request.placeRegions({ number, isLast: false });
    const filled = new Map([...flows].map(([region, flow]) => [region, this.fill(region, flow, ordinary)]));
    const endsHere = regionsToFinish?.every((region) => isFinished(filled.get(region))) ?? false;
    if (!regionsToFinish || !hasLastPageSections) return this.finish(ordinary, endsHere, filled);

    const asLast = this.request.placeRegions({ number, isLast: true });
    const lastHasMoreRoom = regionsToFinish.some((region) => heightOf(region, asLast) > heightOf(region, ordinary));
    if (!endsHere && !lastHasMoreRoom) return this.finish(ordinary, false, filled);
    const filledAsLast = new Map<PageRegion, RegionResult>();
    for (const [region, flow] of flows) {
      if (regionsToFinish.includes(region))
        filledAsLast.set(region, this.attempt(region, flow, asLast, VIOLATION.none));
    }
    if ([...filledAsLast.values()].every(isFinished)) return this.finish(asLast, true, filledAsLast);
    for (const [region, flow] of endsHere ? flows : []) {
      const shortened =
        filledAsLast.has(region) &&
        !isFinished(filledAsLast.get(region)) &&
        this.leaveEndForLastPage(region, flow, ordinary);
      if (shortened) filled.set(region, shortened);
    }
    return this.finish(ordinary, false, filled);
  }
}

export function composePage(request: PageRequest): ComposedPage {
  return new PageComposer(request).compose();
}
