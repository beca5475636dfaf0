// What changed between two PDFs, from their bytes alone.
import type { Document, RenderOptions } from "octavo";
import { callback, fields } from "../../base/check.js";
import { pdfBytes } from "../node/pdf-input.js";
import type { PdfChange } from "./compare/change.js";
import { compareFiles } from "./compare/files.js";
import { summarise } from "./compare/summary.js";
import { readPdf } from "./read/pdf.js";

export interface PageDiff {
  /** Its place in the file, from 1. */
  readonly number: number;
  /** From top to bottom. What was removed is listed on the page that it was on, and the rest where it is now. */
  readonly changes: readonly PdfChange[];
}

export interface PdfDiff {
  /** Whether the bytes are the same. */
  readonly equal: boolean;
  /** Whether nothing differs but the encoding. This is what `compare: "layout"` asks. */
  readonly sameLayout: boolean;
  /** What changed, in a few lines for people. */
  readonly summary: string;
  /** The pages that differ, with every change. */
  readonly pages: readonly PageDiff[];
}

/** `onDiagnostic` hears from each argument that is a `Document`. */
export type DiffOptions = Pick<RenderOptions, "onDiagnostic">;

const diffOptions = fields("diffPdf()", { onDiagnostic: callback } satisfies Record<keyof DiffOptions, unknown>);

/** `paths` name the two files in errors. */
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

/** Compares two PDFs, which any program may have made. One that cannot be read is an `invalid_pdf` error. */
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
