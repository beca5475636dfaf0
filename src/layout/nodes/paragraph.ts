// A paragraph's lines on a page, under the rules for widows and orphans.

import type { DiagnosticInit } from "../../base/diagnostic.js";
import type { Path } from "../../base/path.js";
import type { TextNode } from "../../document/nodes.js";
import { boxFrame, type Frame, type PageEnd, plainBoxFrame, type TagInfo } from "../../frame/frame.js";
import type { ParagraphState } from "../../text/context.js";
import { measurePieces, type WidthRange } from "../../text/measure.js";
import { numbersIn } from "../../text/numbers.js";
import { onePlainLine, plainWidths, setPlainLine } from "../../text/plain.js";
import { setPlainPendingLine } from "../../text/plain-fields.js";
import { toPieces } from "../../text/segment.js";
import { setLine, setPendingLine } from "../../text/set-line.js";
import type { ComputedStyle } from "../../text/style.js";
import {
  type BreakToken,
  type Context,
  nothing,
  type Outcome,
  type Placed,
  RANK,
  refuse,
  type Space,
  startOf,
  withNote,
} from "../core/protocol.js";
import { keepRelaxed } from "../core/warnings.js";
import { breakLines, contentOf, Paragraph, styledText } from "./paragraph-lines.js";
import { checkNumberSize, shrunk } from "./shrink.js";

/** The lines ride in the token, so that a paragraph of a thousand pages is broken into lines once. */
class ParagraphToken implements BreakToken {
  constructor(
    readonly index: number,
    readonly paragraph: Paragraph,
  ) {}

  letGo(): void {
    this.paragraph.letGo(this.index);
  }
}

/** A paragraph of more lines than this is kept while layout tries it in one space after another. */
const WORTH_KEEPING = 50;

function styleOf(node: string | TextNode, inherited: ComputedStyle, path: Path, { styles }: Context): ComputedStyle {
  return typeof node === "string" ? inherited : styles.derive(inherited, node.style, path);
}

function typeset(node: string | TextNode, space: Space, from: number, context: Context): Paragraph {
  const { path, width } = space;
  const mayKeep = from === 0 && !context.repeats;
  const kept = mayKeep && context.prepared.size > 0 ? context.prepared.get(path.toString()) : undefined;
  if (kept instanceof Paragraph && kept.node === node && kept.width === width) return kept;
  const style = styleOf(node, space.style, path, context);
  const natural = breakLines(node, style, space, from, context);
  const paragraph = style.shrinkTo
    ? shrunk(natural, space, (size) =>
        breakLines(
          node,
          context.styles.derive(style, { size: Math.round(size / style.scale) }, path),
          space,
          from,
          context,
        ),
      )
    : natural;
  if (mayKeep && (paragraph.source || paragraph.lines.length > WORTH_KEEPING))
    context.prepared.set(path.toString(), paragraph);
  return paragraph;
}

function setLines({ lines, style }: Paragraph, first: number, count: number, space: Space, context: Context) {
  const frames: Frame[] = [];
  const { x, width } = space;
  let y = startOf(space);
  for (let index = first; index < first + count; index++) {
    const line = lines[index];
    if (!line) break;
    if ("words" in line) frames.push(setPlainLine(line, style, x, y, width));
    else if ("field" in line)
      frames.push(setPlainPendingLine(line, style, { x, y, width }, context.late, context.strict, space.path));
    else if (line.hasFields) {
      // By the time that such a line is set its page is written, so nothing can give way for it.
      const job = { context: context.strict, path: space.path, resumed: false, diagnostics: undefined };
      frames.push(setPendingLine(line, style, { x, y, width }, context.late, job));
    } else frames.push(setLine(line, style, { x, y, width }));
    y += line.height;
  }
  return { frames, bottom: y };
}

function meaningOf(
  { text, lines }: Paragraph,
  first: number,
  count: number,
  token: BreakToken | undefined,
  next: BreakToken | undefined,
): TagInfo {
  const spaced = lines.slice(first + 1, first + count + 1).map(({ start }) => text.charCodeAt(start - 1) <= 0x20);
  return { resumes: token !== undefined, continues: next !== undefined, lineEndsInSpace: spaced };
}

/** What `placeParagraph` gives where there is room for it, if the text is one plain line. */
export function oneLine(
  text: string,
  path: Path,
  style: ComputedStyle,
  x: number,
  top: number,
  width: number,
): Placed | undefined {
  const line = style.shrinkTo ? undefined : onePlainLine(text, style, width);
  if (!line) return undefined;
  const frames = [plainBoxFrame("text", path, x, top, width, line.height, [setPlainLine(line, style, x, top, width)])];
  return { fits: true, frames, top, bottom: top + line.height, gap: 0, next: undefined, cause: undefined };
}

export function placeParagraph(
  node: string | TextNode,
  space: Space,
  token: BreakToken | undefined,
  context: Context,
): Outcome {
  const resumed = token instanceof ParagraphToken ? token : undefined;
  const sameWidth = resumed?.paragraph.width === space.width;
  const from = resumed?.paragraph.lines[resumed.index]?.start ?? 0;
  const paragraph = resumed && sameWidth ? resumed.paragraph : typeset(node, space, from, context);
  const first = resumed && sameWidth ? resumed.index : 0;
  const { lines, style } = paragraph;
  if (paragraph.source) paragraph.reach(first, space.bottom - startOf(space));
  const left = lines.length - first;
  if (left === 0) return nothing(space);

  const { path } = space;
  const top = startOf(space);
  const most = space.holdBack ? left - 1 : left;
  let fitting = 0;
  for (let y = top; fitting < most; fitting++) {
    y += lines[first + fitting]?.height ?? 0;
    if (y > space.bottom) break;
  }

  let count = fitting;
  let cause: PageEnd | undefined;
  let note: DiagnosticInit | undefined;
  if (fitting < left) {
    count = Math.min(fitting, left - style.widows);
    const rule = fitting < style.orphans ? "orphans" : "widows";
    if (count < style.orphans) {
      if (fitting === 0 || space.give < RANK.lines) {
        const least = fitting === 0 ? 1 : left < style.orphans + style.widows ? left : style.orphans;
        const needs = () => lines.slice(first, first + least).reduce((sum, line) => sum + line.height, 0);
        return refuse(fitting === 0 ? "full" : rule, path, needs);
      }
      count = fitting;
      note = keepRelaxed(rule, path);
    }
    cause = { reason: count < fitting ? "widows" : "full", path };
  }

  const { frames, bottom } = setLines(paragraph, first, count, space, context);
  if (paragraph.job?.cutsWord) context.seen.cuts++;
  const own = resumed && sameWidth && !paragraph.source ? undefined : paragraph.diagnostics;
  const diagnostics = withNote(withNote(own, note), checkNumberSize(paragraph, path, context.relax));
  const rect = { x: space.x, y: top, width: space.width, height: bottom - top };
  const next = cause && new ParagraphToken(first + count, paragraph);
  const meaning =
    context.tags && (token || lines.length > 1) ? meaningOf(paragraph, first, count, token, next) : undefined;
  return {
    fits: true,
    frames: [boxFrame("text", path, rect, frames, (meaning ?? diagnostics) && { tag: meaning, diagnostics })],
    top,
    bottom,
    gap: 0,
    next,
    cause,
  };
}

export function measureParagraph(
  node: string | TextNode,
  inherited: ComputedStyle,
  path: Path,
  context: Context,
): WidthRange {
  const style = styleOf(node, inherited, path, context);
  const content = contentOf(node, path, context);
  let range = typeof content === "string" ? plainWidths(content, style, context) : undefined;
  const { longestWord, onNumber } = context;
  let words = typeof content === "string" ? content : "";
  if (!range || (longestWord !== undefined && range.min > longestWord * style.size)) {
    const job: ParagraphState = { context, path, resumed: false, diagnostics: undefined };
    const text = styledText(node, style, job, context);
    range = measurePieces(toPieces(text, job), text, job, longestWord);
    words = text.text;
  }
  if (onNumber && !numbersIn(words).next().done) onNumber(style.size);
  return style.shrinkTo?.lines === 1 ? { min: range.max, max: range.max } : range;
}
