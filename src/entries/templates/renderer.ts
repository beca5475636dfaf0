// Renders a stored version with data. Parsed versions are cached in memory, and PDFs in the user's `Cache`, if there is
// one.

import { type Diagnostic, OUTPUT_VERSION } from "octavo";
import { type Packed, pack, unpack } from "../node/packed.js";
import type { Catalog } from "./catalog.js";
import { CompiledTemplate, type FillAndRenderOptions } from "./compiled.js";
import { checkRequired, type DataCopy } from "./data.js";
import { ExpiringCache } from "./expiring-cache.js";
import { withTimeout } from "./json-store.js";
import { sha256 } from "./keys.js";
import { timeOfDay } from "./liquid/dates.js";
import type { TemplatesSettings } from "./settings.js";

export interface VersionRef {
  readonly templateId: string;
  readonly template: string;
  readonly version: number;
}

/** What one call adds to its version's options. */
export interface CallOptions {
  readonly allow: readonly string[];
  readonly onDiagnostic: (diagnostic: Diagnostic) => void;
}

export interface RenderedPdf {
  readonly pdf: Uint8Array;
  readonly diagnostics: readonly Diagnostic[];
}

/** A cache's entry is the PDF, after a line of JSON with its diagnostics if it has any. */
function toCacheEntry(pdf: Uint8Array, diagnostics: readonly Packed<Diagnostic>[]): Uint8Array {
  return Buffer.concat([Buffer.from(diagnostics.length > 0 ? `${JSON.stringify(diagnostics)}\n` : ""), pdf]);
}

/** Returns `undefined` if the entry is truncated or damaged. */
function fromCacheEntry(entry: Uint8Array): RenderedPdf | undefined {
  const bytes = Buffer.from(entry.buffer, entry.byteOffset, entry.length);
  if (!bytes.subarray(-8).includes("%%EOF")) return undefined;
  const start = bytes.toString("latin1", 0, 1) === "[" ? bytes.indexOf("\n") + 1 : 0;
  try {
    const diagnostics: Packed<Diagnostic>[] = start > 0 ? JSON.parse(bytes.toString("utf8", 0, start)) : [];
    return { pdf: new Uint8Array(bytes.subarray(start)), diagnostics: diagnostics.map(unpack) };
  } catch {
    return undefined;
  }
}

function optionsFor({ dateTexts }: DataCopy, call: CallOptions): Omit<FillAndRenderOptions, "policies"> {
  // `add_days` changes a date's text but keeps its time of day, so a `Date` is also looked up by that.
  const byTime = new Map(Array.from(dateTexts, ([iso, kind]) => [timeOfDay(iso), kind]));
  return { ...call, dateKind: (iso) => dateTexts.get(iso) ?? byTime.get(timeOfDay(iso)) };
}

export class TemplateRenderer {
  private readonly compiled: ExpiringCache<CompiledTemplate>;

  constructor(
    private readonly catalog: Catalog,
    private readonly settings: TemplatesSettings,
  ) {
    this.compiled = new ExpiringCache(settings.templateCache.maxBytes, settings.templateCache.ttl);
  }

  /**
   * Compiles the version, or finds it in the cache, and checks the data. A version never changes, so a cached one is
   * never stale.
   */
  private async prepare({ templateId, template, version }: VersionRef, json: string) {
    const key = `${templateId} ${version}`;
    let compiled = this.compiled.get(key);
    this.settings.emit({ type: compiled ? "cacheHit" : "cacheMiss", cache: "template", template, version });
    if (!compiled) {
      const { stored, blobs } = await this.catalog.load(templateId, template, version);
      compiled = new CompiledTemplate(stored.definition, blobs, stored.dialect);
      this.compiled.set(key, compiled, compiled.size);
    }
    const data: object = JSON.parse(json);
    checkRequired(compiled.definition.required ?? [], data, template);
    const renderPdf = (options: Omit<FillAndRenderOptions, "policies">) => {
      const started = performance.now();
      const pdf = compiled.render(data, { ...options, policies: this.settings.policies });
      this.settings.emit({
        type: "render",
        template,
        version,
        duration: performance.now() - started,
        bytes: pdf.length,
      });
      return pdf;
    };
    return { renderPdf, digest: compiled.digest };
  }

  async render(ref: VersionRef, data: DataCopy, call: CallOptions): Promise<Uint8Array> {
    return (await this.prepare(ref, data.json)).renderPdf(optionsFor(data, call));
  }

  /**
   * A record's data was accepted when it was issued. So every loss is allowed now, and no date is refused as ambiguous.
   */
  async renderRecord(ref: VersionRef, data: object): Promise<RenderedPdf> {
    const { renderPdf } = await this.prepare(ref, JSON.stringify(data));
    const diagnostics: Diagnostic[] = [];
    const pdf = renderPdf({ allow: "all", dateKind: () => "instant", onDiagnostic: (each) => diagnostics.push(each) });
    return { pdf, diagnostics };
  }

  async renderWithCache(ref: VersionRef, data: DataCopy, call: CallOptions): Promise<Uint8Array> {
    const { cache, cacheTimeout, emit } = this.settings;
    const { renderPdf, digest } = await this.prepare(ref, data.json);
    const options = optionsFor(data, call);
    if (!cache) return renderPdf(options);
    const { template, version } = ref;
    // The key includes everything that decides whether the render is refused, so that a cache hit never skips an error.
    const key = sha256(`${OUTPUT_VERSION} ${digest} ${JSON.stringify([call.allow, [...data.dateTexts]])} ${data.json}`);
    const reportCacheError = (error: unknown) => {
      emit({ type: "cacheError", template, version, error });
      return "failed" as const;
    };
    const entry = await withTimeout(cacheTimeout, () => cache.get(key)).catch(reportCacheError);
    if (entry === "failed") return renderPdf(options);
    const found = entry && fromCacheEntry(entry);
    emit({ type: found ? "cacheHit" : "cacheMiss", cache: "pdf", template, version });
    if (found) {
      for (const diagnostic of found.diagnostics) call.onDiagnostic(diagnostic);
      return found.pdf;
    }
    const diagnostics: Packed<Diagnostic>[] = [];
    const onDiagnostic = (diagnostic: Diagnostic) => {
      diagnostics.push(pack(diagnostic));
      call.onDiagnostic(diagnostic);
    };
    const pdf = renderPdf({ ...options, onDiagnostic });
    await withTimeout(cacheTimeout, () => cache.set(key, toCacheEntry(pdf, diagnostics))).catch(reportCacheError);
    return pdf;
  }
}
