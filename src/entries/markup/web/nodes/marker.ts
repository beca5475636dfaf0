// Makes a list item whose marker hangs outside it. As in Chromium, a disc, a circle or a square is a shape and not a glyph,
// so it looks the same in every font.

import { PIXEL } from "../../../../base/units.js";
import { flowNodeBase } from "../../../../document/box.js";
import { makeText } from "../../../../document/content.js";
import { makeListItem } from "../../../../document/list.js";
import type { InlineBoxNode, ListItemNode, TextNode } from "../../../../document/nodes.js";
import { hidesText } from "../hiding.js";
import { perStyle, type WebStyle } from "../style.js";
import type { StyledElement } from "../styled-element.js";
import type { WebConversion } from "./conversion.js";
import { inlineBoxOf } from "./inline-style.js";
import { paragraphStyleOf } from "./text-style.js";

/** Chromium sizes a bullet by its font's ascent, which is about this many ems in the usual fonts. */
const TYPICAL_ASCENT = 0.905;

/** The bullet of a marker's style, with the space after it. Undefined if the marker is text or a picture. */
export const bulletOf = perStyle((style: WebStyle): InlineBoxNode | undefined => {
  const { listStyleImage, content, color: paint } = style;
  const type = style.listStyleType.toLowerCase();
  if (!/^(?:disc|circle|square)$/.test(type) || listStyleImage !== "none" || content !== "normal") return undefined;
  const ascent = Math.round(TYPICAL_ASCENT * style.fontSize);
  const indent = Math.floor((2 * ascent) / 3);
  const size = Math.floor((indent + 1) / 2);
  const line = { width: PIXEL, paint };
  const isShown = !hidesText(style);
  const shape = flowNodeBase([], {
    width: size * PIXEL,
    height: size * PIXEL,
    [style.direction === "rtl" ? "marginLeft" : "marginRight"]: Math.round(
      (style.listStylePosition === "inside" ? style.fontSize + 1 : indent + 7 - size) * PIXEL,
    ),
    radius: type === "square" ? 0 : size * PIXEL,
    background: isShown && type !== "circle" ? paint : undefined,
    border: isShown && type === "circle" ? { top: line, right: line, bottom: line, left: line } : undefined,
    role: "decoration",
  });
  const rise = ascent - Math.floor((3 * (ascent - indent)) / 2) - size;
  return inlineBoxOf({ ...shape, kind: "block", gap: 0, style: undefined }, rise * PIXEL);
});

function itemWith(label: TextNode): ListItemNode {
  const markers = { label, allLabels: [label] };
  return makeListItem([], { marker: () => markers, indent: 0, markerGap: 0, isMarkerOutside: true });
}

const bulletItemOf = perStyle((style) => {
  const bullet = bulletOf(style);
  return bullet && itemWith(makeText([bullet], paragraphStyleOf(style)));
});

/** An item with this marker and no content yet. Undefined if the marker is empty. */
export function listItemWith(marker: StyledElement, conversion: WebConversion): ListItemNode | undefined {
  const withBullet = bulletItemOf(marker.style);
  const [label] = withBullet ? [] : conversion.blocksIn(marker);
  return label?.kind === "text" ? itemWith(label) : withBullet;
}
