// Content with a caption. A picture that shrinks to fit its page must leave room there for the caption.

import type { FigureNode } from "../../document/nodes.js";
import { type Constraints, constrain, withUnlimitedHeight } from "../core/constraints.js";
import type { NodeKind } from "../core/context.js";
import { heightOf, lacksWidth } from "../core/fragment.js";
import { withSmallerPictures } from "../core/shrink-pictures.js";
import { layoutChildren, measureChildren } from "../core/stack.js";

export const figureKind: NodeKind<FigureNode> = {
  layout(node, constraints, token, context) {
    const { regionHeight, style } = constraints;
    const caption = { children: node.children.slice(node.captionIndex, node.captionIndex + 1) };
    const whole = layoutChildren(caption, withUnlimitedHeight(constraints), undefined, context);
    if (lacksWidth(whole)) return whole;
    const captionHeight = heightOf(whole);
    // One more em is left for the spacing between the two.
    const forPicture = Math.max(Math.round(regionHeight / 2), regionHeight - captionHeight - style.size);
    const inner = constrain(constraints, { regionHeight: forPicture });
    const attempt = (within: Constraints) => layoutChildren(node, within, token, context);
    const result = attempt(inner);
    return result.fits ? result : (withSmallerPictures(inner, attempt) ?? result);
  },
  measure: measureChildren,
};
