// Finds the heading that `currentHeading()` shows: the page's first, or else the last before the page.

import type { InlineItem } from "../../document/nodes.js";
import type { Rect } from "../../frame/frame.js";
import type { HeadingEntry } from "../../references/contents.js";
import { numberPrefix } from "../../references/contents.js";
import type { ReferenceRegistry } from "../../references/registry.js";
import type { ComposedPage } from "./compose.js";
import type { PlacedRegions } from "./regions.js";

const LEVELS = [1, 2, 3, 4, 5, 6];

/** For each level from 1, the heading to show. */
export type CurrentHeadings = readonly (HeadingEntry | undefined)[];

const hasSameHeight = (a: Rect, b: Rect | undefined) => a.y === b?.y && a.height === b.height;

export class RunningHeads {
  /** The headings that were current at the end of the page before. */
  private before: CurrentHeadings = [];
  /** Whether the page that is being composed has a `currentHeading()`. */
  private isShown = false;

  constructor(private readonly registry: ReferenceRegistry) {}

  titleOf(headings: CurrentHeadings, level: number): readonly InlineItem[] {
    this.isShown = true;
    const entry = headings[level - 1];
    return entry ? [...numberPrefix(entry.number), ...entry.title] : [];
  }

  private headingsOn({ fragments }: ComposedPage): HeadingEntry[] {
    if (this.registry.headings.size === 0) return [];
    const anchors = this.registry.newAnchorsIn(
      [...fragments].flatMap(([{ role }, { frames }]) => (role === "sidebar" ? [] : frames)),
    );
    return [...anchors.values()].flatMap(({ heading }) => heading ?? []);
  }

  private firstOfEachLevel(headings: readonly HeadingEntry[]): CurrentHeadings {
    return LEVELS.map((level) => headings.find((entry) => entry.level <= level) ?? this.before[level - 1]);
  }

  /**
   * The header's height decides which headings are on the page, and they decide the header. So the page is composed
   * under the headings before it, and again only if its own give a header of another height. If that pushes them off
   * the page, the first attempt stands.
   */
  compose(
    composeWith: (headings: CurrentHeadings) => ComposedPage,
    placeRegions: (headings: CurrentHeadings, isLast: boolean) => PlacedRegions,
  ): ComposedPage {
    this.isShown = false;
    const first = composeWith(this.before);
    const onPage = this.headingsOn(first);
    if (!this.isShown || onPage.length === 0) return first;
    const current = this.firstOfEachLevel(onPage);
    const regions = placeRegions(current, first.isLast);
    const leavesSameRoom = [...regions.flowAreas].every(([region, rect]) =>
      hasSameHeight(rect, first.regions.flowAreas.get(region)),
    );
    const second = leavesSameRoom ? { ...first, regions } : composeWith(current);
    const onSecond = leavesSameRoom ? onPage : this.headingsOn(second);
    return onSecond[0] === onPage[0] && this.firstOfEachLevel(onSecond)[0] === current[0] ? second : first;
  }

  /** Moves on past a page that is final. Call it before the registry learns of that page's anchors. */
  advance(page: ComposedPage): void {
    this.before = page.isLast ? [] : this.firstOfEachLevel(this.headingsOn(page).reverse());
  }
}
