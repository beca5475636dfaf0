import { concatBytes } from "../base/bytes.js";
import { callback, fields } from "../base/check.js";
import type { Diagnostic } from "../base/diagnostic.js";
import { Document } from "../document/document.js";
import type { PageFrame } from "../frame/frame.js";
import { type Observers, PdfRun } from "./driver.js";
import type { RenderEvent } from "./events.js";
import { type Layout, toLayout } from "./layout.js";

/** Rises with each release that changes the bytes of an existing input. */
export const OUTPUT_VERSION: number = 2;

export interface RenderOptions {
  /** Hears of the start and the end of each phase and each page. */
  readonly onEvent?: (event: RenderEvent) => void;
  /** Hears each diagnostic as it is found. Without it, the first warning of each type goes to `console.warn`. */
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

function run(document: Document, observers: Observers): Uint8Array {
  const writing = new PdfRun(Document.specOf(document), observers);
  const chunks: Uint8Array[] = [];
  try {
    for (const chunk of writing.write(false)) if (chunk instanceof Uint8Array) chunks.push(chunk);
  } finally {
    writing.close();
  }
  return concatBytes(chunks);
}

/** The document as a PDF. The same document gives the same bytes, everywhere and every time. */
export function render(document: Document, options?: RenderOptions): Uint8Array {
  return run(document, renderOptions(options, ""));
}

/** The PDF that `render` gives, with its layout, and with what was done other than as asked. */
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
