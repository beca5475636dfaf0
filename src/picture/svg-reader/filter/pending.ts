// A group whose filter is painted later, by shadows.ts. Until then, the group holds just the element's own graphics.

import type { GroupGraphic } from "../../../frame/drawing.js";
import type { SvgScope } from "../scope.js";
import type { SvgElement } from "../xml.js";
import type { LayeredFilter } from "./layers.js";

export interface PendingFilter extends LayeredFilter {
  readonly element: SvgElement;
  readonly scope: SvgScope;
  /** What to draw if the layers take too much work: the element, nothing, or the element with a loss of content. */
  readonly withoutShadows: "element" | "nothing" | "misdrawn";
  /** Whether to draw nothing, since the layers would show text that is not drawn sharp anywhere. */
  isDropped: boolean;
}

export interface FilteredGroup extends GroupGraphic {
  readonly filter: PendingFilter;
}

export const isFiltered = (group: GroupGraphic): group is FilteredGroup => "filter" in group;

/** Whether the group's graphics only cast a shadow, and are not drawn themselves. */
export const isShadowOnly = (group: GroupGraphic) =>
  isFiltered(group) && group.filter.layers.every(({ patch }) => patch !== undefined);
