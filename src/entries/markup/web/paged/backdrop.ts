// What lies under a page's content. From the bottom up: the background of `@page`, which covers the paper; the canvas, which
// has the background of the root or the body and fills the area inside the margins; and the border of `@page`.

import { flowNodeBase, withBox } from "../../../../document/box.js";
import { childrenOf } from "../../../../document/content.js";
import type { FlowNode } from "../../../../document/nodes.js";
import { standInFor } from "../generated.js";
import { borderOf } from "../nodes/box.js";
import type { WebConversion } from "../nodes/conversion.js";
import { KEYS_BY_NAME } from "../properties/all.js";
import { anonymousStyle, changeStyle, perStyle, type WebStyle } from "../style.js";
import { isStyledElement, type StyledElement } from "../styled-element.js";

const keysLike = (pattern: RegExp) => [...KEYS_BY_NAME.values()].filter((key) => pattern.test(key));
const BACKGROUND_KEYS = keysLike(/^background/);
const BORDER_KEYS = keysLike(/^(?:border(?:Top|Right|Bottom|Left)|boxShadow|outline)/);

/** A copy of `style` that has some of the properties of `from`. */
function withPropertiesOf(style: WebStyle, from: WebStyle, keys: typeof BACKGROUND_KEYS): WebStyle {
  const declared = new Map(style.declared);
  for (const key of keys) {
    const declaration = from.declared.get(key);
    if (declaration) declared.set(key, declaration);
    else declared.delete(key);
  }
  return changeStyle(style, { ...Object.fromEntries(keys.map((key) => [key, from[key]])), declared });
}

const withOnly = (keys: typeof BACKGROUND_KEYS) =>
  perStyle((style) => withPropertiesOf(anonymousStyle(style, "flow-root"), style, keys));
const onlyBackgroundOf = withOnly(BACKGROUND_KEYS);
const onlyBorderOf = withOnly(BORDER_KEYS);
const withoutBackground = perStyle((style) => withPropertiesOf(style, anonymousStyle(style, "block"), BACKGROUND_KEYS));

const emptyBoxOf = ({ element }: StyledElement, style: WebStyle, conversion: WebConversion): FlowNode =>
  conversion.nodeOf({ element: standInFor(element, "div"), style, children: [] });

const hasBackground = ({ backgroundColor, backgroundImage }: WebStyle) =>
  backgroundColor === "currentcolor" || backgroundColor.alpha > 0 || backgroundImage.some((image) => image !== "none");

export const backgroundNodeOf = (styled: StyledElement, conversion: WebConversion): FlowNode | undefined =>
  hasBackground(styled.style) ? emptyBoxOf(styled, onlyBackgroundOf(styled.style), conversion) : undefined;

export const borderNodeOf = (styled: StyledElement, conversion: WebConversion): FlowNode | undefined =>
  borderOf(styled.style) && emptyBoxOf(styled, onlyBorderOf(styled.style), conversion);

export interface PageCanvas {
  /** Whether its look on one page depends on how many pages there are. */
  readonly spansPages: boolean;
  /** Its part on the page at `index`, whose area is `height` tall. */
  nodeFor(height: number, index: number, pageCount: () => number | undefined): FlowNode;
}

/** A gradient, or a picture that is not repeated, is drawn once over all the pages together. Any other is drawn on each. */
function canvasOf({ backgroundImage, backgroundRepeat, backgroundAttachment }: WebStyle, node: FlowNode): PageCanvas {
  const spansPages = backgroundImage.every(
    (image, layer) =>
      image !== "none" &&
      backgroundAttachment[layer % backgroundAttachment.length] !== "fixed" &&
      ("stops" in image || backgroundRepeat[layer % backgroundRepeat.length]?.y === "no-repeat"),
  );
  return {
    spansPages,
    nodeFor(height, index, pageCount) {
      const count = spansPages ? Math.max(pageCount() ?? 0, index + 1) : 1;
      if (count === 1) return node;
      const whole = withBox(node, { height: count * height, spaceBefore: -index * height });
      return {
        ...flowNodeBase(childrenOf("content", [whole]), { clip: true, overflow: "visible" }),
        kind: "block",
        gap: 0,
      };
    },
  };
}

/** Returns the canvas, and the tree without the background that has moved there. */
export function takeCanvas(root: StyledElement, conversion: WebConversion): [PageCanvas | undefined, StyledElement] {
  const body = root.children.filter(isStyledElement).find(({ element }) => element.name === "body");
  const owner = hasBackground(root.style) ? root : body;
  const node = owner && backgroundNodeOf(owner, conversion);
  if (!owner || !node) return [undefined, root];
  const canvas = canvasOf(owner.style, node);
  const bare = { ...owner, style: withoutBackground(owner.style) };
  return [
    canvas,
    owner === root ? bare : { ...root, children: root.children.map((each) => (each === owner ? bare : each)) },
  ];
}
