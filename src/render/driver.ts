// Lays out a document page by page, and passes each page to the PDF writer. Every output function goes through here.
//
// `PdfRender.write` is a generator, so the same code serves `render`, which runs it to the end, and `renderStream`,
// which pauses it between pages and while it waits for async rows.

import { invalid } from "../base/check.js";
import { warnOnConsole } from "../base/console-warning.js";
import type { DiagnosticInit, DiagnosticListener } from "../base/diagnostic.js";
import { startDigest, toHex } from "../base/digest.js";
import type { OctavoError } from "../base/error.js";
import type { DocumentSpec } from "../document/document.js";
import type { PageFrame } from "../frame/frame.js";
import { hidesWordsOfHeading } from "../frame/visible-words.js";
import { RowsPending } from "../layout/core/row-sources.js";
import { pagesOf } from "../layout/pages/paginator.js";
import type { PageSequence } from "../layout/pages/trial-passes.js";
import { imageFitter, type PageFitter } from "../picture/fit-images.js";
import { PdfWriter } from "../writers/pdf/writer.js";
import { PhaseReporter, type RenderEvent } from "./events.js";
import { Explainer } from "./explain.js";
import { fitOptions } from "./images.js";
import { PolicyGuard } from "./policies.js";
import { createReporter, restrictedFontWarnings } from "./report.js";

/** A promise of rows that the driver needs before it can go on. */
export type PendingRows = Promise<unknown>;

/**
 * Each attempt at a page fetches more rows. This many attempts mean that the source of rows is made anew for each one.
 */
const MAX_ATTEMPTS_PER_PAGE = 5000;

export function asyncRowsError({ source }: RowsPending): OctavoError {
  const summary = "The rows are async, and only renderStream() can wait for them.";
  return invalid(source.path, summary, "use renderStream(), or gather the rows first.");
}

/** Lays out the pages one at a time, under the document's policies. */
class PageSource {
  count = 0;
  readonly paginator: PageSequence;
  readonly report: (diagnostic: DiagnosticInit) => void;

  constructor(
    spec: DocumentSpec,
    private readonly guard: PolicyGuard,
    onDiagnostic: DiagnosticListener,
  ) {
    this.report = createReporter(spec, onDiagnostic);
    this.paginator = pagesOf(spec, guard.tick, this.report);
  }

  private attempt(): PageFrame | RowsPending {
    this.guard.checkPages(this.count + 1);
    try {
      const page = this.paginator.next();
      this.guard.checkTime();
      this.count++;
      return page;
    } catch (thrown) {
      if (thrown instanceof RowsPending) return thrown;
      throw thrown;
    }
  }

  next(): PageFrame {
    const page = this.attempt();
    if (!(page instanceof RowsPending)) return page;
    throw asyncRowsError(page);
  }

  *nextAsync(): Generator<PendingRows, PageFrame> {
    const ahead = this.paginator.rowSources.fetch();
    if (ahead) yield ahead;
    for (let tries = 0; ; tries++) {
      const page = this.attempt();
      if (!(page instanceof RowsPending)) return page;
      const { fetch, path } = page.source;
      if (!fetch || tries === MAX_ATTEMPTS_PER_PAGE)
        throw invalid(
          path,
          "One page has waited for rows thousands of times.",
          "pass the rows of inner tables as arrays.",
        );
      yield fetch(true);
    }
  }
}

/** With `asFiles`, each page's bitmaps are made ready for a file that holds that page alone. */
export function paginate(spec: DocumentSpec, onDiagnostic: DiagnosticListener, asFiles = false): PageFrame[] {
  let source: PageSource | undefined;
  const pages: PageFrame[] = [];
  try {
    const guard = new PolicyGuard(spec.options);
    source = new PageSource(spec, guard, onDiagnostic);
    while (!source.paginator.done) pages.push(source.next());
    if (!asFiles || !source.paginator.hasImages) return pages;
    return pages.map((page) => imageFitter(fitOptions(spec, guard, true))(page));
  } catch (thrown) {
    throw new Explainer(spec).error(thrown);
  } finally {
    source?.paginator.rowSources.close();
  }
}

export interface RenderObservers {
  readonly onEvent?: ((event: RenderEvent) => void) | undefined;
  readonly onDiagnostic?: DiagnosticListener | undefined;
  readonly onPage?: (page: PageFrame) => void;
}

/** One render of a document to a PDF. It keeps no page after writing it. */
export class PdfRender {
  readonly guard: PolicyGuard;
  private pages: PageSource | undefined;

  constructor(
    private readonly spec: DocumentSpec,
    private readonly observers: RenderObservers,
  ) {
    this.guard = new PolicyGuard(spec.options);
  }

  /** Closes the sources of rows that are still open. */
  close(): Promise<unknown> | undefined {
    return this.pages?.paginator.rowSources.close();
  }

  /**
   * Yields the file's bytes as each page is done. With `canWait`, it also yields the promises that the caller must wait
   * for.
   */
  *write(canWait: boolean): Generator<Uint8Array | PendingRows, undefined> {
    const { spec, guard } = this;
    const { onEvent, onPage, onDiagnostic = warnOnConsole } = this.observers;
    const info = { ...spec.metadata, lang: spec.metadata.lang ?? spec.options.text?.lang };
    const writer = new PdfWriter(info, spec.attachments, spec.options.standards ?? []);
    const digest = onEvent && startDigest();
    const phases = new PhaseReporter(onEvent, () => ({ pages: this.pages?.count ?? 0, bytes: writer.file.size }));
    try {
      phases.start("render");
      phases.start("prepare");
      const pages = new PageSource(spec, guard, onDiagnostic);
      this.pages = pages;
      phases.end();

      phases.start("layout");
      let fitImages: PageFitter | undefined;
      while (!pages.paginator.done) {
        phases.start("page", pages.count);
        const page = canWait ? yield* pages.nextAsync() : pages.next();
        if (pages.paginator.hasImages) fitImages ??= imageFitter(fitOptions(spec, guard, false));
        // The writer reads the title when it finishes.
        if (spec.isTitleFromHeading && hidesWordsOfHeading(page.regions)) info.title = undefined;
        const chunk = writer.writePage(fitImages?.(page) ?? page);
        guard.checkBytes(writer.file.size);
        onPage?.(page);
        phases.end();
        digest?.update(chunk);
        yield chunk;
      }
      phases.end();

      phases.start("serialize");
      for (const warning of restrictedFontWarnings(writer.fonts)) pages.report(warning);
      const rest = writer.finish();
      for (let isLast = false; !isLast; ) {
        const { done = false, value } = rest.next();
        guard.checkBytes(writer.file.size);
        guard.checkTime();
        isLast = done;
        if (isLast) phases.end();
        digest?.update(value);
        yield value;
      }
      phases.end(() => ({ sha256: digest && toHex(digest.digest()) }));
    } catch (thrown) {
      const error = new Explainer(spec).error(thrown);
      phases.fail(error);
      throw error;
    }
  }
}
