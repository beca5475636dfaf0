import { concatBytes } from "../base/bytes.js";
import { callback, fields } from "../base/check.js";
import type { Diagnostic } from "../base/diagnostic.js";
import { Document } from "../document/document.js";
import type { PageFrame } from "../frame/frame.js";
import { PdfRender, type RenderObservers } from "./driver.js";
import type { RenderEvent } from "./events.js";
import { type Layout, toLayout } from "./layout.js";

/** This number goes up with each release that changes the bytes for an existing input. */
export const OUTPUT_VERSION: number = 2;

export interface RenderOptions {
  /** Called at the start and at the end of each phase and each page. */
  readonly onEvent?: (event: RenderEvent) => void;
  /** Called for each diagnostic as it is found. Without it, the first warning of each type goes to `console.warn`. */
  readonly onDiagnostic?: (diagnostic: Diagnostic) => void;
}

export interface RenderResult {
  readonly pdf: Uint8Array;
  readonly layout: Layout;
  readonly diagnostics: readonly Diagnostic[];
}

const renderOptions = fields("render()", { onEvent: callback, onDiagnostic: callback } satisfies Record<
  keyof RenderOptions,
  unknown
>);

function run(document: Document, observers: RenderObservers): Uint8Array {
  const pdfRender = new PdfRender(Document.specOf(document), observers);
  const chunks: Uint8Array[] = [];
  try {
    for (const chunk of pdfRender.write(false)) if (chunk instanceof Uint8Array) chunks.push(chunk);
  } finally {
    pdfRender.close();
  }
  return concatBytes(chunks);
}

/** Renders the document to a PDF. The same document gives the same bytes, on every platform and every time. */
export function render(document: Document, options?: RenderOptions): Uint8Array {
  return run(document, renderOptions(options, ""));
}

/**
 * Like `render`, but also returns the layout, and the diagnostics for whatever was done differently from what was
 * asked.
 */
export function renderWithDiagnostics(document: Document, options?: RenderOptions): RenderResult {
  const pages: PageFrame[] = [];
  const diagnostics: Diagnostic[] = [];
  const { onEvent, onDiagnostic } = renderOptions(options, "");
  const pdf = run(document, {
    onEvent,
    onPage: (page) => pages.push(page),
    onDiagnostic(diagnostic) {
      diagnostics.push(diagnostic);
      onDiagnostic?.(diagnostic);
    },
  });
  return { pdf, layout: toLayout(pages, diagnostics), diagnostics };
}
