// Puts the parts of a table that is too wide on pages. It loads on first use.
//
// The rows go in bands of about one page. Each part shows a band in turn, and only then does the next band start:
//
//   page 1: rows 1–40, first part     page 2: rows 1–40, second part     page 3: rows 41–80, first part
//
// So only one band of rows is in memory. Each part is laid out as a table of its own, with its own position in the rows.
// A band ends where the first of its parts would run out of room, which costs one trial layout of each.

import type { Path } from "../../../base/path.js";
import { type BoxFrame, boxFrame } from "../../../frame/frame.js";
import { moveBox } from "../../../frame/group.js";
import { BREAK, type Constraints, constrain, startOf, VIOLATION } from "../../core/constraints.js";
import type { LayoutContext } from "../../core/context.js";
import {
  type BreakToken,
  type Fragment,
  type FragmentEnd,
  type LayoutResult,
  lacksWidth,
  makeFragment,
  type Refusal,
  refuse,
} from "../../core/fragment.js";
import { PreparedNodes } from "../../core/prepared.js";
import type { GridRow } from "./grid.js";
import type { TableRemainder } from "./remainder.js";

/** What this file needs of the core. It is passed in, so that it is not bundled twice. */
export interface PartFunctions {
  /** Lays out a part's rows, up to but not including `stopAt`. */
  layout(part: TableRemainder, constraints: Constraints, context: LayoutContext, stopAt?: GridRow): LayoutResult;
  /** What is left of a part after a fragment of it. Undefined if it is finished. */
  remainderOf(fragment: Fragment): TableRemainder | undefined;
}

/** A key cell is laid out in every part, so what is prepared for it, such as a table inside it, must last for its band. */
class PreparedForBand extends PreparedNodes {
  constructor(private readonly outer: PreparedNodes) {
    super();
  }

  override get(path: Path): object | undefined {
    const found = super.get(path) ?? this.outer.get(path);
    if (found) super.set(path, found);
    return found;
  }

  override set(path: Path, value: object): void {
    super.set(path, value);
    this.outer.set(path, value);
  }
}

interface RowBand {
  readonly first: GridRow | undefined;
  /** The first row of the next band. Undefined in the last band. */
  readonly stopAt: GridRow | undefined;
  readonly prepared: PreparedNodes;
}

class SplitToken implements BreakToken {
  constructor(
    /** The part whose turn it is. */
    readonly index: number,
    /** What is left of each part. */
    readonly parts: readonly (TableRemainder | undefined)[],
    /** The band of the page before. */
    readonly band: RowBand,
    readonly isBandFinished: boolean,
  ) {}

  release(): void {
    if (this.isBandFinished) this.band.first?.unlink();
  }
}

/** Each table that is split tries the tables inside it twice, so only this many within each other go in bands. */
const MAX_BAND_DEPTH = 2;

/** The next band: the rows that all parts have room for, and at least one. */
function chooseBand(
  parts: SplitToken["parts"],
  constraints: Constraints,
  context: LayoutContext,
  core: PartFunctions,
): RowBand | Refusal {
  const first = parts[0]?.position.row;
  const prepared = new PreparedForBand(context.prepared);
  if (parts.length === 1 || !Number.isFinite(constraints.bottom) || constraints.refitDepth > MAX_BAND_DEPTH)
    return { first, stopAt: undefined, prepared };
  const trial = constrain(constraints, { mustBreakInside: false });
  let stopAt: GridRow | undefined;
  for (const part of parts) {
    const result = part && core.layout(part, trial, { ...context, prepared }, stopAt);
    if (result?.fits === false) return result;
    const row = result && core.remainderOf(result)?.position.row;
    if (row) stopAt = row === first ? row.next : row;
  }
  // Each further part gets a page of its own, which a band of a few rows would leave almost empty.
  const room = constraints.bottom - startOf(constraints);
  const mayWait = constraints.emptyUpTo === BREAK.none && constraints.maxViolation === VIOLATION.none;
  if (stopAt && mayWait && room < constraints.regionHeight / 3) return refuse("full", constraints.path, () => room);
  return { first, stopAt, prepared };
}

/** One frame for the parts that share a page. To a screen reader, all parts are one table with whole rows. */
function joinParts(fragments: readonly Fragment[], { path, x, style }: Constraints, tag: BoxFrame["tag"]): BoxFrame {
  const boxes = fragments.flatMap(({ frames }) => frames).filter((frame) => frame.kind === "box");
  const [only, more] = boxes;
  if (only && !more) return boxFrame("table", path, only, only.children, { ...only, tag });
  const width = Math.max(0, ...boxes.map((box) => box.width));
  const [y = 0, bottom = 0] = [fragments[0]?.top, fragments.at(-1)?.bottom];
  const children = boxes.map((box) =>
    moveBox({ ...box, role: "block", tag: undefined }, style.direction === "rtl" ? width - box.width : 0, 0),
  );
  return boxFrame("table", path, { x, y, width, height: bottom - y }, children, { tag });
}

/** In ems: the space between two parts on one page. */
const PART_GAP = 1.5;

/**
 * Lays out a page of a split table, from its `token`, or else from the start of `firstParts`. With `sharesPages`, a part
 * stays under the one before it if all of its band fits there. So it does where pages cannot be made to break.
 */
export function layoutSplitTable(
  firstParts: readonly TableRemainder[],
  sharesPages: boolean,
  outer: Constraints,
  token: BreakToken | undefined,
  context: LayoutContext,
  core: PartFunctions,
): LayoutResult {
  const resumed = token instanceof SplitToken ? token : undefined;
  const parts = [...(resumed?.parts ?? firstParts)];
  let constraints = constrain(outer, { refitDepth: outer.refitDepth + 1 });
  const band = resumed && !resumed.isBandFinished ? resumed.band : chooseBand(parts, constraints, context, core);
  if ("fits" in band) return band;
  const { stopAt, prepared } = band;
  const stacks = sharesPages || outer.allowedBreak === BREAK.none || !Number.isFinite(outer.bottom);

  const placed: Fragment[] = [];
  let index = resumed?.index ?? 0;
  let end: FragmentEnd | undefined = { reason: "full", path: outer.path };
  for (let part = parts[index]; part; part = parts[index]) {
    const mustBreakInside = outer.mustBreakInside && !stopAt && index === parts.length - 1;
    const result = core.layout(part, constrain(constraints, { mustBreakInside }), { ...context, prepared }, stopAt);
    if (lacksWidth(result) || (!result.fits && placed.length === 0)) return result;
    if (!result.fits) break;
    const rest = core.remainderOf(result);
    const endsBand = !rest || (stopAt !== undefined && rest.position.row === stopAt);
    if (!endsBand && placed.length > 0) break;
    placed.push(result);
    parts[index] = rest;
    if (endsBand) index++;
    if (!endsBand || index === parts.length) end = result.end;
    else if (!stacks) end = { reason: "forced", path: outer.path, level: BREAK.column };
    if (!endsBand || !stacks) break;
    const y = result.bottom + Math.round(PART_GAP * outer.style.size);
    constraints = constrain(constraints, { y, atEdge: true, emptyUpTo: BREAK.none, maxViolation: VIOLATION.none });
  }

  const isBandFinished = index === parts.length;
  const next = parts.some(Boolean) ? new SplitToken(index % parts.length, parts, band, isBandFinished) : undefined;
  const tag = context.isTagged ? { resumes: token !== undefined, continues: next !== undefined } : undefined;
  const frame = joinParts(placed, outer, tag);
  return makeFragment({ frames: [frame], top: frame.y, bottom: frame.y + frame.height, next, end });
}
