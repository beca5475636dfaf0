// The children of a row, side by side. They start on one page, and from there each breaks by its own rules.

import type { DiagnosticInit } from "../../base/diagnostic.js";
import type { Path } from "../../base/path.js";
import { childPath } from "../../base/path.js";
import { inPoints, resolveExtent } from "../../base/units.js";
import type { RowNode } from "../../document/nodes.js";
import type { Frame } from "../../frame/frame.js";
import { translate } from "../../frame/group.js";
import type { WidthRange } from "../../text/measure.js";
import type { ComputedStyle } from "../../text/style.js";
import { dropOf, fromStart } from "../core/align.js";
import { overflow } from "../core/overflow.js";
import {
  altered,
  BREAK,
  type BreakToken,
  type Cause,
  type Context,
  endsOf,
  isNothing,
  lowestOf,
  nothing,
  type Outcome,
  type Placed,
  type Space,
  startOf,
  withNote,
} from "../core/protocol.js";
import {
  apportion,
  fitContent,
  isOverfull,
  MOST_BESIDE_SHARES,
  narrowed,
  sum,
  widthOfAll,
  widthOfShares,
} from "../core/shares.js";

interface Division {
  /** Of the content of auto lanes. It is measured once, since that reads the rows of any table there. */
  readonly measures: ReturnType<typeof measureEach>;
  /** What the auto lanes must leave to the shares, so that the numbers in those keep their size. */
  readonly forNumbers: number;
  readonly available: number;
  readonly widths: readonly number[];
  readonly gap: number;
  readonly note: DiagnosticInit | undefined;
}

class LanesToken implements BreakToken {
  readonly index = 0;

  /** A lane that has ended has no token. */
  constructor(
    readonly tokens: readonly (BreakToken | undefined)[],
    readonly division: Division,
  ) {}
}

function measureEach(
  { children }: RowNode,
  wanted: (index: number) => boolean,
  style: ComputedStyle,
  path: Path,
  context: Context,
) {
  const ranges = children.map(({ node, steps: at }, index) =>
    wanted(index) ? context.measure(node, style, childPath(path, at), context) : undefined,
  );
  return { min: ranges.map((range) => range?.min ?? 0), max: ranges.map((range) => range?.max ?? 0) };
}

function widthForNumbers(node: RowNode, style: ComputedStyle, path: Path, context: Context): number {
  const shares = node.widths.map((lane) => lane.share);
  const { min } = measureEach(node, (index) => Boolean(shares[index]), style, path, { ...context, longestWord: 0 });
  return widthOfShares(min, shares);
}

function divide(
  node: RowNode,
  { width: available, style, path }: Space,
  context: Context,
  earlier: Division | undefined,
): Division {
  const count = node.widths.length;
  let gap = resolveExtent(node.gap, available);
  let total = available - gap * (count - 1);
  let fixed = node.widths.map((lane) => resolveExtent(lane.fixed ?? 0, Math.max(0, total)));
  let note: DiagnosticInit | undefined;
  if (total <= 0 || isOverfull(node.widths, fixed, total)) {
    const needs = available - total + sum(fixed);
    const summary = `The row's widths and gaps take ${inPoints(needs)}, but it has ${inPoints(available)} for all its children.`;
    note = overflow(
      context.relax,
      { summary, path, hint: "narrow them", needs, has: available },
      "They are narrowed to fit.",
    );
    gap = Math.min(gap, Math.floor(available / count / 4));
    total = available - gap * (count - 1);
    fixed = narrowed(node.widths, fixed, total);
  }
  const shares = node.widths.map((lane) => lane.share ?? 0);
  const isAuto = (index: number) => !shares[index] && node.widths[index]?.fixed === undefined;
  const free = Math.max(0, total - sum(fixed));
  const measures = earlier?.measures ?? measureEach(node, isAuto, style, path, context);
  let auto = fitContent(measures, free, sum(shares) > 0);
  const isCrowded = sum(shares) > 0 && sum(auto) > MOST_BESIDE_SHARES * free;
  const forNumbers = earlier?.forNumbers ?? (isCrowded ? widthForNumbers(node, style, path, context) : 0);
  // Numbers that need over half of the row are set smaller instead, so that the auto lanes stay usable.
  if (forNumbers > free - sum(auto) && forNumbers < free / 2) auto = fitContent(measures, free - forNumbers, false);
  const rest = apportion(free - sum(auto), shares);
  return {
    measures,
    forNumbers,
    available,
    widths: fixed.map((width, index) => width + (auto[index] ?? 0) + (rest[index] ?? 0)),
    gap,
    note,
  };
}

/** A lane's frames, with `spare` height under them. */
function aligned(node: RowNode, index: number, { frames }: Placed, spare: number, isWhole: boolean): readonly Frame[] {
  if (node.valign !== "stretch") return translate(frames, 0, isWhole ? dropOf(node.valign, spare) : 0);
  const child = node.children[index]?.node;
  if (typeof child !== "object" || child.kind !== "block" || child.height !== undefined) return frames;
  return frames.map((frame) =>
    frame.kind === "box" && frame.decoration ? { ...frame, height: frame.height + spare } : frame,
  );
}

function inLane(frame: Frame, lane: number): Frame {
  if (frame.kind !== "box" || !(frame.tag?.resumes || frame.tag?.continues)) return frame;
  return { ...frame, tag: { ...frame.tag, indexInRow: lane } };
}

/** Why the row stops, or the rule for the joint after it. */
function causeOfAll(lanes: readonly Placed[]): Cause | undefined {
  const going = lanes.filter((lane) => lane.next).map((lane) => lane.cause);
  if (going.length > 0) return going.find((cause) => endsOf(cause) === BREAK.page) ?? going[0];
  const rules = lanes.map((lane) => lane.cause).filter((cause) => cause !== undefined);
  return rules.find((cause) => cause.reason === "forced") ?? rules.find((cause) => !cause.soft) ?? rules[0];
}

export function placeLanes(node: RowNode, space: Space, token: BreakToken | undefined, context: Context): Outcome {
  if (node.children.length === 0) return nothing(space);
  const resumed = token instanceof LanesToken ? token : undefined;
  const division =
    resumed?.division.available === space.width ? resumed.division : divide(node, space, context, resumed?.division);
  const top = startOf(space);
  let offset = 0;
  const placers = node.children.map(({ node: child, steps: at }, index) => {
    const width = division.widths[index] ?? 0;
    const x = fromStart(space, offset, width);
    offset += width + division.gap;
    const own = altered(space, { path: childPath(space.path, at), x, width, top, y: top, gap: 0, edge: true });
    const resume = resumed?.tokens[index];
    return (holdBack: boolean) =>
      resumed && !resume
        ? nothing(own)
        : context.place(child, holdBack === own.holdBack ? own : altered(own, { holdBack }), resume, context);
  });

  const lanes: Placed[] = [];
  for (const place of placers) {
    const outcome = place(false);
    if (!outcome.fits) return outcome;
    lanes.push(outcome);
  }
  if (lanes.every(isNothing)) return nothing(space, space.gap, causeOfAll(lanes));
  const lowest = () => Math.max(...lanes.map(lowestOf));
  if (space.holdBack && !lanes.some((lane) => lane.next)) {
    const tallest = lanes.findIndex((lane) => !isNothing(lane) && lowestOf(lane) === lowest());
    const part = placers[tallest]?.(true) ?? nothing(space);
    if (!part.fits) return part;
    lanes[tallest] = part;
  }

  const bottom = lowest();
  const next = lanes.some((lane) => lane.next)
    ? new LanesToken(
        lanes.map((lane) => lane.next),
        division,
      )
    : undefined;
  const frames: Frame[] = [];
  let diagnostics: readonly DiagnosticInit[] | undefined;
  lanes.forEach((lane, index) => {
    const own = { ...lane, frames: lane.frames.map((frame) => inLane(frame, index)) };
    for (const frame of aligned(node, index, own, bottom - lowestOf(lane), !resumed && !next)) frames.push(frame);
    if (lane.diagnostics) diagnostics = diagnostics?.concat(lane.diagnostics) ?? lane.diagnostics;
  });
  const gap = Math.max(...lanes.map((lane) => lowestOf(lane) + lane.gap)) - bottom;
  return {
    fits: true,
    frames,
    top,
    bottom,
    gap,
    next,
    cause: causeOfAll(lanes),
    diagnostics: withNote(diagnostics, division.note),
    blank: lanes.every((lane) => lane.blank || isNothing(lane)),
  };
}

export function measureLanes(node: RowNode, style: ComputedStyle, path: Path, context: Context): WidthRange {
  const { widths, gap } = node;
  const measures = measureEach(node, (index) => typeof widths[index]?.fixed !== "number", style, path, context);
  const gaps = typeof gap === "number" ? gap * Math.max(0, widths.length - 1) : 0;
  return { min: gaps + widthOfAll(widths, measures.min), max: gaps + widthOfAll(widths, measures.max) };
}
