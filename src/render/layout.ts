// Converts frames to the plain data that `layout` returns, in points.

import type { Diagnostic } from "../base/diagnostic.js";
import { scaleOf } from "../base/geometry.js";
import type { Matrix } from "../base/matrix.js";
import { compose, IDENTITY } from "../base/matrix.js";
import { toPoints } from "../base/units.js";
import { Document } from "../document/document.js";
import type { BoxFrame, BoxRole, BreakReason, Frame, LineFrame, PageFrame, Rect } from "../frame/frame.js";
import type { GlyphRun, PlacedWord } from "../frame/glyphs.js";
import { matrixOf, transformRect } from "../frame/group.js";
import { paginate } from "./driver.js";

/**
 * A rectangle on the page, in points from its top left corner. For rotated content, it is the upright rectangle round
 * it.
 */
export interface LayoutRect {
  readonly x: number;
  readonly y: number;
  readonly width: number;
  readonly height: number;
}

/** Part of a line in one font, size and colour. */
export interface LayoutRun {
  readonly text: string;
  /** The face's PostScript name. */
  readonly font: string;
  readonly size: number;
  readonly color: string;
  readonly x: number;
  readonly width: number;
  readonly baseline: number;
}

/** A line of text. One that holds inline boxes is given as its parts, with the boxes between them. */
export interface LayoutLine extends LayoutRect {
  readonly type: "line";
  /** The line's text, in the order typed. */
  readonly text: string;
  readonly baseline: number;
  /** The parts of the line, from left to right. */
  readonly runs: readonly LayoutRun[];
  readonly links?: readonly (LayoutRect & { readonly target: string })[];
  /** The pictures in the line, in the order typed. They add nothing to `text`. */
  readonly pictures?: readonly (LayoutRect & { readonly alt: string | undefined })[];
  /** The boxes of the spans that have a background, padding or a border, from left to right. */
  readonly spanBoxes?: readonly LayoutRect[];
}

/** A node, or the part of it that is on one page. */
export interface LayoutBox extends LayoutRect {
  readonly type: BoxRole;
  /** Where the node is in your input, such as `content[2]`. */
  readonly path: string;
  /** A region's or section's name, or a block's id. */
  readonly name?: string;
  readonly children: readonly (LayoutBox | LayoutLine)[];
}

/** Why a page's body ends where it does. */
export interface BreakCause {
  readonly reason: BreakReason;
  /** The node that moved to the next page, or that asked for the break. */
  readonly path: string;
}

export interface LayoutPage {
  /** The page's position in the file, from 0. */
  readonly index: number;
  /** The number that `pageNumber()` shows. It is 0 for a blank page between two groups. */
  readonly number: number;
  readonly template: string;
  readonly width: number;
  readonly height: number;
  /** The regions that have content on this page. */
  readonly regions: readonly LayoutBox[];
  /** Why the body goes on to the next page, if it does. */
  readonly break?: BreakCause;
}

export interface Layout {
  readonly pages: readonly LayoutPage[];
  readonly diagnostics: readonly Diagnostic[];
}

/** Rotated content is described by the upright rectangle round it. */
function rectOf(rect: Rect, matrix: Matrix): LayoutRect {
  const { x, y, width, height } = transformRect(rect, matrix);
  return { x: toPoints(x), y: toPoints(y), width: toPoints(width), height: toPoints(height) };
}

/** Where a line or a run starts on its baseline. */
function baselineOf({ x, baseline }: GlyphRun | LineFrame, matrix: Matrix): number {
  return rectOf({ x, y: baseline, width: 0, height: 0 }, matrix).y;
}

const textOf = (words: readonly PlacedWord[]) => words.map(({ word }) => word.text).join("");

function runOf(run: GlyphRun, line: LineFrame, matrix: Matrix): LayoutRun {
  const { x, width } = rectOf({ x: run.x, y: run.baseline, width: run.width, height: 0 }, matrix);
  const inRun = new Set(run.words);
  const text = textOf(line.words.filter((word) => inRun.has(word)));
  const size = toPoints(Math.round(run.size * scaleOf(matrix)));
  const style = { font: run.font.postScriptName, size, color: run.paint.name };
  return { text, ...style, x, width, baseline: baselineOf(run, matrix) };
}

function lineOf(line: LineFrame, matrix: Matrix): LayoutLine {
  const { words, runs, links, pictures } = line;
  const spanBoxes = line.behind?.filter(({ kind }) => kind === "box");
  return {
    type: "line",
    text: textOf(words),
    ...rectOf(line, matrix),
    baseline: baselineOf(line, matrix),
    runs: runs.map((run) => runOf(run, line, matrix)),
    ...(links?.length && { links: links.map((link) => ({ ...rectOf(link, matrix), target: link.target })) }),
    ...(pictures && { pictures: pictures.map((picture) => ({ ...rectOf(picture, matrix), alt: picture.alt })) }),
    ...(spanBoxes?.length && { spanBoxes: spanBoxes.map((box) => rectOf(box, matrix)) }),
  };
}

function childrenOf(frames: readonly Frame[], matrix: Matrix): (LayoutBox | LayoutLine)[] {
  return frames.flatMap((frame) => {
    if (frame.kind === "box" && frame.role === "wrapper") return childrenOf(frame.children, matrix);
    if (frame.kind === "box") return boxOf(frame, matrix);
    if (frame.kind === "group") return childrenOf(frame.children, compose(matrix, matrixOf(frame)));
    const line = frame.kind === "pending" ? frame.resolve() : frame;
    // A line with inline boxes has an empty part of no height at each end.
    return line?.kind === "line" && (line.height > 0 || line.behind || line.runs.length > 0)
      ? lineOf(line, matrix)
      : [];
  });
}

function boxOf(frame: BoxFrame, matrix: Matrix): LayoutBox {
  const { role, path, name } = frame;
  const type = role === "wrapper" ? "block" : role;
  return {
    type,
    path: path.toString(),
    ...(name !== undefined && { name }),
    ...rectOf(frame, matrix),
    children: childrenOf(frame.children, matrix),
  };
}

export function toLayout(pages: readonly PageFrame[], diagnostics: readonly Diagnostic[]): Layout {
  return {
    pages: pages.map(({ index, number, template, width, height, regions, end: cause }) => ({
      index,
      number,
      template,
      width: toPoints(width),
      height: toPoints(height),
      regions: regions.map((region) => boxOf(region, IDENTITY)),
      ...(cause && { break: { reason: cause.reason, path: cause.path.toString() } }),
    })),
    diagnostics,
  };
}

/** Lays out the document, and returns the position of every box and line as plain data. No PDF is written. */
export function layout(document: Document): Layout {
  const diagnostics: Diagnostic[] = [];
  const pages = paginate(Document.specOf(document), (diagnostic) => diagnostics.push(diagnostic));
  return toLayout(pages, diagnostics);
}
