// Frames as the plain data that `layout` returns, in points.

import type { Diagnostic } from "../base/diagnostic.js";
import { toPoints } from "../base/units.js";
import { Document } from "../document/document.js";
import type {
  BoxFrame,
  BoxRole,
  BreakReason,
  Frame,
  GlyphRun,
  LineFrame,
  PageFrame,
  PlacedWord,
  Rect,
} from "../frame/frame.js";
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

function rectOf({ x, y, width, height }: Rect): LayoutRect {
  return { x: toPoints(x), y: toPoints(y), width: toPoints(width), height: toPoints(height) };
}

const textOf = (words: readonly PlacedWord[]) => words.map(({ word }) => word.text).join("");

function runOf({ words, font, size, paint, x, width, baseline }: GlyphRun, line: LineFrame): LayoutRun {
  const place = { x: toPoints(x), width: toPoints(width), baseline: toPoints(baseline) };
  const own = new Set(words);
  const typed = line.words.filter((word) => own.has(word));
  return { text: textOf(typed), font: font.postScriptName, size: toPoints(size), color: paint.name, ...place };
}

function lineOf(line: LineFrame): LayoutLine {
  return {
    type: "line",
    text: textOf(line.words),
    ...rectOf(line),
    baseline: toPoints(line.baseline),
    runs: line.runs.map((run) => runOf(run, line)),
    ...(line.links?.length && { links: line.links.map((link) => ({ ...rectOf(link), target: link.target })) }),
    ...(line.pictures && { pictures: line.pictures.map((picture) => ({ ...rectOf(picture), alt: picture.alt })) }),
  };
}

function childOf(frame: Frame): LayoutBox | LayoutLine | [] {
  if (frame.kind === "box") return boxOf(frame);
  const line = frame.kind === "late" ? frame.settle() : frame;
  return line?.kind === "line" ? lineOf(line) : [];
}

function boxOf(frame: BoxFrame): LayoutBox {
  const { role: type, path, name } = frame;
  return {
    type,
    path: path.toString(),
    ...(name !== undefined && { name }),
    ...rectOf(frame),
    children: frame.children.flatMap(childOf),
  };
}

export function toLayout(pages: readonly PageFrame[], diagnostics: readonly Diagnostic[]): Layout {
  return {
    pages: pages.map(({ index, number, template, width, height, regions, cause }) => ({
      index,
      number,
      template,
      width: toPoints(width),
      height: toPoints(height),
      regions: regions.map(boxOf),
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
