// Issued records and their PDFs. A PDF is stored before its record, or with it, so no record ever points at nothing.
import { OctavoError, OUTPUT_VERSION } from "octavo";
import { invalid } from "../../base/check.js";
import { notFound } from "./arguments.js";
import type { Choice } from "./catalog.js";
import { type DataCopy, firstDifference } from "./data.js";
import { isId, KEYS, newId, sha256 } from "./keys.js";
import type { Change, ObjectStore } from "./parts.js";
import { encoded, guarded, NOTHING, type Storage } from "./storage.js";
import type { IssuedRecord, RecordPage } from "./types.js";

export interface StoredRecord extends IssuedRecord {
  readonly templateId: string;
  /** The names under which its reference is taken: the template's, and any alias that it was issued through. */
  readonly names: readonly string[];
  readonly object: string;
  /** Whether its PDF went to an object store. */
  readonly outside?: boolean;
}

export interface Order {
  readonly name: string;
  readonly version: number | undefined;
  readonly reference: string | undefined;
  readonly data: DataCopy;
}

export const shown = ({ templateId, names, object, outside, ...record }: StoredRecord): IssuedRecord => record;

const onceKeys = (names: readonly string[], reference: string | undefined) =>
  reference === undefined ? [] : names.map((name) => KEYS.once(name, reference));

/** The keys that lead to a record. */
function entriesOf({ id, templateId, reference, names }: StoredRecord): [key: string, value: Uint8Array][] {
  const lists = [KEYS.byTemplate(templateId), ...(reference === undefined ? [] : [KEYS.byReference(reference)])];
  return [
    ...lists.map((list): [string, Uint8Array] => [list + id, NOTHING]),
    ...onceKeys(names, reference).map((key): [string, Uint8Array] => [key, encoded(id)]),
  ];
}

export class Archive {
  constructor(
    private readonly storage: Storage,
    private readonly objects: ObjectStore | undefined,
    private readonly timeout: number,
  ) {}

  private outside<T>(work: (objects: ObjectStore, signal: AbortSignal) => Promise<T>): Promise<T> | undefined {
    const { objects } = this;
    return objects && guarded("objects", this.timeout, (signal) => work(objects, signal));
  }

  private async read(id: string): Promise<StoredRecord | undefined> {
    return isId(id) ? (await this.storage.read<StoredRecord>(KEYS.records + id))?.value : undefined;
  }

  async find(id: string): Promise<StoredRecord> {
    const record = await this.read(id);
    if (record) return record;
    throw notFound(
      `record ${JSON.stringify(id)}`,
      "id",
      { id },
      isId(id)
        ? "it may have been erased."
        : "pass the id that issue() returned, or find it with records({ reference }).",
    );
  }

  /** The record that this order made before, if any. */
  async earlier({ version, reference, data }: Order, names: readonly string[]): Promise<StoredRecord | undefined> {
    const [id] = await this.storage.readAll<string>(onceKeys(names, reference));
    const record = id === undefined ? undefined : await this.read(id);
    if (!record) return undefined;
    const field = firstDifference(record.data, data);
    const differs = field
      ? `other data: ${field} differs`
      : (version ?? record.version) !== record.version && "another version";
    if (!differs) return record;
    throw new OctavoError("conflict", `The reference ${JSON.stringify(reference)} has been issued with ${differs}.`, {
      path: "reference",
      hint: `give this document a reference of its own, or use the record ${id}.`,
      details: { reference, id, field },
    });
  }

  /** A retry by another name is a retry by that name from then on, wherever the name may come to point. */
  async remember({ id, reference, names }: StoredRecord, name: string): Promise<void> {
    if (names.includes(name)) return;
    await this.storage.retry(async () => {
      const found = await this.storage.read<StoredRecord>(KEYS.records + id);
      const [key = ""] = onceKeys([name], reference);
      if (!found || (await this.storage.get(key))) return true;
      const value = encoded({ ...found.value, names: [...found.value.names, name] });
      const changes: Change[] = [
        { key: KEYS.records + id, expect: found.bytes, value },
        { key, expect: "absent", value: encoded(id) },
      ];
      return (await this.storage.commit(changes)) || undefined;
    });
  }

  async add(
    order: Order,
    { head, version }: Choice,
    pdf: Uint8Array,
  ): Promise<{ record: StoredRecord; isNew: boolean }> {
    const { storage } = this;
    const { name, reference } = order;
    const data = JSON.parse(order.data.json);
    const [id, issuedAt] = [newId(), new Date().toISOString()];
    const record: StoredRecord = {
      ...{ id, template: head.name, version, ...(reference !== undefined && { reference }), data },
      ...{ outputVersion: OUTPUT_VERSION, sha256: sha256(pdf), bytes: pdf.length, issuedAt },
      ...{
        templateId: head.id,
        names: [...new Set([name, head.name])],
        object: `${issuedAt.slice(0, 10).replaceAll("-", "/")}/${id}.pdf`,
        ...(this.objects && { outside: true }),
      },
    };
    await this.outside((objects, signal) => objects.put(record.object, pdf, signal));
    const added = [
      ...entriesOf(record),
      [KEYS.records + id, encoded(record)] as const,
      ...(this.objects ? [] : [[KEYS.object(record.object), pdf] as const]),
    ];
    const changes = added.map(([key, value]): Change => ({ key, expect: "absent", value }));
    changes.push({ key: KEYS.lastUse(head.id), expect: "present", value: encoded(id) });
    const discard = () =>
      this.outside((objects, signal) => objects.delete(record.object, signal))?.catch(() => undefined);
    try {
      const winner = await storage.retry(async () => {
        // A client that lost its connection may have sent the commit twice.
        if ((await storage.commit(changes)) || (await this.read(id))) return record;
        if (await storage.get(KEYS.lastUse(head.id))) return this.earlier(order, record.names);
        throw notFound(
          `template ${JSON.stringify(head.name)}`,
          "name",
          { template: head.name },
          "it has just been deleted.",
        );
      });
      if (winner.id !== id) await discard();
      return { record: winner, isNew: winner.id === id };
    } catch (error) {
      // If the store failed, the record may be there after all, and needs its PDF.
      if (error instanceof OctavoError && error.code !== "store_failed") await discard();
      throw error;
    }
  }

  /** Undefined if it is missing or damaged. One from before there was an object store is still in the store. */
  async pdfOf({ id, object, outside, sha256: hash }: StoredRecord): Promise<Uint8Array | undefined> {
    if (outside && !this.objects)
      throw invalid(
        "objects",
        `The PDF of record ${id} is in an object store.`,
        "open the templates with that as `objects`.",
      );
    const fromObjects = async () => this.outside((objects, signal) => objects.get(object, signal));
    const fromStore = () => this.storage.get(KEYS.object(object));
    // A place that fails must not hide a PDF that the other has. Nor may its failure pass for a missing PDF.
    const failures: unknown[] = [];
    for (const get of outside ? [fromObjects, fromStore] : [fromStore, fromObjects]) {
      const bytes = await get().catch((error) => void failures.push(error));
      if (bytes && sha256(bytes) === hash) return new Uint8Array(bytes);
    }
    if (failures.length > 0) throw failures[0];
    return undefined;
  }

  /** Puts a fresh render in place of a record's PDF, if it is the same. */
  async restore(record: StoredRecord, fresh: Uint8Array | OctavoError): Promise<Uint8Array> {
    const { storage } = this;
    const { id, object, outputVersion } = record;
    if (fresh instanceof OctavoError) {
      const summary = `The PDF of record ${id} is damaged or missing, and it cannot be rendered again: ${fresh.summary}`;
      const hint = `restore ${object} from a backup, or else ${fresh.hint}`;
      throw new OctavoError("archive_damaged", summary, { path: "id", hint, details: { id, object }, cause: fresh });
    }
    if (sha256(fresh) !== record.sha256) {
      const summary = `The PDF of record ${id} is damaged or missing, and this release does not render the same bytes.`;
      const hint = `restore ${object} from a backup, or call reproduce() in a release whose OUTPUT_VERSION is ${outputVersion}.`;
      throw new OctavoError("archive_damaged", summary, { path: "id", hint, details: { id, object, outputVersion } });
    }
    const key = KEYS.object(object);
    await (this.outside((objects, signal) => objects.put(object, fresh, signal)) ??
      storage.retry(
        async () =>
          (await storage.commit([{ key, expect: (await storage.get(key)) ? "present" : "absent", value: fresh }])) ||
          undefined,
      ));
    if (await this.read(id)) return fresh;
    // It was erased meanwhile, and must stay so.
    await this.dropPdf(record);
    return this.find(id).then(() => fresh);
  }

  private async dropPdf({ object }: StoredRecord): Promise<void> {
    await this.outside((objects, signal) => objects.delete(object, signal));
    await this.storage.commit([{ key: KEYS.object(object), expect: "present", value: undefined }]);
  }

  /** The PDF goes first, so that a crash leaves a record to erase again, and never a PDF that nothing leads to. */
  async erase(id: string, force: boolean): Promise<void> {
    const record = await this.find(id);
    // With the wrong object store, the PDF would outlive the only record that leads to it.
    if (record.outside && !force && !(await this.outside((objects, signal) => objects.get(record.object, signal))))
      throw notFound(
        `${record.object} to erase in ${this.objects ? "this" : "any"} object store`,
        "objects",
        { id, object: record.object },
        "open the templates with the one that it went to or, if it is gone, erase with force.",
      );
    await this.dropPdf(record);
    await this.storage.retry(async () => {
      const now = await this.storage.read<StoredRecord>(KEYS.records + id);
      if (!now) return true;
      const keys = entriesOf(now.value).map(([key]) => key);
      const found = await this.storage.getAll(keys);
      const changes = keys
        .filter((_, index) => found[index])
        .map((key): Change => ({ key, expect: "present", value: undefined }));
      changes.push({ key: KEYS.records + id, expect: now.bytes, value: undefined });
      return (await this.storage.commit(changes)) || undefined;
    });
    // A reader may have rebuilt it in between.
    await this.dropPdf(record);
  }

  async page(
    templateId: string | undefined,
    reference: string | undefined,
    after: string,
    limit: number,
  ): Promise<RecordPage> {
    const list =
      reference !== undefined ? KEYS.byReference(reference) : templateId ? KEYS.byTemplate(templateId) : KEYS.records;
    const found: StoredRecord[] = [];
    for (let from = after, isOpen = true; isOpen && found.length <= limit; ) {
      const ids = (await this.storage.keys(list, list + from, limit + 1)).map((key) => key.slice(list.length));
      const records = await this.storage.readAll<StoredRecord>(ids.map((id) => KEYS.records + id));
      found.push(...records.filter((record) => (templateId ?? record.templateId) === record.templateId));
      [from, isOpen] = [ids.at(-1) ?? "", ids.length > limit];
    }
    return { records: found.slice(0, limit).map(shown), next: found.length > limit ? found[limit - 1]?.id : undefined };
  }
}
