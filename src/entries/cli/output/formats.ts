// From a draft to the bytes of its files.
import { buffer } from "node:stream/consumers";
import { type Diagnostic, type Document, renderStream, renderSvg } from "octavo";
import { explained } from "../input/kinds.js";
import type { Draft } from "../input/types.js";
import { type Problem, warningsOf, wrongCall } from "../problem.js";

export type Format = "pdf" | "svg" | "png" | "md" | "html";

export interface Look {
  readonly format: Format;
  readonly dpi?: number | undefined;
}

export interface Rendered {
  /** A PDF, or a picture of each page. */
  readonly files: readonly Uint8Array[];
  readonly pages: number;
  readonly warnings: readonly Problem[];
}

/** It streams, since only a stream can wait for async rows. */
async function pdfOf(document: Document): Promise<{ pdf: Uint8Array; pages: number; notes: readonly Diagnostic[] }> {
  const notes: Diagnostic[] = [];
  let pages = 0;
  const stream = renderStream(document, {
    onEvent: (event) => event.type === "end" && (pages = event.pages),
    onDiagnostic: (note) => notes.push(note),
  });
  return { pdf: new Uint8Array(await buffer(stream)), pages, notes };
}

/** For a document whose PDF has been made, which gave the same diagnostics. */
export const svgPagesOf = (document: Document) => renderSvg(document, { onDiagnostic() {} });

function asText(draft: Draft, format: "md" | "html"): Rendered {
  if (!draft.text) throw wrongCall(`Only a résumé can be written as ${format}.`, "write a pdf, svg or png.");
  const notes: Diagnostic[] = [];
  const files = [Buffer.from(draft.text(format, (note) => notes.push(note)))];
  return { files, pages: 1, warnings: warningsOf(notes, draft) };
}

export function renderDraft(draft: Draft, { format, dpi }: Look): Promise<Rendered> {
  return explained(draft, async () => {
    if (format === "md" || format === "html") return asText(draft, format);
    const document = draft.document();
    const { pdf, pages, notes } = await pdfOf(document);
    const warnings = warningsOf(notes, draft);
    if (format === "pdf") return { files: [pdf], pages, warnings };
    if (format === "svg") return { files: svgPagesOf(document).map((page) => Buffer.from(page)), pages, warnings };
    const { renderPng } = await import("octavo/node");
    return { files: await renderPng(pdf, { dpi }), pages, warnings };
  });
}
