// Chooses the lines of a paragraph that go on one page, under the rules for widows and orphans. src/text makes the lines.

import type { DiagnosticInit } from "../../base/diagnostic.js";
import { isSamePath, type Path } from "../../base/path.js";
import { inPoints, POINT, resolveLength } from "../../base/units.js";
import type { InlineItem, TextNode } from "../../document/nodes.js";
import { boxFrame, FLAG, type Frame, type PageEnd } from "../../frame/frame.js";
import type { OutOfLineBox } from "../../text/context.js";
import type { LineShape } from "../../text/line-shape.js";
import {
  breakIntoLines,
  type LineSource,
  measureText,
  type ParagraphInput,
  type ParagraphLine,
} from "../../text/line-source.js";
import { alignmentFactor, type ComputedStyle, MIN_READABLE_SIZE } from "../../text/style.js";
import type { WidthRange } from "../../text/width-range.js";
import { type Constraints, constrain, startOf, VIOLATION } from "../core/constraints.js";
import type { LayoutContext, NodeKind } from "../core/context.js";
import { addDiagnostic, keepRelaxed, NUMBER_TOO_WIDE, numberShrunk } from "../core/diagnostics.js";
import { lineShapeOf } from "../core/exclusions.js";
import {
  type BreakToken,
  changeFragment,
  emptyFragment,
  type HeightRefusal,
  type LayoutResult,
  makeFragment,
  type Refusal,
  refuse,
  refuseWidth,
  type WidthRefusal,
} from "../core/fragment.js";
import { overflowRelaxed, relaxable } from "../core/overflow.js";
import { layoutChildren } from "../core/stack.js";
import { type LinesWithBoxes, type PageLines, placeOutOfLine } from "../floats/in-paragraph.js";
import { sizeInlineBox } from "./inline-box.js";
import { sizeInlinePicture } from "./inline-picture.js";

type ParagraphContent = string | readonly InlineItem[];

/** The token holds the lines, so that a paragraph of a thousand pages is broken into lines once. */
class ParagraphToken implements BreakToken {
  constructor(
    readonly index: number,
    readonly source: LineSource,
  ) {}

  release(): void {
    this.source.release(this.index);
  }
}

/** The lines of a paragraph that is on no page yet. */
class PreparedParagraph {
  constructor(
    readonly content: ParagraphContent,
    readonly constraints: Constraints,
    readonly source: LineSource,
  ) {}

  /** A table that shrinks tries its cells in another style. The height of a page limits the pictures in a line. */
  isFor(content: ParagraphContent, { style, regionHeight, percentHeight, path }: Constraints): boolean {
    const own = this.constraints;
    const hasSameHeights = regionHeight === own.regionHeight && percentHeight === own.percentHeight;
    return content === this.content && style === own.style && hasSameHeights && isSamePath(path, own.path);
  }
}

/** A paragraph of more lines than this is kept while layout tries it in one place after another. */
const LINES_WORTH_KEEPING = 50;

const heightOfLine = (line: ParagraphLine | undefined) => (line ? line.slot.clearance + line.height : 0);
const heightOfLines = (lines: readonly ParagraphLine[]) => lines.reduce((sum, line) => sum + heightOfLine(line), 0);

/** Without `constraints`, the paragraph is only being measured. */
function inputOf(
  content: ParagraphContent,
  style: ComputedStyle,
  path: Path,
  context: LayoutContext,
  constraints?: Constraints,
): ParagraphInput {
  return {
    content,
    style,
    path,
    sizePicture: (node, own, state) => sizeInlinePicture(node, own, constraints, state, context),
    sizeBox: (node, own, state, insets) => sizeInlineBox(node, own, constraints, state, context, insets),
  };
}

const MIN_SHRUNK_SIZE = 4 * POINT;
const SIZE_PRECISION = POINT / 10;

/** Applies the option `shrinkTo`: a binary search for the largest size at which the text has few enough lines. */
function shrinkToFit(
  natural: LineSource,
  { path, regionHeight }: Constraints,
  breakAt: (size: number) => LineSource,
): LineSource | WidthRefusal {
  const { shrinkTo, size } = natural.style;
  const maxLines = shrinkTo?.lines ?? Number.POSITIVE_INFINITY;
  const maxHeight =
    shrinkTo?.height === undefined ? Number.POSITIVE_INFINITY : resolveLength(shrinkTo.height, regionHeight, size);
  const fits = (source: LineSource) => {
    // A long paragraph is set only as far as it takes to see that it does not fit.
    source.extend(0, maxHeight, maxLines);
    const { lines, state } = source;
    return lines.length <= maxLines && heightOfLines(lines) <= maxHeight && !(maxLines === 1 && state?.shrunkNumber);
  };
  if (natural.state?.overflow || fits(natural)) return natural;
  let best = breakAt(Math.min(size, MIN_SHRUNK_SIZE));
  if (!fits(best)) {
    // A number that is too wide has an error of its own.
    if (natural.state?.shrunkNumber && natural.lines.length === 1 && maxLines === 1) return natural;
    const count = `${best.isComplete ? "" : "over "}${best.lines.length}`;
    const summary = `Even at ${inPoints(best.style.size)} the text has ${count} lines, which is more than it is to shrink to.`;
    const hint = "shorten it, or give it more room.";
    return refuseWidth({
      summary,
      path,
      hint,
      needs: heightOfLines(best.lines),
      has: Math.min(maxHeight, regionHeight),
    });
  }
  for (let tooLarge = size; tooLarge - best.style.size > SIZE_PRECISION; ) {
    const tried = breakAt(Math.round((tooLarge + best.style.size) / 2));
    if (fits(tried)) best = tried;
    else tooLarge = tried.style.size;
  }
  return best;
}

/** As in Chromium, a longer paragraph is not balanced. */
const MAX_BALANCED_LINES = 6;

/** Applies `textWrap: "balance"`: a binary search for the least width in which the text needs no more lines. */
function balance(natural: LineSource, breakIn: (shape: LineShape) => LineSource): LineSource {
  const { lines, shape, style } = natural;
  if (lines.length < 2 || lines.length > MAX_BALANCED_LINES || natural.isLong || !shape.isRectangle) return natural;
  let best = natural;
  for (let tooNarrow = 0; best.shape.width - tooNarrow > POINT; ) {
    const width = Math.round((tooNarrow + best.shape.width) / 2);
    const left = Math.round((shape.width - width) * alignmentFactor(style.align, style.direction === "rtl"));
    const tried = breakIn({ width, isRectangle: true, slotAt: () => ({ left, width, clearance: 0 }) });
    const { overflow, cutsWord, shrunkNumber, hasWideLine } = tried.state ?? {};
    if (tried.lines.length > lines.length || overflow || cutsWord || shrunkNumber || hasWideLine) tooNarrow = width;
    else best = tried;
  }
  return best;
}

/** The paragraph's lines from the character `from` on, or else those that it has already, if they are still valid. */
function linesOf(
  content: ParagraphContent,
  constraints: Constraints,
  resumed: ParagraphToken | undefined,
  context: LayoutContext,
): LineSource | WidthRefusal {
  const { path, style } = constraints;
  const shape = lineShapeOf(constraints);
  const isValid = (source: LineSource) =>
    shape.isRectangle && source.shape.isRectangle && source.shape.width === shape.width;
  if (resumed && isValid(resumed.source)) return resumed.source;
  const from = resumed?.source.lines[resumed.index]?.start ?? 0;
  const mayPrepare = from === 0 && !context.isRepeated;
  const { linesOnPage } = context.prepared;
  const keepsShortLines = mayPrepare && style.followsCss && typeof content !== "string";
  const prepared = (keepsShortLines && linesOnPage.get(content)) || (mayPrepare && context.prepared.get(path));
  if (prepared instanceof PreparedParagraph && prepared.isFor(content, constraints) && isValid(prepared.source))
    return prepared.source;

  const breakIn = (own: ComputedStyle, ownShape = shape) =>
    breakIntoLines(inputOf(content, own, path, context, constraints), ownShape, from, context, resumed?.source);
  // The rest of a paragraph keeps the size that it was shrunk to.
  if (resumed && from > 0) return breakIn(resumed.source.style);
  const breakAt = (size: number) =>
    breakIn(context.styles.derive(style, { size: Math.round(size / style.scale) }, path));
  const source = style.shrinkTo ? shrinkToFit(breakIn(style), constraints, breakAt) : breakIn(style);
  if (style.isBalanced && "lines" in source) return balance(source, (narrower) => breakIn(source.style, narrower));
  if (mayPrepare && "lines" in source && (source.isLong || source.lines.length > LINES_WORTH_KEEPING))
    context.prepared.set(path, new PreparedParagraph(content, constraints, source));
  else if (keepsShortLines && "lines" in source)
    linesOnPage.set(content, new PreparedParagraph(content, constraints, source));
  return source;
}

function linesForPage(
  content: ParagraphContent,
  constraints: Constraints,
  resumed: ParagraphToken | undefined,
  context: LayoutContext,
): PageLines | WidthRefusal {
  const source = linesOf(content, constraints, resumed, context);
  if ("fits" in source) return source;
  const first = source === resumed?.source ? resumed.index : 0;
  if (source.isLong) source.extend(first, constraints.bottom - startOf(constraints));
  return { source, first };
}

interface LineChoice {
  readonly fits: true;
  readonly count: number;
  /** Undefined if these are the paragraph's last lines. */
  readonly end?: PageEnd;
  readonly diagnostic?: DiagnosticInit | undefined;
}

/**
 * How many of its last lines a paragraph must leave to the next page. Lines that an exclusion has narrowed make fewer
 * there, where they have the full width.
 */
function linesToLeave(source: LineSource, remaining: number, context: LayoutContext): number {
  const { lines, shape, style } = source;
  let count = style.widows;
  if (shape.isRectangle || !source.isComplete) return count;
  while (count < remaining && source.countLinesAtFullWidth(lines.length - count, context) < style.widows) count++;
  return count;
}

/** How many lines from `first` go on this page. */
function chooseLines(
  source: LineSource,
  first: number,
  constraints: Constraints,
  context: LayoutContext,
): LineChoice | HeightRefusal {
  const { path, bottom } = constraints;
  const { lines } = source;
  const { orphans } = source.style;
  const remaining = lines.length - first;
  const maxCount = constraints.mustBreakInside ? remaining - 1 : remaining;
  let fitting = 0;
  for (let y = startOf(constraints); fitting < maxCount; fitting++) {
    y += heightOfLine(lines[first + fitting]);
    if (y > bottom) break;
  }
  if (fitting === remaining) return { fits: true, count: fitting };

  const widows = linesToLeave(source, remaining, context);
  // Where a browser cannot have both, it gives up the widows.
  const least = source.style.followsCss && !constraints.mustBreakInside ? orphans : 0;
  const count = Math.min(fitting, Math.max(least, remaining - widows));
  if (count >= orphans) return { fits: true, count, end: { reason: count < fitting ? "widows" : "full", path } };
  const rule = fitting < orphans ? "orphans" : "widows";
  if (fitting > 0 && constraints.maxViolation >= VIOLATION.widowsAndOrphans)
    return { fits: true, count: fitting, end: { reason: "full", path }, diagnostic: keepRelaxed(rule, path) };
  const minCount = fitting === 0 ? 1 : remaining < orphans + widows ? remaining : orphans;
  return refuse(fitting === 0 ? "full" : rule, path, () => heightOfLines(lines.slice(first, first + minCount)));
}

/** What to say about a number that was set smaller, or a refusal if it had to be too small to read. */
function checkNumberSize({ state }: LineSource, path: Path, relax: boolean): DiagnosticInit | WidthRefusal | undefined {
  if (!state?.shrunkNumber) return undefined;
  const { text, needs, has, size } = state.shrunkNumber;
  if (size >= MIN_READABLE_SIZE) return numberShrunk(path);
  const summary = `The number "${text}" is ${inPoints(needs)} wide, but its line has ${inPoints(has)}.`;
  const overflow = { summary, path, hint: "give it more width or less padding", needs, has, reason: NUMBER_TOO_WIDE };
  return relax ? overflowRelaxed(overflow, `It is set at ${inPoints(size)}.`) : refuseWidth(relaxable(overflow));
}

function flagsOfLines({ state, hasTightLines }: LineSource): number {
  return (
    (hasTightLines ? FLAG.mayOverlap : 0) |
    (state?.cutsWord ? FLAG.wordCut : 0) |
    (state?.isTruncated ? FLAG.hidesWords : 0) |
    (state?.shrunkNumber ? FLAG.numberShrunk : 0)
  );
}

/** Adds a flag for each line frame among the parts of a line. Only the last can be followed by a space that is not drawn. */
function addLineEnds(lineEndsInSpace: boolean[], parts: readonly Frame[], endsInSpace: boolean): void {
  for (const part of parts) if (part.kind !== "box") lineEndsInSpace.push(endsInSpace && part === parts.at(-1));
}

/** Floats and positioned boxes that have no line to stand in are laid out as the children of a block are. */
function layoutWithoutLines(
  boxes: readonly OutOfLineBox[],
  constraints: Constraints,
  token: BreakToken | undefined,
  context: LayoutContext,
): LayoutResult {
  const children = boxes.map(({ item }) => ({ node: item.node, steps: ["inline", item.index] }));
  const result = layoutChildren({ children }, constraints, token, context);
  if (!result.fits) return result;
  const rect = { x: constraints.x, y: result.top, width: constraints.width, height: 0 };
  return changeFragment(result, { frames: [boxFrame("wrapper", constraints.path, rect, result.frames)] });
}

export function layoutParagraph(
  content: ParagraphContent,
  constraints: Constraints,
  token: BreakToken | undefined,
  context: LayoutContext,
): LayoutResult {
  const { path, x, width } = constraints;
  const resumed = token instanceof ParagraphToken ? token : undefined;
  const broken = linesForPage(content, constraints, resumed, context);
  const placed: LinesWithBoxes | Refusal =
    "source" in broken && broken.source.state?.outOfLine
      ? placeOutOfLine(broken, constraints, context, (narrowed) => linesForPage(content, narrowed, resumed, context))
      : broken;
  if ("fits" in placed) return placed;
  const { source, first } = placed;
  const hasSameLines = source === resumed?.source;
  const top = startOf(constraints);
  const { lines, state } = source;
  if (state?.overflow) return refuseWidth(state.overflow);
  if (lines.length === 0 && state?.outOfLine) return layoutWithoutLines(state.outOfLine, constraints, token, context);
  if (first === lines.length) return emptyFragment(constraints);

  const room = placed.bottom === undefined ? constraints : constrain(constraints, { bottom: placed.bottom });
  const choice = chooseLines(source, first, room, context);
  if (!choice.fits) return choice;
  const aboutNumber = checkNumberSize(source, path, context.relax);
  if (aboutNumber && "fits" in aboutNumber) return aboutNumber;
  const { count, end } = choice;
  const frames: Frame[] = [];
  const lineEndsInSpace: boolean[] | undefined = context.isTagged && (token || lines.length > 1) ? [] : undefined;
  const boxes = placed.boxes?.filter(({ linesBefore }) => linesBefore < count);
  let boxCount = 0;
  let bottom = top;
  for (let index = first; index < first + count; index++) {
    const line = lines[index];
    const y = bottom + (line?.slot.clearance ?? 0);
    const parts = state && source.framesWithBoxes(index, x, y, context);
    if (parts) for (const part of parts) frames.push(part);
    else frames.push(source.frameOf(index, x, y, context));
    for (let box = boxes?.[boxCount]; box && box.linesBefore <= index - first; box = boxes?.[++boxCount])
      frames.push(box.frame);
    const following = lineEndsInSpace && lines[index + 1];
    if (following && parts) addLineEnds(lineEndsInSpace, parts, source.followsSpace(following));
    else if (following) lineEndsInSpace.push(source.followsSpace(following));
    bottom += heightOfLine(line);
  }

  // What came up in the lines of a short paragraph was all reported with its first part.
  const aboutLines = hasSameLines && !source.isLong ? undefined : state?.diagnostics;
  const diagnostics = addDiagnostic(addDiagnostic(aboutLines, choice.diagnostic), aboutNumber);
  const next = end && new ParagraphToken(first + count, source);
  const tag = lineEndsInSpace && { resumes: token !== undefined, continues: next !== undefined, lineEndsInSpace };
  const flags = flagsOfLines(source);
  const extra = tag || diagnostics || flags !== 0 ? { tag, diagnostics, flags } : undefined;
  const frame = boxFrame("text", path, { x, y: top, width, height: bottom - top }, frames, extra);
  const floats = boxes?.flatMap((box) => box.floats);
  return makeFragment({ frames: [frame], top, bottom, next, end, floats: floats?.length ? floats : undefined });
}

export function measureParagraph(
  content: ParagraphContent,
  style: ComputedStyle,
  path: Path,
  context: LayoutContext,
): WidthRange {
  const range = measureText(inputOf(content, style, path, context), context, context.longestWord);
  return style.shrinkTo?.lines === 1 ? { ...range, min: range.max } : range;
}

export const paragraphKind: NodeKind<TextNode> = {
  layout: (node, constraints, token, context) => layoutParagraph(node.items, constraints, token, context),
  measure: (node, style, path, context) => measureParagraph(node.items, style, path, context),
  makesOwnFrame: true,
  flowsAroundExclusions: true,
};
