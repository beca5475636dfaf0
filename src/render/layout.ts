// Frames as the plain data that `layout` returns, in points.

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

/** A place on the page, in points from its top left corner. */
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

export interface LayoutLine extends LayoutRect {
  readonly type: "line";
  /** In the order typed. */
  readonly text: string;
  readonly baseline: number;
  /** From left to right. */
  readonly runs: readonly LayoutRun[];
  readonly links?: readonly (LayoutRect & { readonly target: string })[];
  /** In the order typed. They have no part in `text`. */
  readonly pictures?: readonly (LayoutRect & { readonly alt: string | undefined })[];
}

/** A node, or the part of it that is on one page. */
export interface LayoutBox extends LayoutRect {
  readonly type: BoxRole;
  /** Where it is in the input. */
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
  /** In the file, from 0. */
  readonly index: number;
  /** As `pageNumber()` shows it; 0 for a blank page between two groups. */
  readonly number: number;
  readonly template: string;
  readonly width: number;
  readonly height: number;
  /** Those with something in them. */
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
  return {
    type: "line",
    text: textOf(words),
    ...rectOf(line, matrix),
    baseline: baselineOf(line, matrix),
    runs: runs.map((run) => runOf(run, line, matrix)),
    ...(links?.length && { links: links.map((link) => ({ ...rectOf(link, matrix), target: link.target })) }),
    ...(pictures && { pictures: pictures.map((picture) => ({ ...rectOf(picture, matrix), alt: picture.alt })) }),
  };
}

function childrenOf(frames: readonly Frame[], matrix: Matrix): (LayoutBox | LayoutLine)[] {
  return frames.flatMap((frame) => {
    if (frame.kind === "box") return boxOf(frame, matrix);
    if (frame.kind === "group") return childrenOf(frame.children, compose(matrix, matrixOf(frame)));
    const line = frame.kind === "pending" ? frame.resolve() : frame;
    return line?.kind === "line" ? lineOf(line, matrix) : [];
  });
}

function boxOf(frame: BoxFrame, matrix: Matrix): LayoutBox {
  const { role: type, path, name } = frame;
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

/** Where every box and line goes, as plain data. No PDF is written. */
export function layout(document: Document): Layout {
  const diagnostics: Diagnostic[] = [];
  const pages = paginate(Document.specOf(document), (diagnostic) => diagnostics.push(diagnostic));
  return toLayout(pages, diagnostics);
}
