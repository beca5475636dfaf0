// The list of node kinds. A new kind is a file that speaks the protocol, and a line in each switch here.

import type { Path } from "../../base/path.js";
import type { FlowItem, FlowNode } from "../../document/nodes.js";
import type { WidthRange } from "../../text/measure.js";
import type { ComputedStyle } from "../../text/style.js";
import { placeBlock } from "../nodes/block.js";
import { placeCaptioned } from "../nodes/captioned.js";
import { measureColumns, placeColumns } from "../nodes/columns.js";
import { measureLeader, placeLeader } from "../nodes/leader.js";
import { measureItem, placeItem } from "../nodes/list-item.js";
import { measureParagraph, placeParagraph } from "../nodes/paragraph.js";
import { measurePicture, placePicture } from "../nodes/picture.js";
import { measureLanes, placeLanes } from "../nodes/row.js";
import { placeSpace } from "../nodes/space.js";
import { measureTable } from "../nodes/table/measure.js";
import { placeTable } from "../nodes/table/table.js";
import { placeWatermark } from "../nodes/watermark.js";
import { measureBlock } from "./box.js";
import { recall, SHALLOW } from "./memo.js";
import type { BreakToken, Context, Outcome, Space } from "./protocol.js";
import { measureStack } from "./stack.js";

export function placeNode(node: FlowItem, space: Space, token: BreakToken | undefined, context: Context): Outcome {
  if (typeof node === "string") return placeParagraph(node, space, token, context);
  return node.depth > SHALLOW
    ? recall(node, space, token, context, placeByKind)
    : placeByKind(node, space, token, context);
}

function placeByKind(node: FlowNode, space: Space, token: BreakToken | undefined, context: Context): Outcome {
  switch (node.kind) {
    case "text":
      return placeParagraph(node, space, token, context);
    case "block":
      return placeBlock(node, space, token, context);
    case "table":
      return placeTable(node, space, token, context);
    case "item":
      return placeItem(node, space, token, context);
    case "lanes":
      return placeLanes(node, space, token, context);
    case "columns":
      return placeColumns(node, space, token, context);
    case "captioned":
      return placeCaptioned(node, space, token, context);
    case "leader":
      return placeLeader(node, space, token, context);
    case "picture":
      return placePicture(node, space, context);
    case "space":
      return placeSpace(node, space);
    case "watermark":
      return placeWatermark(node, space, context);
  }
}

export function measureNode(node: FlowItem, style: ComputedStyle, path: Path, context: Context): WidthRange {
  if (typeof node === "string") return measureParagraph(node, style, path, context);
  switch (node.kind) {
    case "text":
      return measureParagraph(node, style, path, context);
    case "block":
      return measureBlock(node, style, path, context);
    case "table":
      return measureTable(node, style, path, context);
    case "item":
      return measureItem(node, style, path, context);
    case "lanes":
      return measureLanes(node, style, path, context);
    case "columns":
      return measureColumns(node, style, path, context);
    case "leader":
      return measureLeader(node, style, path, context);
    case "captioned":
    case "watermark":
      return measureStack(node.children, style, path, context);
    case "picture":
      return measurePicture(node);
    case "space":
      return { min: 0, max: 0 };
  }
}
