// Turns the properties for page and column breaks into a node's settings.

import { type BoxSettings, withBox } from "../../../../document/box.js";
import type { FlowItem, FlowNode } from "../../../../document/nodes.js";
import type { WebStyle } from "../style.js";
import { isInColumns } from "./columns.js";

export function breakSettingsOf(style: WebStyle): BoxSettings {
  const { breakBefore, breakAfter, breakInside } = style;
  const forces = (value: string) =>
    value === "column" ? isInColumns(style) && value : /^(?:page|left|right|recto|verso)$/.test(value);
  const avoids = (value: string) => (value === "avoid-column" ? isInColumns(style) : value.startsWith("avoid"));
  return {
    breakBefore: forces(breakBefore),
    breakAfter: forces(breakAfter),
    keepTogether: avoids(breakInside) && "prefer",
    keepWithNext: avoids(breakAfter) && "prefer",
    avoidsBreakBefore: avoids(breakBefore) || undefined,
  };
}

/** The rule of a first child is also its parent's. */
const avoidsBreakBefore = (node: FlowItem | undefined): boolean =>
  typeof node === "object" &&
  (node.box.layout?.avoidsBreakBefore ?? (node.kind === "block" && avoidsBreakBefore(node.children[0]?.node)));

/** Applies `break-before: avoid`, by keeping the block above with the next one. */
export const withKeepsBefore = (blocks: readonly FlowNode[]): FlowNode[] =>
  blocks.map((node, index) =>
    avoidsBreakBefore(blocks[index + 1]) ? withBox(node, { keepWithNext: "prefer" }) : node,
  );
