// Renders an input document to the bytes of its output files.
import { buffer } from "node:stream/consumers";
import { type Diagnostic, type Document, renderStream, renderSvg } from "octavo";
import { withLocatedErrors } from "../input/kinds.js";
import type { InputDocument } from "../input/types.js";
import { type CliProblem, usageError } from "../problem.js";

export type OutputFormat = "pdf" | "svg" | "png" | "md" | "html" | "xml";

export interface OutputSettings {
  readonly format: OutputFormat;
  readonly dpi?: number | undefined;
}

export interface RenderedOutput {
  /** One PDF or text, or a picture for each page. */
  readonly files: readonly Uint8Array[];
  readonly pages: number;
  readonly warnings: readonly CliProblem[];
}

/** Uses a stream, because only a stream can wait for async rows. */
async function renderPdf(
  document: Document,
): Promise<{ pdf: Uint8Array; pages: number; diagnostics: readonly Diagnostic[] }> {
  const diagnostics: Diagnostic[] = [];
  let pages = 0;
  const stream = renderStream(document, {
    onEvent: (event) => event.type === "end" && (pages = event.pages),
    onDiagnostic: (diagnostic) => diagnostics.push(diagnostic),
  });
  return { pdf: new Uint8Array(await buffer(stream)), pages, diagnostics };
}

/** Drops the diagnostics, because the caller has already rendered the PDF, which gave the same ones. */
export const svgPagesOf = (document: Document) => renderSvg(document, { onDiagnostic() {} });

function renderText(inputDocument: InputDocument, format: "md" | "html"): RenderedOutput {
  if (!inputDocument.toText) throw usageError(`Only a résumé can be written as ${format}.`, "write a pdf, svg or png.");
  const diagnostics: Diagnostic[] = [];
  const files = [Buffer.from(inputDocument.toText(format, (diagnostic) => diagnostics.push(diagnostic)))];
  return { files, pages: 1, warnings: warningsOf(diagnostics, inputDocument) };
}

function renderXml({ toXml }: InputDocument): RenderedOutput {
  if (!toXml) throw usageError("Only an invoice can be written as xml.", "write a pdf, svg or png.");
  return { files: [Buffer.from(toXml())], pages: 0, warnings: [] };
}

export function renderOutput(inputDocument: InputDocument, { format, dpi }: OutputSettings): Promise<RenderedOutput> {
  return withLocatedErrors(inputDocument, async () => {
    if (format === "md" || format === "html") return renderText(inputDocument, format);
    if (format === "xml") return renderXml(inputDocument);
    const document = inputDocument.build();
    const { pdf, pages, diagnostics } = await renderPdf(document);
    const warnings = warningsOf(diagnostics, inputDocument);
    if (format === "pdf") return { files: [pdf], pages, warnings };
    if (format === "svg") return { files: svgPagesOf(document).map((page) => Buffer.from(page)), pages, warnings };
    const { renderPng } = await import("octavo/node");
    return { files: await renderPng(pdf, { dpi }), pages, warnings };
  });
}

function recordName({ recordNumber: record, name }: InputDocument): string | undefined {
  return record === undefined ? undefined : `record ${record}${name ? ` (${name})` : ""}`;
}

/** Turns a document's diagnostics into problems, with the warnings before the notes. */
export function warningsOf(diagnostics: readonly Diagnostic[], inputDocument: InputDocument): CliProblem[] {
  const problems = diagnostics.map(
    ({ level, type, message, path, segments = [], hint, pageIndex, component }): CliProblem => {
      const fieldLocation = inputDocument.locatePath?.(segments);
      const where = [
        (fieldLocation?.line === undefined || inputDocument.job) && path,
        pageIndex !== undefined && `page ${pageIndex + 1}`,
      ];
      return {
        level,
        ...(fieldLocation ?? inputDocument.locateComponent?.(component) ?? inputDocument.location),
        message: [recordName(inputDocument), message].filter(Boolean).join(": "),
        path: where.filter(Boolean).join(", ") || undefined,
        // This hint says to add a font. A user who sees it as a warning has already chosen to replace the character.
        hint: type === "missing_glyph" ? undefined : hint,
      };
    },
  );
  return problems.sort((first, second) => Number(first.level === "info") - Number(second.level === "info"));
}
