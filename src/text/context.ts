// What the text code needs from the render, and what it reports back about one paragraph.

import type { DiagnosticInit } from "../base/diagnostic.js";
import type { Overflow } from "../base/overflow.js";
import type { Path } from "../base/path.js";
import { inPoints } from "../base/units.js";
import type { FieldNode, InlineBoxNode, InlineItem } from "../document/nodes.js";
import type { TextRange } from "./numbers.js";
import type { ComputedStyle, StyleResolver } from "./style.js";

/** The options and services of the render that text layout uses. */
export interface TextContext {
  readonly styles: StyleResolver;
  /** Whether content that does not fit gives a warning instead of an error. */
  readonly relax: boolean;
  /** Whether a character that no font has is drawn as a box instead of giving an error. */
  readonly replaceMissing: boolean;
  /** Long loops call this often. It throws when the render has run out of time. */
  tick(): void;
}

/** A number that was wider than its line, and was set smaller. */
export interface ShrunkNumber {
  readonly text: string;
  /** The number's width at its original font size. */
  readonly needs: number;
  /** The width of its line. */
  readonly has: number;
  /** The font size that it was reduced to. */
  readonly size: number;
}

/** A float or a positioned box in a paragraph. It takes no room in its line, which only decides where it goes. */
export interface OutOfLineBox {
  readonly item: InlineBoxNode;
  readonly style: ComputedStyle;
  /** The index of the character that follows it. */
  readonly at: number;
  /** The innermost span round it that has an `offset`. An absolute box is placed in that. */
  readonly container: (TextRange & { readonly style: ComputedStyle }) | undefined;
}

/** One paragraph's place in the input, and the problems that were found while it was broken into lines. */
export interface ParagraphState {
  readonly context: TextContext;
  readonly path: Path;
  /** Whether the paragraph continues from an earlier page, where its lines had other widths. */
  readonly resumed: boolean;
  /** The value that each field had when the text was put together. */
  fieldValues: Map<FieldNode, readonly InlineItem[] | undefined> | undefined;
  diagnostics: DiagnosticInit[] | undefined;
  outOfLine: OutOfLineBox[] | undefined;
  /** Whether a word was too wide for its line, and was cut. */
  cutsWord: boolean;
  /** Whether an ellipsis stands for some of the text. */
  isTruncated: boolean;
  /** Whether a line is wider than its room. */
  hasWideLine: boolean;
  /** Whether a span has a line height so small that lines may overlap. */
  hasTightSpan: boolean;
  /** The smallest of the numbers that were set smaller. */
  shrunkNumber: ShrunkNumber | undefined;
  /** The first thing that was too wide for its line and could not be cut, unless `relax` allows that. */
  overflow: Overflow | undefined;
}

export function newParagraphState(context: TextContext, path: Path, resumed = false): ParagraphState {
  const none = undefined;
  return {
    context,
    path,
    resumed,
    fieldValues: none,
    diagnostics: none,
    outOfLine: none,
    cutsWord: false,
    isTruncated: false,
    hasWideLine: false,
    hasTightSpan: false,
    shrunkNumber: none,
    overflow: none,
  };
}

/**
 * A long paragraph is laid out in batches of about this many characters, so its first page need not wait for its last.
 */
export const BATCH_LENGTH = 50_000;

/** The limit for one paragraph. A long text in a script that no font has would otherwise give thousands. */
const MAX_DIAGNOSTICS = 100;

/** Adds a diagnostic at the paragraph's path, unless the paragraph already has one with this message. */
export function report(state: ParagraphState, diagnostic: Omit<DiagnosticInit, "path">): void {
  const diagnostics = (state.diagnostics ??= []);
  if (diagnostics.length === MAX_DIAGNOSTICS || diagnostics.some(({ message }) => message === diagnostic.message))
    return;
  diagnostics.push({ ...diagnostic, path: state.path });
}

/** Records that something is wider than its line: as a warning with `relax`, and otherwise as the paragraph's overflow. */
export function reportTooWide(state: ParagraphState, what: string, needs: number, has: number): void {
  const summary = `${what} is ${inPoints(needs)} wide, but its line has ${inPoints(has)}.`;
  const hint = "give the text more width or less padding, or make it smaller.";
  if (!state.context.relax) state.overflow ??= { summary, path: state.path, hint, needs, has };
  else
    report(state, {
      level: "warning",
      type: "overflow_relaxed",
      message: `${summary} It juts out.`,
      reason: "region_overflow",
    });
}
