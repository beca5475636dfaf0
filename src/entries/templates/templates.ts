// The public class of "octavo/templates". It checks arguments, and leaves the work to three others: `Catalog` stores
// templates, `TemplateRenderer` makes PDFs, and `Archive` stores what was issued.
import { type Diagnostic, type ErrorCode, OctavoError } from "octavo";
import { callBack } from "../../base/callback.js";
import {
  boolean,
  type Check,
  callback,
  fields,
  integerFrom,
  invalid,
  listOf,
  mismatch,
  name as nonEmptyString,
  string,
} from "../../base/check.js";
import { warnOnConsole } from "../../base/console-warning.js";
import { Archive, type StoredRecord, toIssuedRecord } from "./archive.js";
import { Catalog, type ResolvedVersion, summaryOf } from "./catalog.js";
import { CompiledTemplate } from "./compiled.js";
import { copyData, refuseInexact } from "./data.js";
import {
  DIALECT,
  type FilesByHash,
  hashesIn,
  optionsOf,
  parseDefinition,
  type TemplateDefinition,
  type TemplateOptions,
} from "./definition.js";
import { dryRun } from "./dry-run.js";
import { JsonStore } from "./json-store.js";
import { isId, sha256 } from "./keys.js";
import { type CallOptions, type RenderedPdf, TemplateRenderer, type VersionRef } from "./renderer.js";
import { type OpenOptions, settingsOf, type TemplatesSettings } from "./settings.js";
import type { Alias, IssuedRecord, RecordPage, RecordQuery, Template, TemplateVersion, Verification } from "./types.js";

export interface VersionOption {
  /** The version to use. The default is the active one. */
  readonly version?: number;
}

export interface TemplateRenderOptions extends VersionOption {
  /** Called with each diagnostic. Without it, the first warning of each type goes to `console.warn`. */
  readonly onDiagnostic?: (diagnostic: Diagnostic) => void;
  /** Types of diagnostic that may lose content in this call, in addition to those that the version allows. */
  readonly allow?: readonly Diagnostic["type"][];
}

export interface IssueOptions extends TemplateRenderOptions {
  /**
   * Your own name for the document, such as an order number. Issuing it again returns the same record, so a retry is
   * safe.
   */
  readonly reference?: string;
}

/** These errors say nothing about whether a record can be rendered. */
const ENVIRONMENT_FAILURES: readonly ErrorCode[] = ["store_failed", "timeout", "missing_package"];

const MAX_NAME_LENGTH = 500;

/**
 * A name may be any text, except one with a lone surrogate. UTF-8 replaces that, so two different names could get the
 * same key.
 */
const storedName: Check<string> = (value, path) => {
  if (typeof value === "string" && value !== "" && value.length <= MAX_NAME_LENGTH && !/[\ud800-\udfff]/u.test(value))
    return value;
  throw mismatch(path, `a string of 1 to ${MAX_NAME_LENGTH} characters`, value);
};

const versionNumber = integerFrom(1, 2 ** 31);

const cursor: Check<string> = (value, path) => {
  if (typeof value === "string" && isId(value)) return value;
  throw mismatch(path, "the `next` of a page", value);
};

const versionOption = fields("the options", { version: versionNumber });
const RENDER_OPTIONS = { version: versionNumber, onDiagnostic: callback, allow: listOf(nonEmptyString) };
const renderOptions = fields("render()", RENDER_OPTIONS);
const issueOptions = fields("issue()", { ...RENDER_OPTIONS, reference: storedName });
const eraseOptions = fields("erase()", { force: boolean });
const recordQuery = fields("records()", {
  template: storedName,
  reference: storedName,
  limit: integerFrom(1, 1000),
  after: cursor,
});

function callOptions({ allow = [], onDiagnostic = warnOnConsole }: TemplateRenderOptions): CallOptions {
  return { allow, onDiagnostic: (diagnostic) => callBack("onDiagnostic", () => onDiagnostic(diagnostic)) };
}

const versionRefOf = ({ head, version }: ResolvedVersion): VersionRef => ({
  templateId: head.id,
  template: head.name,
  version,
});

/**
 * Versioned templates, and the archive of the PDFs that were issued from them. An alias may be used in place of a
 * template's name.
 */
export class Templates {
  readonly #settings: TemplatesSettings;
  readonly #catalog: Catalog;
  readonly #archive: Archive;
  readonly #renderer: TemplateRenderer;
  readonly #running = new Set<Promise<unknown>>();
  #closing: Promise<void> | undefined;

  private constructor(settings: TemplatesSettings, storage: JsonStore) {
    this.#settings = settings;
    this.#catalog = new Catalog(storage);
    this.#archive = new Archive(storage, settings.objects, settings.storeTimeout);
    this.#renderer = new TemplateRenderer(this.#catalog, settings);
  }

  static async open(options: OpenOptions): Promise<Templates> {
    const settings = settingsOf(options);
    const storage = new JsonStore(settings.store, settings.storeTimeout);
    const templates = new Templates(settings, storage);
    try {
      await templates.#run("open", () => storage.checkFormat());
    } catch (error) {
      await templates.close().catch(() => undefined);
      throw error;
    }
    return templates;
  }

  /**
   * Runs a public call, so that `close` waits for it and its failure is an event. `work` starts synchronously, so that
   * it copies its arguments before the caller can change them.
   */
  async #run<T>(operation: string, work: () => Promise<T>): Promise<T> {
    if (this.#closing) throw invalid(operation, "These templates have been closed.", "open them again.");
    const running = (async () => work())();
    this.#running.add(running);
    try {
      return await running;
    } catch (error) {
      this.#settings.emit({ type: "failure", operation, error });
      throw error;
    } finally {
      this.#running.delete(running);
    }
  }

  #resolveVersion(name: string, options?: VersionOption): Promise<ResolvedVersion> {
    return this.#catalog.resolveVersion(storedName(name, "name"), versionOption(options, "").version);
  }

  /** Checks a template, adds it as the next version of its name, and makes it the active one. */
  create(name: string, body: string | Uint8Array, options?: TemplateOptions): Promise<TemplateVersion> {
    return this.#run("create", () => {
      const { definition, blobs } = parseDefinition(body, options);
      return this.#add(storedName(name, "name"), definition, blobs);
    });
  }

  /**
   * Like `create`, but an option that `changes` leaves out is taken from the active version. `files` are added to that
   * version's files.
   */
  revise(name: string, body: string | Uint8Array, changes?: TemplateOptions): Promise<TemplateVersion> {
    return this.#run("revise", async () => {
      const changed = parseDefinition(body, changes);
      const { head, version } = await this.#resolveVersion(name);
      const { stored, blobs } = await this.#catalog.load(head.id, head.name, version);
      const [{ comment, ...old }, { files }] = [stored.definition, changed.definition];
      const definition = { ...old, ...changed.definition, ...(files && { files: { ...old.files, ...files } }) };
      const needed = new Set(hashesIn(definition));
      return this.#add(
        head.name,
        definition,
        new Map([...blobs, ...changed.blobs].filter(([hash]) => needed.has(hash))),
      );
    });
  }

  #add(name: string, definition: TemplateDefinition, blobs: FilesByHash): Promise<TemplateVersion> {
    const compiled = new CompiledTemplate(definition, blobs, DIALECT);
    compiled.check();
    dryRun(compiled, this.#settings.policies);
    return this.#catalog.create(name, definition, blobs);
  }

  /** Returns one version of a template, with its body and options. */
  get(name: string, options?: VersionOption): Promise<Template> {
    return this.#run("get", async () => {
      const { head, version } = await this.#resolveVersion(name, options);
      const { stored, blobs } = await this.#catalog.load(head.id, head.name, version);
      const { body, format = "markdown", required = [] } = stored.definition;
      // A version of dialect 1 may print US dollars without naming a currency. Naming it keeps that meaning if these
      // options are passed to `create`.
      const assumesDollars =
        stored.dialect === undefined &&
        new CompiledTemplate(stored.definition, blobs).scripts.some((each) => each.assumesDollars);
      const templateOptions = { ...optionsOf(stored.definition, blobs), ...(assumesDollars && { currency: "USD" }) };
      return { ...summaryOf(head, stored), body, format, required, options: templateOptions };
    });
  }

  /** Lists the active version of each template, sorted by name. */
  list(): Promise<TemplateVersion[]> {
    return this.#run("list", () => this.#catalog.list());
  }

  /** Lists the versions of a template, newest first. */
  versions(name: string): Promise<TemplateVersion[]> {
    return this.#run("versions", () => this.#catalog.versions(storedName(name, "name")));
  }

  /** Makes this version the one that is used when a call names no version. */
  activate(name: string, version: number): Promise<TemplateVersion> {
    return this.#run("activate", () =>
      this.#catalog.activate(storedName(name, "name"), versionNumber(version, "version")),
    );
  }

  /** Points `name` at a template, or with `version` at one version of it. */
  alias(name: string, template: string, options?: VersionOption): Promise<Alias> {
    return this.#run("alias", () =>
      this.#catalog.alias(
        storedName(name, "name"),
        storedName(template, "template"),
        versionOption(options, "").version,
      ),
    );
  }

  /** Lists the aliases, sorted by name. */
  aliases(): Promise<Alias[]> {
    return this.#run("aliases", () => this.#catalog.aliases());
  }

  /**
   * Deletes an alias, or a template with all its versions. A template that has records or aliases is refused with
   * `template_in_use`.
   */
  delete(name: string): Promise<void> {
    return this.#run("delete", () => this.#catalog.delete(storedName(name, "name")));
  }

  /** Renders a PDF without recording it. */
  render(name: string, data: object = {}, options?: TemplateRenderOptions): Promise<Uint8Array> {
    return this.#run("render", async () => {
      const { version, ...call } = renderOptions(options, "");
      const copy = copyData(data, "data");
      refuseInexact(copy);
      return this.#renderer.renderWithCache(
        versionRefOf(await this.#resolveVersion(name, { version })),
        copy,
        callOptions(call),
      );
    });
  }

  /**
   * Renders a PDF and records it. If this template has already issued the `reference` with the same data, it returns
   * that record.
   */
  issue(name: string, data: object = {}, options?: IssueOptions): Promise<IssuedRecord> {
    return this.#run("issue", async () => {
      const { version, reference, ...call } = issueOptions(options, "");
      const request = { name, version, reference, data: copyData(data, "data") };
      const resolved = await this.#resolveVersion(name, { version });
      const earlier = await this.#archive.findEarlierIssue(request, [name, resolved.head.name]);
      if (earlier) return this.#archive.addReferenceName(earlier, name).then(() => toIssuedRecord(earlier));
      refuseInexact(request.data);
      const pdf = await this.#renderer.render(versionRefOf(resolved), request.data, callOptions(call));
      const { record, isNew } = await this.#archive.add(request, resolved, pdf);
      if (isNew) this.#settings.emit({ type: "issued", record: toIssuedRecord(record) });
      return toIssuedRecord(record);
    });
  }

  /** Returns the record with this id. */
  record(id: string): Promise<IssuedRecord> {
    return this.#run("record", async () => toIssuedRecord(await this.#archive.find(string(id, "id"))));
  }

  /** Lists records, oldest first, one page at a time. */
  records(query?: RecordQuery): Promise<RecordPage> {
    return this.#run("records", async () => {
      const { template, reference, after = "", limit = 50 } = recordQuery(query, "");
      const templateId = template === undefined ? undefined : (await this.#resolveVersion(template)).head.id;
      return this.#archive.list(templateId, reference, after, limit);
    });
  }

  /**
   * Returns the error if this release cannot render the record at all. A failure of the store or the machine is thrown.
   */
  #tryRerender(record: StoredRecord): Promise<RenderedPdf | OctavoError> {
    return this.#renderer.renderRecord(record, record.data).catch((error) => {
      if (error instanceof OctavoError && !ENVIRONMENT_FAILURES.includes(error.code)) return error;
      throw error;
    });
  }

  async #rebuild(record: StoredRecord, rerendered: RenderedPdf | OctavoError): Promise<Uint8Array> {
    const pdf = await this.#archive.restore(record, rerendered instanceof OctavoError ? rerendered : rerendered.pdf);
    this.#settings.emit({ type: "rebuilt", record: toIssuedRecord(record) });
    return pdf;
  }

  /** Returns exactly the bytes that were issued. A PDF that is missing or damaged is rendered again and put back. */
  reproduce(id: string): Promise<Uint8Array> {
    return this.#run("reproduce", async () => {
      const record = await this.#archive.find(string(id, "id"));
      return (await this.#archive.readPdf(record)) ?? this.#rebuild(record, await this.#tryRerender(record));
    });
  }

  /** Checks the stored PDF against its hash, and against a fresh render. */
  verify(id: string): Promise<Verification> {
    return this.#run("verify", async () => {
      const record = await this.#archive.find(string(id, "id"));
      const [stored, rerendered] = [await this.#archive.readPdf(record), await this.#tryRerender(record)];
      if (!stored) await this.#rebuild(record, rerendered);
      const checked = { id, sha256: record.sha256, stored: stored ? "intact" : "rebuilt" } as const;
      if (rerendered instanceof OctavoError) return { ...checked, matches: false, error: rerendered };
      const losses = rerendered.diagnostics.filter(({ losesContent }) => losesContent);
      return { ...checked, matches: sha256(rerendered.pdf) === record.sha256, ...(losses.length > 0 && { losses }) };
    });
  }

  /**
   * Permanently deletes a record, its data and its PDF. Its reference can then be used again. With `force`, it does so
   * even if the object store does not have the PDF.
   */
  erase(id: string, options?: { readonly force?: boolean }): Promise<void> {
    return this.#run("erase", () => this.#archive.erase(string(id, "id"), eraseOptions(options, "").force ?? false));
  }

  /**
   * Waits for running calls, and then closes what the adapters opened. A pool or a client that you passed in stays
   * open.
   */
  close(): Promise<void> {
    const { store, objects, cache } = this.#settings;
    this.#closing ??= Promise.allSettled(this.#running).then(async () => {
      await Promise.all([store.close?.(), objects?.close?.(), cache?.close?.()]);
    });
    return this.#closing;
  }
}
