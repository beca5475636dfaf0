// Turns the rows of one page into frames: boxes for rows and cells, and the lines between them.

import type { Paint } from "../../../base/paint.js";
import {
  type BoxFrame,
  boxFrame,
  type Frame,
  plainBoxFrame,
  type RuleFrame,
  type TagInfo,
} from "../../../frame/frame.js";
import { translate } from "../../../frame/group.js";
import { dropOf } from "../../core/align.js";
import { colSpanOf, type GridRow } from "./grid.js";
import type { Part } from "./look.js";
import type { TableMeanings } from "./meaning.js";
import { columnOf, type LaidCell, type LaidRow, leftOf, type OpenCell, type Sheet } from "./rows.js";

function rule(x: number, y: number, width: number, height: number, paint: Paint): RuleFrame {
  return { kind: "rule", x, y, width, height, paint };
}

function backgroundOf(row: GridRow, part: Part, { node }: Sheet): Paint | undefined {
  return row.node.background ?? (part === "body" && row.index % 2 === 1 ? node.stripe : undefined);
}

function cellBox(
  { open, path, x, width, content, needs, rest }: LaidCell,
  { bottom, part }: LaidRow,
  sheet: Sheet,
  meaning: TagInfo | undefined,
): BoxFrame {
  const { cell, top } = open;
  const frames = content?.frames ?? [];
  if (typeof cell === "string" && !meaning && !content?.diagnostics)
    return plainBoxFrame("cell", path, x, top, width, bottom - top, frames);
  const rect = { x, y: top, width, height: bottom - top };
  if (typeof cell === "string")
    return boxFrame("cell", path, rect, frames, { tag: meaning, diagnostics: content?.diagnostics });
  const spare = rest === "done" ? Math.max(0, bottom - needs) : 0;
  const drop = dropOf(cell.valign, spare);
  // A cell that spans rows has its first row's background all the way down.
  const background = cell.background ?? (cell.rowSpan > 1 ? backgroundOf(open.row, part, sheet) : undefined);
  const decoration = (background ?? cell.border) && { background, border: cell.border };
  return boxFrame("cell", path, rect, translate(frames, 0, drop), {
    decoration,
    tag: meaning,
    diagnostics: content?.diagnostics,
  });
}

/** The stretches across the table where no cell spans down from the row `above`. */
function between(above: LaidRow, sheet: Sheet): [left: number, right: number][] {
  const { edges } = sheet;
  const at = (column: number) => edges[column] ?? 0;
  const stretches: [number, number][] = [];
  let from = 0;
  for (const open of above.open.toSorted((a, b) => columnOf(a) - columnOf(b))) {
    if (at(columnOf(open)) > from) stretches.push([from, at(columnOf(open))]);
    from = at(columnOf(open) + colSpanOf(open.cell));
  }
  if (at(edges.length - 1) > from) stretches.push([from, at(edges.length - 1)]);
  return stretches.map(([start, end]) => [leftOf(start, end, sheet), leftOf(start, end, sheet) + end - start]);
}

/** Where the background of a row shows: everywhere but under a cell that spans down into it, and was drawn earlier. */
function drawBehindSpans(laid: LaidRow, background: Paint, above: LaidRow, sheet: Sheet): Frame[] {
  return between(above, sheet).map(([left, right]) =>
    rule(left, laid.top, right - left, laid.bottom - laid.top, background),
  );
}

const NO_BOXES: readonly BoxFrame[] = [];

/** The cells that are read with this row. One that spans rows goes to the first of them on the page. */
function sortIntoRows(
  boxes: readonly BoxFrame[],
  laid: LaidRow,
  owners: Map<OpenCell, BoxFrame[]>,
  { look }: Sheet,
): BoxFrame[] {
  const cells: BoxFrame[] = [];
  for (const open of laid.open) if (!owners.has(open)) owners.set(open, cells);
  for (const [index, frame] of boxes.entries()) {
    const open = laid.cells[index]?.open;
    const owner = (open && owners.get(open)) ?? cells;
    owner.push(frame);
    owner.sort((a, b) => (look.mirrored ? b.x - a.x : a.x - b.x));
  }
  return cells;
}

export function drawRows(rows: readonly LaidRow[], sheet: Sheet, meanings: TableMeanings | undefined): Frame[] {
  const { node, x, edges } = sheet;
  const { vertical } = node.rules;
  const width = edges[edges.length - 1] ?? 0;
  const frames: Frame[] = [];
  const rules: Frame[] = [];
  const owners = new Map<OpenCell, BoxFrame[]>();
  let above: LaidRow | undefined;
  for (const laid of rows) {
    const { row, top, bottom, rule: line } = laid;
    const boxes = laid.cells.map((cell) => cellBox(cell, laid, sheet, meanings?.ofCell(cell.open)));
    const cells = row.columns ? sortIntoRows(boxes, laid, owners, sheet) : boxes;
    for (const frame of vertical.width > 0 ? boxes : NO_BOXES)
      if (frame.x > x) rules.push(rule(frame.x, frame.y, vertical.width, frame.height, vertical.paint));
    const spannedInto = above && above.open.length > 0 ? above : undefined;
    if (line.width > 0 && !spannedInto) rules.push(rule(x, top - line.width, width, line.width, line.paint));
    else if (line.width > 0 && spannedInto) {
      for (const [left, right] of between(spannedInto, sheet))
        rules.push(rule(left, top - line.width, right - left, line.width, line.paint));
    }
    const background = backgroundOf(row, laid.part, sheet);
    if (background && spannedInto) frames.push(...drawBehindSpans(laid, background, spannedInto, sheet));
    const decoration = background && !spannedInto ? { background } : undefined;
    const meaning = meanings?.ofRow(laid);
    frames.push(
      boxFrame(
        "tableRow",
        row.path,
        { x, y: top, width, height: bottom - top },
        cells,
        (decoration ?? meaning) && { decoration, tag: meaning },
      ),
    );
    above = laid;
  }
  return frames.concat(rules);
}
