// Compares two PDFs, using only their bytes. read/ parses each file into marks (lines of text, rules, pictures and
// links), and compare/ matches the marks of the two files and describes the differences.
import type { Document, RenderOptions } from "octavo";
import { callback, fields } from "../../base/check.js";
import { pdfBytes } from "../node/pdf-input.js";
import type { PdfChange } from "./compare/change.js";
import { compareFiles } from "./compare/files.js";
import { summarise } from "./compare/summary.js";
import { readPdf } from "./read/pdf.js";

export interface PageDiff {
  /** The page's number in the file, counted from 1. */
  readonly number: number;
  /**
   * The changes, from top to bottom. Something that was removed is listed on its old page, and everything else on its
   * new page.
   */
  readonly changes: readonly PdfChange[];
}

export interface PdfDiff {
  /** Whether the bytes are the same. */
  readonly equal: boolean;
  /** Whether the files differ at most in their encoding, such as compression. `compare: "layout"` tests this. */
  readonly sameLayout: boolean;
  /** What changed, in a few lines for people. */
  readonly summary: string;
  /** The pages that differ, with every change. */
  readonly pages: readonly PageDiff[];
}

/** `onDiagnostic` is called with the diagnostics of each argument that is a `Document`. */
export type DiffOptions = Pick<RenderOptions, "onDiagnostic">;

const diffOptions = fields("diffPdf()", { onDiagnostic: callback } satisfies Record<keyof DiffOptions, unknown>);

/** `paths` are the names that errors give to the two files. */
export function diffBytes(before: Buffer, after: Buffer, paths: readonly [string, string]): PdfDiff {
  const old = readPdf(before, paths[0]);
  if (before.equals(after)) return { equal: true, sameLayout: true, summary: "The files are identical.", pages: [] };
  const differences = compareFiles(old, readPdf(after, paths[1]));
  const pages = new Map<number, PdfChange[]>();
  for (const { page, type, subject, description } of differences.changes) {
    const change = { type, subject, description };
    if (!pages.get(page)?.push(change)) pages.set(page, [change]);
  }
  const summary = summarise(differences);
  return {
    equal: false,
    sameLayout: summary === "",
    summary:
      summary || `Only the encoding differs (${before.length} → ${after.length} bytes). The pages look the same.`,
    pages: Array.from(pages, ([number, changes]) => ({ number, changes })),
  };
}

/** Compares two PDFs, made by any program. It throws `invalid_pdf` if either cannot be read. */
export async function diffPdf(
  before: Document | Uint8Array,
  after: Document | Uint8Array,
  options?: DiffOptions,
): Promise<PdfDiff> {
  const checked = diffOptions(options, "");
  return diffBytes(await pdfBytes(before, "before", checked), await pdfBytes(after, "after", checked), [
    "before",
    "after",
  ]);
}
