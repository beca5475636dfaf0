// A paragraph's lines. Those of a long one are made as pages ask for them, so that a policy can stop the render in it.

import type { DiagnosticInit } from "../../base/diagnostic.js";
import { checkTextLength } from "../../base/limits.js";
import type { Path } from "../../base/path.js";
import type { TextNode } from "../../document/nodes.js";
import { collect, type InlineResolver, plainText, type StyledText } from "../../text/collect.js";
import { type ParagraphState, PORTION } from "../../text/context.js";
import { LineFiller } from "../../text/fill.js";
import type { FilledLine } from "../../text/line.js";
import { type PlainLine, plainLines } from "../../text/plain.js";
import { type PlainPendingLine, plainContent, plainPendingLine } from "../../text/plain-fields.js";
import { Segmenter } from "../../text/segment.js";
import type { ComputedStyle } from "../../text/style.js";
import type { Context, Space } from "../core/protocol.js";
import { sizeInline } from "./inline-picture.js";

type AnyLine = FilledLine | PlainLine | PlainPendingLine;

/** Gives the lines of a text, some at a time. */
interface LineSource {
  readonly done: boolean;
  more(): AnyLine[];
}

/** Stands in the place of a line whose page is final. */
const LANDED: PlainLine = { words: [], start: 0, width: 0, height: 0 };

/** A paragraph, broken into lines of one width. */
export class Paragraph {
  private landed = 0;

  constructor(
    readonly node: string | TextNode,
    /** What the lines' starts count in. */
    readonly text: string,
    /** Those that have been made. */
    readonly lines: AnyLine[],
    readonly style: ComputedStyle,
    readonly width: number,
    readonly job?: ParagraphState,
    /** Of the others, if the first portion was not all. */
    readonly source?: LineSource,
  ) {}

  get diagnostics(): readonly DiagnosticInit[] | undefined {
    return this.job?.diagnostics;
  }

  /** Makes the lines from `first` that fit in `height`, up to `most`, and as many more as the choice of a break must know of. */
  reach(first: number, height: number, most = Number.POSITIVE_INFINITY): this {
    const { lines, source, style } = this;
    let fitting = first;
    let y = 0;
    while (source && !source.done) {
      for (; fitting < lines.length && fitting - first < most && y <= height; fitting++)
        y += lines[fitting]?.height ?? 0;
      if (lines.length > fitting + style.widows + style.orphans) break;
      for (const line of source.more()) lines.push(line);
    }
    return this;
  }

  /** Lets go of a long paragraph's lines before `index`. */
  letGo(index: number): void {
    if (!this.source || index <= this.landed) return;
    this.lines.fill(LANDED, this.landed, index);
    this.landed = index;
  }
}

export function styledText(
  node: string | TextNode,
  style: ComputedStyle,
  job: ParagraphState,
  context: Context,
  space?: Space,
): StyledText {
  const lookup: InlineResolver = {
    fieldValue: context.known,
    sizePicture: (picture, own) => sizeInline(picture, own, space, job, context),
  };
  return collect(typeof node === "string" ? node : node.items, style, lookup, job);
}

/** What a paragraph says, if one of the short ways may take it. */
export function contentOf(node: string | TextNode, path: Path, { known }: Context) {
  if (typeof node !== "string") return plainContent(node.items, known, path);
  checkTextLength(node.length, path);
  return node;
}

/** The last lines of a portion might go on beyond it, so they are made again with the next. */
const UNSETTLED_LINES = 2;

/** The lines of a long string: by the short way for as long as that takes them, and from there by the general one. */
class LongString implements LineSource {
  private general: LineFiller | undefined;
  private at = 0;

  constructor(
    private readonly text: string,
    private readonly style: ComputedStyle,
    private readonly width: number,
    private readonly job: ParagraphState,
  ) {}

  get done(): boolean {
    return this.general?.done ?? this.at === this.text.length;
  }

  more(): AnyLine[] {
    const { text, style, width, job, at } = this;
    if (this.general) return this.general.more();
    const isLast = at + PORTION >= text.length;
    const lines = plainLines(text.slice(at, at + PORTION), style, width, job.context);
    const next = isLast ? text.length - at : lines?.splice(-UNSETTLED_LINES)[0]?.start;
    if (lines && next) {
      this.at += next;
      return lines.map(({ words, start, width, height }) => ({ words, start: at + start, width, height }));
    }
    const styled = plainText(text, style);
    this.general = new LineFiller(styled, new Segmenter(styled, at, job), width, job);
    return this.general.more();
  }
}

/** The paragraph from the character `from` on. */
export function breakLines(
  node: string | TextNode,
  style: ComputedStyle,
  space: Space,
  from: number,
  context: Context,
): Paragraph {
  const { path, width } = space;
  const content = from === 0 ? contentOf(node, path, context) : undefined;
  if (typeof content === "object") {
    const line = plainPendingLine(content, style, width);
    if (line) return new Paragraph(node, "", [line], style, width);
  } else if (content !== undefined && content.length <= PORTION) {
    const lines = plainLines(content, style, width, context);
    if (lines) return new Paragraph(node, content, lines, style, width);
  }
  const job: ParagraphState = { context, path, resumed: from > 0, diagnostics: undefined, cutsWord: false };
  const begin = (text: string, source: LineSource) =>
    new Paragraph(node, text, source.more(), style, width, job, source.done ? undefined : source);
  if (typeof content === "string" && content.length > PORTION)
    return begin(content, new LongString(content, style, width, job));
  const styled = styledText(node, style, job, context, space);
  return begin(styled.text, new LineFiller(styled, new Segmenter(styled, from, job), width, job));
}
