// The one way from a document to its pages and bytes. Every output function runs it.

import { invalid } from "../base/check.js";
import { warnOnConsole } from "../base/console-warning.js";
import type { DiagnosticInit, DiagnosticListener } from "../base/diagnostic.js";
import { startDigest, toHex } from "../base/digest.js";
import type { DocumentSpec } from "../document/document.js";
import type { PageFrame } from "../frame/frame.js";
import { Starved } from "../layout/core/row-sources.js";
import { Paginator } from "../layout/pages/paginator.js";
import { PdfWriter } from "../writers/pdf/writer.js";
import { Phases, type RenderEvent } from "./events.js";
import { Explainer } from "./explain.js";
import { Guard } from "./policies.js";
import { reporter, restrictedFonts } from "./report.js";

/** What the driver must wait for before it can go on. */
export type Wait = Promise<unknown>;

/** Each try of a page brings more rows. So many tries mean a source that is made anew for each. */
const MOST_TRIES = 5000;

/** Lays out the pages one at a time, under the document's policies. */
class Pages {
  count = 0;
  readonly paginator: Paginator;
  readonly report: (diagnostic: DiagnosticInit) => void;

  constructor(
    spec: DocumentSpec,
    private readonly guard: Guard,
    onDiagnostic: DiagnosticListener,
  ) {
    this.report = reporter(spec, onDiagnostic);
    this.paginator = new Paginator(spec, guard.tick, this.report);
  }

  private try(): PageFrame | Starved {
    this.guard.checkPages(this.count + 1);
    try {
      const page = this.paginator.next();
      this.guard.checkTime();
      this.count++;
      return page;
    } catch (thrown) {
      if (thrown instanceof Starved) return thrown;
      throw thrown;
    }
  }

  next(): PageFrame {
    const page = this.try();
    if (!(page instanceof Starved)) return page;
    throw invalid(
      page.source.path,
      "The rows are async, and only renderStream() can wait for them.",
      "use renderStream(), or gather the rows first.",
    );
  }

  *nextInTime(): Generator<Wait, PageFrame> {
    const ahead = this.paginator.sources.fetch();
    if (ahead) yield ahead;
    for (let tries = 0; ; tries++) {
      const page = this.try();
      if (!(page instanceof Starved)) return page;
      const { fetch, path } = page.source;
      if (!fetch || tries === MOST_TRIES)
        throw invalid(
          path,
          "One page has waited for rows thousands of times.",
          "pass the rows of inner tables as arrays.",
        );
      yield fetch(true);
    }
  }
}

export function paginate(spec: DocumentSpec, onDiagnostic: DiagnosticListener): PageFrame[] {
  let source: Pages | undefined;
  const pages: PageFrame[] = [];
  try {
    source = new Pages(spec, new Guard(spec.options), onDiagnostic);
    while (!source.paginator.done) pages.push(source.next());
    return pages;
  } catch (thrown) {
    throw new Explainer(spec).error(thrown);
  } finally {
    source?.paginator.sources.close();
  }
}

export interface Observers {
  readonly onEvent?: ((event: RenderEvent) => void) | undefined;
  readonly onDiagnostic?: DiagnosticListener | undefined;
  readonly onPage?: (page: PageFrame) => void;
}

/** One render. It keeps no page. */
export class PdfRun {
  readonly guard: Guard;
  private pages: Pages | undefined;

  constructor(
    private readonly spec: DocumentSpec,
    private readonly observers: Observers,
  ) {
    this.guard = new Guard(spec.options);
  }

  /** Closes the sources of rows that are still open. */
  close(): Promise<unknown> | undefined {
    return this.pages?.paginator.sources.close();
  }

  /** Yields the file's bytes as each page is done and, only if it `waits`, what it must wait for. */
  *write(waits: boolean): Generator<Uint8Array | Wait, undefined> {
    const { spec, guard } = this;
    const { onEvent, onPage, onDiagnostic = warnOnConsole } = this.observers;
    const info = { ...spec.metadata, lang: spec.metadata.lang ?? spec.options.text?.lang };
    const writer = new PdfWriter(info, spec.attachments, spec.options.standards ?? []);
    const digest = onEvent && startDigest();
    const phases = new Phases(onEvent, () => ({ pages: this.pages?.count ?? 0, bytes: writer.file.size }));
    try {
      phases.start("render");
      phases.start("prepare");
      const pages = new Pages(spec, guard, onDiagnostic);
      this.pages = pages;
      phases.end();

      phases.start("layout");
      while (!pages.paginator.done) {
        phases.start("page", pages.count);
        const page = waits ? yield* pages.nextInTime() : pages.next();
        const chunk = writer.writePage(page);
        guard.checkBytes(writer.file.size);
        onPage?.(page);
        phases.end();
        digest?.update(chunk);
        yield chunk;
      }
      phases.end();

      phases.start("serialize");
      for (const warning of restrictedFonts(writer.fonts)) pages.report(warning);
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
