import type { DiagnosticInit } from "../base/diagnostic.js";
import type { Overflow } from "../base/overflow.js";
import type { Path } from "../base/path.js";
import { inPoints } from "../base/units.js";
import type { StyleResolver } from "./style.js";

/** What setting text needs of the render. */
export interface TextContext {
  readonly styles: StyleResolver;
  /** Whether what does not fit gives a diagnostic in place of an error. */
  readonly relax: boolean;
  /** Whether a character that no font has is drawn as a mark in place of an error. */
  readonly replaceMissing: boolean;
  /** Long loops call this often. It throws when the render has run out of time. */
  tick(): void;
}

/** A number that was wider than its line, and was set smaller. */
export interface ShrunkNumber {
  readonly text: string;
  /** Its width at its own size. */
  readonly needs: number;
  readonly has: number;
  readonly size: number;
}

/** The setting of one paragraph: where it is in the input, and what came up while its lines were made. */
export interface ParagraphState {
  readonly context: TextContext;
  readonly path: Path;
  /** Whether it goes on from an earlier page, where its lines had other widths. */
  readonly resumed: boolean;
  diagnostics: DiagnosticInit[] | undefined;
  /** Whether a word was too wide for its line, and was cut. */
  cutsWord: boolean;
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
    diagnostics: none,
    cutsWord: false,
    hasTightSpan: false,
    shrunkNumber: none,
    overflow: none,
  };
}

/** A long paragraph is set about this many characters at a time, so that its first page need not wait for its last. */
export const PORTION = 50_000;

/** A long text in a script that no font has would otherwise give thousands. */
const MAX_DIAGNOSTICS = 100;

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
