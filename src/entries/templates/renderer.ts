// From a stored version and some data to a PDF, by way of the two caches.
import { type Diagnostic, OUTPUT_VERSION } from "octavo";
import { checkRequired } from "./arguments.js";
import type { Catalog } from "./catalog.js";
import { Compiled, type RenderOptions } from "./compiled.js";
import type { DataCopy } from "./data.js";
import { sha256 } from "./keys.js";
import { timeOfDay } from "./liquid/dates.js";
import { Lru } from "./lru.js";
import type { Settings } from "./settings.js";
import { within } from "./storage.js";

export interface Plate {
  readonly templateId: string;
  readonly template: string;
  readonly version: number;
}

/** What one call adds to its version's options. */
export interface CallOptions {
  readonly allow: readonly string[];
  readonly onDiagnostic: (diagnostic: Diagnostic) => void;
}

export interface Rendered {
  readonly pdf: Uint8Array;
  readonly diagnostics: readonly Diagnostic[];
}

/** A cache's entry is the PDF, after a line of JSON with its diagnostics if it has any. */
function toEntry({ pdf, diagnostics }: Rendered): Uint8Array {
  return Buffer.concat([Buffer.from(diagnostics.length > 0 ? `${JSON.stringify(diagnostics)}\n` : ""), pdf]);
}

/** Undefined if the entry is cut short or damaged. */
function fromEntry(entry: Uint8Array): Rendered | undefined {
  const bytes = Buffer.from(entry.buffer, entry.byteOffset, entry.length);
  if (!bytes.subarray(-8).includes("%%EOF")) return undefined;
  const start = bytes.toString("latin1", 0, 1) === "[" ? bytes.indexOf("\n") + 1 : 0;
  try {
    const diagnostics: Diagnostic[] = start > 0 ? JSON.parse(bytes.toString("utf8", 0, start)) : [];
    return { pdf: new Uint8Array(bytes.subarray(start)), diagnostics };
  } catch {
    return undefined;
  }
}

function optionsFor({ dateTexts }: DataCopy, call: CallOptions): Omit<RenderOptions, "policies"> {
  // After `add_days`, only its time of day identifies a `Date`.
  const byTime = new Map(Array.from(dateTexts, ([iso, kind]) => [timeOfDay(iso), kind]));
  return { ...call, dateKind: (iso) => dateTexts.get(iso) ?? byTime.get(timeOfDay(iso)) };
}

export class Press {
  private readonly compiled: Lru<Compiled>;

  constructor(
    private readonly catalog: Catalog,
    private readonly settings: Settings,
  ) {
    this.compiled = new Lru(settings.templateCache.maxBytes, settings.templateCache.ttl);
  }

  /** A version never changes, so what is kept under its number is never stale. */
  private async prepare({ templateId, template, version }: Plate, json: string) {
    const key = `${templateId} ${version}`;
    let compiled = this.compiled.get(key);
    this.settings.emit({ type: compiled ? "cacheHit" : "cacheMiss", cache: "template", template, version });
    if (!compiled) {
      const { stored, blobs } = await this.catalog.load(templateId, template, version);
      compiled = new Compiled(stored.definition, blobs, stored.dialect);
      this.compiled.set(key, compiled, compiled.size);
    }
    const data: object = JSON.parse(json);
    checkRequired(compiled.definition.required ?? [], data, template);
    const make = (options: Omit<RenderOptions, "policies">) => {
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
    return { make, digest: compiled.digest };
  }

  async fresh(plate: Plate, data: DataCopy, call: CallOptions): Promise<Uint8Array> {
    return (await this.prepare(plate, data.json)).make(optionsFor(data, call));
  }

  /** A record's data was accepted when it was issued, so nothing in it is refused now as a loss or as ambiguous. */
  async again(plate: Plate, data: object): Promise<Rendered> {
    const { make } = await this.prepare(plate, JSON.stringify(data));
    const diagnostics: Diagnostic[] = [];
    const pdf = make({ allow: "all", dateKind: () => "instant", onDiagnostic: (each) => diagnostics.push(each) });
    return { pdf, diagnostics };
  }

  async cached(plate: Plate, data: DataCopy, call: CallOptions): Promise<Uint8Array> {
    const { cache, cacheTimeout, emit } = this.settings;
    const { make, digest } = await this.prepare(plate, data.json);
    const options = optionsFor(data, call);
    if (!cache) return make(options);
    const { template, version } = plate;
    // All that decides whether the render is refused is in the key, so that a hit never skips a refusal.
    const key = sha256(`${OUTPUT_VERSION} ${digest} ${JSON.stringify([call.allow, [...data.dateTexts]])} ${data.json}`);
    const failed = (error: unknown) => {
      emit({ type: "cacheError", template, version, error });
      return "failed" as const;
    };
    const entry = await within(cacheTimeout, () => cache.get(key)).catch(failed);
    if (entry === "failed") return make(options);
    const found = entry && fromEntry(entry);
    emit({ type: found ? "cacheHit" : "cacheMiss", cache: "pdf", template, version });
    if (found) {
      for (const diagnostic of found.diagnostics) call.onDiagnostic(diagnostic);
      return found.pdf;
    }
    const diagnostics: Diagnostic[] = [];
    const onDiagnostic = (diagnostic: Diagnostic) => {
      diagnostics.push({ ...diagnostic });
      call.onDiagnostic(diagnostic);
    };
    const pdf = make({ ...options, onDiagnostic });
    await within(cacheTimeout, () => cache.set(key, toEntry({ pdf, diagnostics }))).catch(failed);
    return pdf;
  }
}
