// The table of node kinds, and the two calls that every parent makes for a child: `layoutNode` and `measureNode`.
import type { Path } from "../../base/path.js";
import { EMPTY_BOX } from "../../document/box.js";
import type { FlowItem, FlowNode, FlowNodesByKind } from "../../document/nodes.js";
import type { ComputedStyle } from "../../text/style.js";
import type { WidthRange } from "../../text/width-range.js";
import { layoutTooTall, resumeTooTall } from "../css/too-tall.js";
import { rotated } from "../effects/rotate.js";
import { layoutBesideFloats } from "../floats/beside-floats.js";
import { blockKind } from "../nodes/block.js";
import { columnsKind } from "../nodes/columns.js";
import { figureKind } from "../nodes/figure.js";
import { layoutFlex, measureFlex } from "../nodes/flex/flex.js";
import { layoutGrid, measureGrid } from "../nodes/grid/grid.js";
import { leaderKind } from "../nodes/leader.js";
import { listItemKind } from "../nodes/list-item.js";
import { layoutParagraph, measureParagraph, paragraphKind } from "../nodes/paragraph.js";
import { pictureKind } from "../nodes/picture.js";
import { rowKind } from "../nodes/row.js";
import { spaceKind } from "../nodes/space.js";
import { tableKind } from "../nodes/table/table.js";
import { tableWrapperKind } from "../nodes/table/wrapper.js";
import { watermarkKind } from "../nodes/watermark.js";
import { layoutContent, measureBox } from "./box.js";
import type { BoxedNode } from "./box-size.js";
import { layoutWithBreakRules } from "./break-rules.js";
import { type Constraints, constrain, VIOLATION } from "./constraints.js";
import type { LayoutContext, NodeKind } from "./context.js";
import { containsFloats, isFormattingRoot } from "./float-rules.js";
import type { BreakToken, LayoutResult } from "./fragment.js";
import { awaitsParent, placeholderFor } from "./positioned.js";

/** The type checker asks for a row here for each kind in `FlowNodesByKind`. */
const KINDS: { readonly [Kind in keyof FlowNodesByKind]: NodeKind<FlowNodesByKind[Kind]> } = {
  block: blockKind,
  columns: columnsKind,
  figure: figureKind,
  flex: { layout: layoutFlex, measure: measureFlex },
  grid: { layout: layoutGrid, measure: measureGrid },
  item: listItemKind,
  leader: leaderKind,
  picture: pictureKind,
  row: rowKind,
  space: spaceKind,
  table: tableKind,
  tableWrapper: tableWrapperKind,
  text: paragraphKind,
  watermark: watermarkKind,
};

const BOX_FUNCTIONS = { emptyBox: EMPTY_BOX, layout: layoutWithBreakRules, measure: measureBox };

function boxed(node: FlowNode, inherited: ComputedStyle, path: Path, context: LayoutContext): BoxedNode {
  const item = { node, kind: KINDS[node.kind], style: context.styles.derive(inherited, node.style, path), context };
  return node.box.rotate ? rotated(item, BOX_FUNCTIONS) : item;
}

export function layoutNode(
  node: FlowItem,
  constraints: Constraints,
  token: BreakToken | undefined,
  context: LayoutContext,
): LayoutResult {
  const isAtomic = typeof node === "string" || node.kind === "text" || node.kind === "picture";
  if (!isAtomic || !constraints.style.followsCss) return layoutAsItIs(node, constraints, token, context);
  const layout = (within: Constraints, from: BreakToken | undefined) => layoutAsItIs(node, within, from, context);
  const slice = token && resumeTooTall(constraints, token, layout);
  const result = slice ?? layout(constraints, token);
  const isLastResort = constraints.maxViolation >= VIOLATION.preferredKeep && !constraints.mustBreakInside;
  return !slice && !result.fits && result.reason === "full" && isLastResort
    ? layoutTooTall(result, constraints, token, layout)
    : result;
}

function layoutAsItIs(
  node: FlowItem,
  constraints: Constraints,
  token: BreakToken | undefined,
  context: LayoutContext,
): LayoutResult {
  if (typeof node === "string") return layoutParagraph(node, constraints, token, context);
  if (awaitsParent(node)) return placeholderFor(node, constraints, context);
  const item = boxed(node, constraints.style, constraints.path, context);
  const { kind, style } = item;
  const { box } = node;
  const avoidsExclusions =
    constraints.exclusions.length > 0 &&
    (box.y === undefined || box.layout?.position === "relative") &&
    !token?.isOverflow &&
    (!kind.flowsAroundExclusions ||
      // By our own rules, a background would be painted over the float.
      (style.followsCss ? isFormattingRoot(box) : box.background !== undefined || containsFloats(box)));
  if (avoidsExclusions)
    return layoutBesideFloats(item, constraints, (own, beside) => layoutWithBreakRules(own, beside, token));
  if (box !== EMPTY_BOX || kind.sizing || constraints.height !== undefined)
    return layoutWithBreakRules(item, constraints, token);
  return layoutContent(item, style === constraints.style ? constraints : constrain(constraints, { style }), token);
}

export function measureNode(node: FlowItem, style: ComputedStyle, path: Path, context: LayoutContext): WidthRange {
  if (typeof node === "string") return measureParagraph(node, style, path, context);
  return measureBox(boxed(node, style, path, context), path);
}
