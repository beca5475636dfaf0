// The heading that `currentHeading()` shows: the page's first, or else the last before it.

import type { InlineItem } from "../../document/nodes.js";
import type { Rect } from "../../frame/frame.js";
import type { HeadingEntry } from "../../references/contents.js";
import { numberBefore } from "../../references/heading.js";
import type { ReferenceRegistry } from "../../references/registry.js";
import type { Composition } from "./compose.js";
import type { Furniture } from "./furniture.js";

const LEVELS = [1, 2, 3, 4, 5, 6];

/** For each level from 1, the heading to show. */
export type Heads = readonly (HeadingEntry | undefined)[];

const sameRect = (a: Rect, b: Rect | undefined) => a.y === b?.y && a.height === b.height;

export class RunningHeads {
  private before: Heads = [];
  private isShown = false;

  constructor(private readonly registry: ReferenceRegistry) {}

  titleOf(heads: Heads, level: number): readonly InlineItem[] {
    this.isShown = true;
    const entry = heads[level - 1];
    return entry ? [...numberBefore(entry.number), ...entry.title] : [];
  }

  private headingsOn({ placed }: Composition): HeadingEntry[] {
    if (this.registry.headings.size === 0) return [];
    const anchors = this.registry.anchored(
      [...placed].flatMap(([{ role }, { frames }]) => (role === "sidebar" ? [] : frames)),
    );
    return [...anchors.keys()].flatMap((name) => this.registry.headings.get(name) ?? []);
  }

  private pick(headings: readonly HeadingEntry[]): Heads {
    return LEVELS.map((level) => headings.find((entry) => entry.level <= level) ?? this.before[level - 1]);
  }

  /**
   * The header's height decides which headings are on the page, and they decide the header. So the page is composed
   * under the headings before it, and again only if its own give a header of another height. If that pushes them off
   * the page, the first try stands.
   */
  compose(
    composeWith: (heads: Heads) => Composition,
    furnish: (heads: Heads, last: boolean) => Furniture,
  ): Composition {
    this.isShown = false;
    const composition = composeWith(this.before);
    const headings = this.headingsOn(composition);
    if (this.isShown && headings.length > 0) {
      const heads = this.pick(headings);
      const furniture = furnish(heads, composition.last);
      const fits = [...furniture.flows].every(([region, rect]) =>
        sameRect(rect, composition.furniture.flows.get(region)),
      );
      const again = fits ? { ...composition, furniture } : composeWith(heads);
      const found = fits ? headings : this.headingsOn(again);
      if (found[0] === headings[0] && this.pick(found)[0] === heads[0]) return again;
    }
    return composition;
  }

  /** Goes on past a page that is final, before its anchors land. */
  pass(composition: Composition): void {
    this.before = composition.last ? [] : this.pick(this.headingsOn(composition).reverse());
  }
}
