import { type Diagnostic, OctavoError } from "octavo";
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
  name as someName,
  string,
} from "../../base/check.js";
import { warnOnConsole } from "../../base/console-warning.js";
import { Archive, type StoredRecord, shown } from "./archive.js";
import { plainName, versionNumber } from "./arguments.js";
import { Catalog, type Choice, summaryOf } from "./catalog.js";
import { Compiled } from "./compiled.js";
import { copyData, refuseInexact } from "./data.js";
import {
  type Blobs,
  type Definition,
  DIALECT,
  define,
  hashesIn,
  optionsOf,
  type TemplateOptions,
} from "./definition.js";
import { isId, sha256 } from "./keys.js";
import { type CallOptions, type Plate, Press, type Rendered } from "./renderer.js";
import { type OpenOptions, type Settings, settingsOf } from "./settings.js";
import { Storage } from "./storage.js";
import { tryWithoutData } from "./trial.js";
import type { Alias, IssuedRecord, RecordPage, RecordQuery, Template, TemplateVersion, Verification } from "./types.js";

interface AtVersion {
  /** By default the active one. */
  readonly version?: number;
}

export interface TemplateRenderOptions extends AtVersion {
  /** Hears each diagnostic. Without it, the first warning of each type goes to `console.warn`. */
  readonly onDiagnostic?: (diagnostic: Diagnostic) => void;
  /** Types of diagnostic that may lose content in this call, beside those that the version allows. */
  readonly allow?: readonly Diagnostic["type"][];
}

export interface IssueOptions extends TemplateRenderOptions {
  /** Your own name for the document, which makes a retry safe. */
  readonly reference?: string;
}

const cursor: Check<string> = (value, path) => {
  if (typeof value === "string" && isId(value)) return value;
  throw mismatch(path, "the `next` of a page", value);
};

const atVersion = fields("the options", { version: versionNumber });
const RENDER_OPTIONS = { version: versionNumber, onDiagnostic: callback, allow: listOf(someName) };
const renderOptions = fields("render()", RENDER_OPTIONS);
const issueOptions = fields("issue()", { ...RENDER_OPTIONS, reference: plainName });
const eraseOptions = fields("erase()", { force: boolean });
const recordQuery = fields("records()", {
  template: plainName,
  reference: plainName,
  limit: integerFrom(1, 1000),
  after: cursor,
});

function callOptions({ allow = [], onDiagnostic = warnOnConsole }: TemplateRenderOptions): CallOptions {
  return { allow, onDiagnostic: (diagnostic) => callBack("onDiagnostic", () => onDiagnostic(diagnostic)) };
}

const plateOf = ({ head, version }: Choice): Plate => ({ templateId: head.id, template: head.name, version });

/** Versioned templates, and the archive of what was issued from them. Wherever a template is named, an alias will do. */
export class Templates {
  readonly #settings: Settings;
  readonly #catalog: Catalog;
  readonly #archive: Archive;
  readonly #press: Press;
  readonly #running = new Set<Promise<unknown>>();
  #closing: Promise<void> | undefined;

  private constructor(settings: Settings, storage: Storage) {
    this.#settings = settings;
    this.#catalog = new Catalog(storage);
    this.#archive = new Archive(storage, settings.objects, settings.storeTimeout);
    this.#press = new Press(this.#catalog, settings);
  }

  static async open(options: OpenOptions): Promise<Templates> {
    const settings = settingsOf(options);
    const storage = new Storage(settings.store, settings.storeTimeout);
    const templates = new Templates(settings, storage);
    try {
      await templates.#run("open", () => storage.checkFormat());
    } catch (error) {
      await templates.close().catch(() => undefined);
      throw error;
    }
    return templates;
  }

  /** `work` starts at once, so that it has copied its arguments before the caller can change them. */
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

  #pick(name: string, options?: AtVersion): Promise<Choice> {
    return this.#catalog.pick(plainName(name, "name"), atVersion(options, "").version);
  }

  /** Checks a template, adds it as the next version of its name, and makes it the active one. */
  create(name: string, body: string | Uint8Array, options?: TemplateOptions): Promise<TemplateVersion> {
    return this.#run("create", () => {
      const { definition, blobs } = define(body, options);
      return this.#add(plainName(name, "name"), definition, blobs);
    });
  }

  /** As `create`, with the active version's options where `changes` has none. `files` are added to those it has. */
  revise(name: string, body: string | Uint8Array, changes?: TemplateOptions): Promise<TemplateVersion> {
    return this.#run("revise", async () => {
      const changed = define(body, changes);
      const { head, version } = await this.#pick(name);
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

  #add(name: string, definition: Definition, blobs: Blobs): Promise<TemplateVersion> {
    const compiled = new Compiled(definition, blobs, DIALECT);
    compiled.check();
    tryWithoutData(compiled, this.#settings.policies);
    return this.#catalog.create(name, definition, blobs);
  }

  get(name: string, options?: AtVersion): Promise<Template> {
    return this.#run("get", async () => {
      const { head, version } = await this.#pick(name, options);
      const { stored, blobs } = await this.#catalog.load(head.id, head.name, version);
      const { body, format = "markdown", required = [] } = stored.definition;
      // With the currency stated, these options mean the same to `create` as they do in the version's own dialect.
      const assumesDollars =
        stored.dialect === undefined &&
        new Compiled(stored.definition, blobs).scripts.some((each) => each.assumesDollars);
      const stated = { ...optionsOf(stored.definition, blobs), ...(assumesDollars && { currency: "USD" }) };
      return { ...summaryOf(head, stored), body, format, required, options: stated };
    });
  }

  /** The active version of each template, by name. */
  list(): Promise<TemplateVersion[]> {
    return this.#run("list", () => this.#catalog.list());
  }

  /** The newest first. */
  versions(name: string): Promise<TemplateVersion[]> {
    return this.#run("versions", () => this.#catalog.versions(plainName(name, "name")));
  }

  activate(name: string, version: number): Promise<TemplateVersion> {
    return this.#run("activate", () =>
      this.#catalog.activate(plainName(name, "name"), versionNumber(version, "version")),
    );
  }

  /** Points `name` at a template, or with `version` at one version of it. */
  alias(name: string, template: string, options?: AtVersion): Promise<Alias> {
    return this.#run("alias", () =>
      this.#catalog.alias(plainName(name, "name"), plainName(template, "template"), atVersion(options, "").version),
    );
  }

  aliases(): Promise<Alias[]> {
    return this.#run("aliases", () => this.#catalog.aliases());
  }

  /** An alias, or a template with all its versions, unless records or aliases need it. */
  delete(name: string): Promise<void> {
    return this.#run("delete", () => this.#catalog.delete(plainName(name, "name")));
  }

  /** A PDF that is not recorded. */
  render(name: string, data: object = {}, options?: TemplateRenderOptions): Promise<Uint8Array> {
    return this.#run("render", async () => {
      const { version, ...call } = renderOptions(options, "");
      const copy = copyData(data, "data");
      refuseInexact(copy);
      return this.#press.cached(plateOf(await this.#pick(name, { version })), copy, callOptions(call));
    });
  }

  /** Renders and records a PDF. For a `reference` that this template has issued with the same data, it gives that record. */
  issue(name: string, data: object = {}, options?: IssueOptions): Promise<IssuedRecord> {
    return this.#run("issue", async () => {
      const { version, reference, ...call } = issueOptions(options, "");
      const order = { name, version, reference, data: copyData(data, "data") };
      const choice = await this.#pick(name, { version });
      const earlier = await this.#archive.earlier(order, [name, choice.head.name]);
      if (earlier) return this.#archive.remember(earlier, name).then(() => shown(earlier));
      refuseInexact(order.data);
      const pdf = await this.#press.fresh(plateOf(choice), order.data, callOptions(call));
      const { record, isNew } = await this.#archive.add(order, choice, pdf);
      if (isNew) this.#settings.emit({ type: "issued", record: shown(record) });
      return shown(record);
    });
  }

  record(id: string): Promise<IssuedRecord> {
    return this.#run("record", async () => shown(await this.#archive.find(string(id, "id"))));
  }

  records(query?: RecordQuery): Promise<RecordPage> {
    return this.#run("records", async () => {
      const { template, reference, after = "", limit = 50 } = recordQuery(query, "");
      const templateId = template === undefined ? undefined : (await this.#pick(template)).head.id;
      return this.#archive.page(templateId, reference, after, limit);
    });
  }

  /** An error if this release cannot render the record at all. A store that fails says nothing of that. */
  #again(record: StoredRecord): Promise<Rendered | OctavoError> {
    return this.#press.again(record, record.data).catch((error) => {
      if (error instanceof OctavoError && !/^(store_failed|timeout|missing_package)$/.test(error.code)) return error;
      throw error;
    });
  }

  async #rebuild(record: StoredRecord, fresh: Rendered | OctavoError): Promise<Uint8Array> {
    const pdf = await this.#archive.restore(record, fresh instanceof OctavoError ? fresh : fresh.pdf);
    this.#settings.emit({ type: "rebuilt", record: shown(record) });
    return pdf;
  }

  /** The very bytes that were issued. */
  reproduce(id: string): Promise<Uint8Array> {
    return this.#run("reproduce", async () => {
      const record = await this.#archive.find(string(id, "id"));
      return (await this.#archive.pdfOf(record)) ?? this.#rebuild(record, await this.#again(record));
    });
  }

  /** Checks the stored PDF against its hash, and against a fresh render. */
  verify(id: string): Promise<Verification> {
    return this.#run("verify", async () => {
      const record = await this.#archive.find(string(id, "id"));
      const [stored, fresh] = [await this.#archive.pdfOf(record), await this.#again(record)];
      if (!stored) await this.#rebuild(record, fresh);
      const checked = { id, sha256: record.sha256, stored: stored ? "intact" : "rebuilt" } as const;
      if (fresh instanceof OctavoError) return { ...checked, matches: false, error: fresh };
      const losses = fresh.diagnostics.filter(({ losesContent }) => losesContent);
      return { ...checked, matches: sha256(fresh.pdf) === record.sha256, ...(losses.length > 0 && { losses }) };
    });
  }

  /** Deletes a record, its data and its PDF for good. Its reference is then free. `force` goes on though the object store lacks the PDF. */
  erase(id: string, options?: { readonly force?: boolean }): Promise<void> {
    return this.#run("erase", () => this.#archive.erase(string(id, "id"), eraseOptions(options, "").force ?? false));
  }

  /** Waits for the calls that are under way. A pool or a client of yours stays open. */
  close(): Promise<void> {
    const { store, objects, cache } = this.#settings;
    this.#closing ??= Promise.allSettled(this.#running).then(async () => {
      await Promise.all([store.close?.(), objects?.close?.(), cache?.close?.()]);
    });
    return this.#closing;
  }
}
