// Decides what one page holds: how much of each flow, and whether it is the last of its group.

import { once } from "../../base/lazy.js";
import type { PageRegion } from "../../document/template.js";
import type { Rect } from "../../frame/frame.js";
import type { ComputedStyle } from "../../text/style.js";
import { tooTall } from "../core/overflow.js";
import { type Context, gravestRank, nothing, type Outcome, type Placed, RANK, type Space } from "../core/protocol.js";
import { type Flow, regionSpace } from "./flows.js";
import { type PlaceFlow, placeWithFootnotes } from "./footnotes.js";
import type { Furniture } from "./furniture.js";
import { placeSections } from "./sections.js";
import type { PageKind } from "./selection.js";

export interface PageRequest {
  readonly number: number;
  /** The unfinished flows that this page has a region for. */
  readonly flows: ReadonlyMap<PageRegion, Flow>;
  /** The flows whose end is the end of the group, or undefined if more of the group follows in any case. */
  readonly deciding: readonly PageRegion[] | undefined;
  readonly dependsOnLast: boolean;
  readonly style: ComputedStyle;
  readonly context: Context;
  furniture(page: PageKind): Furniture;
}

export interface Composition {
  readonly furniture: Furniture;
  readonly placed: ReadonlyMap<PageRegion, Placed>;
  /** Whether the group ends with this page. */
  readonly last: boolean;
}

const NOWHERE: Rect = { x: 0, y: 0, width: 0, height: 0 };
const isComplete = (outcome: Outcome | undefined) => outcome?.fits === true && !outcome.next;

class Composer {
  constructor(private readonly request: PageRequest) {}

  private spaceOf(region: PageRegion, furniture: Furniture): Space {
    const { number, style } = this.request;
    const heightIn = ({ flows }: Furniture) => flows.get(region)?.height ?? 0;
    const moreRoom = once(
      () => heightIn(this.request.furniture({ number: number + 1, last: false })) - heightIn(furniture),
    );
    return { ...regionSpace(furniture.flows.get(region) ?? NOWHERE, style), moreRoom };
  }

  private attempt(region: PageRegion, flow: Flow, furniture: Furniture, give: number, holdBack = false): Outcome {
    const { context } = this.request;
    const placeFlow: PlaceFlow = (space, token) => placeSections(flow.sections, space, token, context);
    return placeWithFootnotes(placeFlow, { ...this.spaceOf(region, furniture), give, holdBack }, flow.token, context);
  }

  /** Places none of a flow on this page. */
  private pass(region: PageRegion, flow: Flow, furniture: Furniture): Placed {
    return { ...nothing(this.spaceOf(region, furniture)), next: flow.token ?? { index: 0 } };
  }

  /** What a tall letterhead leaves no room for may well fit on the page after it. */
  private fitsNextPage(region: PageRegion, flow: Flow, furniture: Furniture, give: number): boolean {
    const { number, deciding } = this.request;
    return (deciding ? [false, true] : [false]).some((last) => {
      const following = this.request.furniture({ number: number + 1, last });
      if (this.spaceOf(region, following).room <= this.spaceOf(region, furniture).room) return false;
      const outcome = this.attempt(region, flow, following, last ? RANK.clean : give);
      return last ? isComplete(outcome) : outcome.fits;
    });
  }

  /**
   * Fills a region, violating the least that lets anything be placed. A rule that is only preferred gives way before the
   * region is left empty.
   */
  private fill(region: PageRegion, flow: Flow, furniture: Furniture): Outcome {
    const gravest = gravestRank(this.request.context);
    for (let give: number = RANK.clean; ; give++) {
      const outcome = this.attempt(region, flow, furniture, give);
      if (outcome.fits) return outcome;
      if (give >= RANK.preferred && this.fitsNextPage(region, flow, furniture, give))
        return this.pass(region, flow, furniture);
      if (give === gravest) return outcome;
    }
  }

  private settle(furniture: Furniture, last: boolean, known: ReadonlyMap<PageRegion, Outcome>): Composition {
    const placed = new Map<PageRegion, Placed>();
    for (const [region, flow] of this.request.flows) {
      const outcome = known.get(region) ?? this.fill(region, flow, furniture);
      if (!outcome.fits) throw tooTall(outcome, region.name, this.spaceOf(region, furniture).room);
      placed.set(region, outcome);
    }
    return { furniture, placed, last };
  }

  /** A flow that ends here, but not beside the last page's sections: its final piece goes on to one more page. */
  private holdBack(region: PageRegion, flow: Flow, furniture: Furniture): Placed | undefined {
    const lastPage = this.request.furniture({ number: this.request.number + 1, last: true });
    const held = (placed: Placed) => {
      const rest = this.attempt(region, { ...flow, token: placed.next }, lastPage, RANK.clean);
      const cause = { reason: "lastPage", path: placed.cause?.path ?? region.name } as const;
      return isComplete(rest) ? { ...placed, cause } : undefined;
    };
    for (let give: number = RANK.clean; give <= RANK.preferred; give++) {
      const part = this.attempt(region, flow, furniture, give, true);
      if (part.fits && part.next) return held(part);
    }
    return held(this.pass(region, flow, furniture));
  }

  compose(): Composition {
    const { number, flows, deciding, dependsOnLast } = this.request;
    const usual = this.request.furniture({ number, last: false });
    const filled = new Map([...flows].map(([region, flow]) => [region, this.fill(region, flow, usual)]));
    const ends = deciding?.every((region) => isComplete(filled.get(region))) ?? false;
    if (!deciding || !dependsOnLast) return this.settle(usual, ends, filled);

    // The one question that a last-page section asks of each page: does all that remains fit beside it?
    const final = this.request.furniture({ number, last: true });
    const roomier = deciding.some((region) => this.spaceOf(region, final).room > this.spaceOf(region, usual).room);
    if (!ends && !roomier) return this.settle(usual, false, filled);
    const beside = new Map<PageRegion, Outcome>();
    for (const [region, flow] of flows) {
      if (deciding.includes(region)) beside.set(region, this.attempt(region, flow, final, RANK.clean));
    }
    if ([...beside.values()].every(isComplete)) return this.settle(final, true, beside);
    for (const [region, flow] of ends ? flows : []) {
      const held = beside.has(region) && !isComplete(beside.get(region)) && this.holdBack(region, flow, usual);
      if (held) filled.set(region, held);
    }
    return this.settle(usual, false, filled);
  }
}

export function composePage(request: PageRequest): Composition {
  return new Composer(request).compose();
}
