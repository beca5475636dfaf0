// A table's part of one page: its header, the sum brought forward, and the rows that `breaks.ts` chooses.
import type { DiagnosticInit } from "../../../base/diagnostic.js";
import { OctavoError } from "../../../base/error.js";
import { NO_STROKE } from "../../../base/paint.js";
import type { TableNode } from "../../../document/nodes.js";
import { boxFrame } from "../../../frame/frame.js";
import { alignedX } from "../../core/align.js";
import {
  BREAK,
  type BreakToken,
  type Context,
  nothing,
  type Outcome,
  partOf,
  refuse,
  type Space,
  startOf,
  withNote,
} from "../../core/protocol.js";
import { breakIgnored, NUMBER_TOO_WIDE } from "../../core/warnings.js";
import { type Position, RowChooser } from "./breaks.js";
import { carriedRows } from "./carry.js";
import { sizeColumns } from "./columns.js";
import { drawRows } from "./draw.js";
import { fitNumbers } from "./fit-numbers.js";
import { forHeader, type GridRow, gridOf } from "./grid.js";
import { Look } from "./look.js";
import { TableMeanings } from "./meaning.js";
import { ROWS_MEASURED } from "./measure.js";
import { layGroup, type Sheet } from "./rows.js";

/** What holds for a table on all its pages. It leaves out the first row, so that rows already placed can be let go. */
interface Plan {
  readonly look: Look;
  readonly edges: readonly number[];
  /** The width that the columns were sized for. */
  readonly available: number;
  readonly continued: GridRow | undefined;
  readonly footer: GridRow | undefined;
  readonly repeated: Context["prepared"];
  /** The first row from which the columns may be fitted to the numbers again. */
  readonly refitFrom: number;
}

class TableToken implements BreakToken {
  readonly index: number;

  constructor(
    readonly plan: Plan,
    readonly position: Position,
    /** Where the part before it began. */
    private readonly start: GridRow | undefined,
  ) {
    this.index = position.row?.index ?? -1;
  }

  letGo(): void {
    if (this.start !== this.position.row) this.start?.unlink();
  }
}

function begin(node: TableNode, { path, style, width }: Space, context: Context): Remainder {
  const grid = gridOf(node, path, context);
  const look = new Look(node, grid.count, style, width, path, context);
  const { edges, note } = sizeColumns(node, grid, look, width, path, context);
  const plan: Plan = {
    look,
    edges,
    available: width,
    continued: grid.continued,
    footer: grid.footer,
    repeated: grid.repeated,
    refitFrom: 0,
  };
  return { plan, position: { row: grid.first, open: [], sum: grid.carried }, header: grid.header, note };
}

/** What a table has to place, from this page on. */
interface Remainder {
  readonly plan: Plan;
  readonly position: Position;
  readonly header: GridRow | undefined;
  readonly note: DiagnosticInit | undefined;
}

/** Each table that is fitted lays out the tables inside it again, so only this many within each other are fitted. */
const MOST_REFITS = 2;

/** The plan for a width other than its own. A sidebar's table may go on in a region of another width. */
function inWidth(plan: Plan, available: number): Plan {
  if (plan.available === available) return plan;
  return { ...plan, edges: plan.edges.map((edge) => Math.floor((edge * available) / plan.available)), available };
}

/** The same with columns that hold the numbers of the coming rows, or undefined if other columns would not help. */
function refitted(node: TableNode, rest: Remainder, space: Space, context: Context): Remainder | undefined {
  const { position, header } = rest;
  const plan = inWidth(rest.plan, space.width);
  const first = position.row;
  const from = first?.index ?? 0;
  // Rows are measured far ahead, so a number that no column can help is not measured again for each page.
  if (from < plan.refitFrom || (context.refits ?? 0) >= MOST_REFITS) return undefined;
  const sample = {
    ...plan,
    node,
    path: space.path,
    count: plan.edges.length - 1,
    header,
    first,
    carried: position.sum,
  };
  const { look, edges, note } = fitNumbers(sample, plan.look, plan.edges, space.width, context);
  return { ...rest, plan: { ...plan, look, edges, refitFrom: from + ROWS_MEASURED / 2 }, note: note ?? rest.note };
}

const isNumberTooWide = (error: unknown, isTight: boolean) =>
  error instanceof OctavoError &&
  error.code === "region_overflow" &&
  (isTight || error.details.reason === NUMBER_TOO_WIDE);

/**
 * Most tables have room for their numbers, and measuring every column would slow them all. So a page is laid out with the
 * columns as they are, and laid out again with fitted columns only if a number turned out to be too wide.
 */
export function placeTable(node: TableNode, space: Space, token: BreakToken | undefined, context: Context): Outcome {
  const resumed = token instanceof TableToken ? token : undefined;
  const rest: Remainder = resumed
    ? { ...resumed, header: resumed.plan.continued, note: undefined }
    : begin(node, space, context);
  if (!rest.header && !rest.position.row && !rest.plan.footer) return nothing(space);

  const placeFitted = () => {
    const fitted = refitted(node, rest, space, context);
    return (
      fitted && placeRows(node, fitted, space, resumed, { ...context, refits: (context.refits ?? 0) + 1 }, () => {})
    );
  };
  let isTight = false;
  let outcome: Outcome;
  try {
    outcome = placeRows(node, rest, space, resumed, context, () => (isTight = true));
  } catch (error) {
    const fitted = isNumberTooWide(error, isTight) && placeFitted();
    if (!fitted) throw error;
    return fitted;
  }
  return (isTight && placeFitted()) || outcome;
}

function placeRows(
  node: TableNode,
  { plan, position, header, note }: Remainder,
  space: Space,
  resumed: TableToken | undefined,
  context: Context,
  onTightNumber: () => void,
): Outcome {
  const { path } = space;
  const { rules, carry } = node;
  const { edges } = inWidth(plan, space.width);
  const x = alignedX(space, edges.at(-1) ?? 0, node.align ?? "start");
  const sheet: Sheet = { node, look: plan.look, x, edges, room: space.room, context, onTightNumber };
  const top = startOf(space);
  const repeating = forHeader(node, plan.repeated, context);
  const above = layGroup(
    header,
    top + rules.top.width,
    NO_STROKE,
    repeating === context ? sheet : { ...sheet, context: repeating },
  );
  let rule = header ? rules.header : NO_STROKE;
  const under = () => above.at(-1)?.bottom ?? top + rules.top.width;
  if (resumed && carry) {
    const brought = layGroup(carriedRows(carry, "brought", position.sum, path, edges.length - 1), under(), rule, sheet);
    for (const row of brought) above.push(row);
    if (brought.length > 0) rule = rules.horizontal;
  }

  const y = under();
  const limit = space.bottom - rules.bottom.width;
  const overhead = y - top + rules.bottom.width;
  const bed = { sheet, space, footer: plan.footer, y, limit, rule, overhead, resumed: resumed !== undefined };
  const chosen = new RowChooser(position, bed).choose();
  if (!chosen.fits && header && overhead > space.room) return refuse("row", header.path, () => overhead);
  if (!chosen.fits) return header || chosen.inner ? chosen : { ...chosen, header: 0 };

  const bottom = (chosen.rows.at(-1)?.bottom ?? y) + rules.bottom.width;
  const rect = { x, y: top, width: edges.at(-1) ?? 0, height: bottom - top };
  const unheeded = space.obeys === BREAK.page ? undefined : chosen.rows.find(({ row }) => row.node.breakBefore);
  const diagnostics = withNote(withNote(note && [note], chosen.note), unheeded && breakIgnored(unheeded.row.path));
  const next = chosen.rest && new TableToken(plan, chosen.rest, position.row);
  const meanings = context.tags ? new TableMeanings(above, resumed?.position, chosen.rest) : undefined;
  const frame = boxFrame("table", path, rect, drawRows(above.concat(chosen.rows), sheet, meanings), {
    decoration: { border: rules },
    tag: meanings && partOf(resumed, next),
    diagnostics,
  });
  return { fits: true, frames: [frame], top, bottom, gap: 0, next, cause: chosen.cause };
}
