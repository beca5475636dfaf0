import type { DiagnosticInit } from "../base/diagnostic.js";
import type { Path } from "../base/path.js";
import type { StyleResolver } from "./style.js";

/** What setting text needs of the render. */
export interface TextContext {
  readonly styles: StyleResolver;
  /** Whether what does not fit gives a diagnostic in place of an error. */
  readonly relax: boolean;
  readonly replaceMissing: boolean;
  /** Called often in long loops. It throws when the render has run out of time. */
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

/** The setting of one paragraph: where it is in the input, and what there is to say about it. */
export interface ParagraphState {
  readonly context: TextContext;
  readonly path: Path;
  /** Whether it goes on from an earlier page, in another width. */
  readonly resumed: boolean;
  diagnostics: DiagnosticInit[] | undefined;
  /** Whether a word was too wide for its line. */
  cutsWord?: boolean;
  /** Of the numbers that were set smaller, the smallest. */
  shrunkNumber?: ShrunkNumber;
}

/** A long paragraph is set about this many characters at a time, so that its first page need not wait for its last. */
export const PORTION = 50_000;

export function report(job: ParagraphState, diagnostic: Omit<DiagnosticInit, "path">): void {
  job.diagnostics ??= [];
  // A long text in a script that no font has would otherwise give thousands.
  if (job.diagnostics.length === 100 || job.diagnostics.some(({ message }) => message === diagnostic.message)) return;
  job.diagnostics.push({ ...diagnostic, path: job.path });
}
