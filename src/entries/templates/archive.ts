// Keeps issued records and their PDFs.
//
// A PDF is stored before its record, or in the same commit, so a record never points at nothing. A record is committed
// together with its index keys, which keys.ts lists. One of them is made from the reference and must not exist yet, so
// of two writers with the same reference only one succeeds, and the other returns the winner's record.
import { OctavoError, OUTPUT_VERSION } from "octavo";
import { invalid } from "../../base/check.js";
import type { Change, ObjectStore } from "./adapter-types.js";
import type { ResolvedVersion } from "./catalog.js";
import { type DataCopy, firstDifference } from "./data.js";
import { callAdapter, EMPTY_VALUE, encodeJson, type JsonStore, notFound } from "./json-store.js";
import { isId, KEYS, newId, sha256 } from "./keys.js";
import type { IssuedRecord, RecordPage } from "./types.js";

export interface StoredRecord extends IssuedRecord {
  readonly templateId: string;
  /**
   * The names under which the record's reference is reserved: the template's, and each alias that it was issued
   * through.
   */
  readonly names: readonly string[];
  /** The key of the PDF, such as "2026/03/31/<id>.pdf". */
  readonly object: string;
  /** Whether the PDF is in an object store, and not in the store. */
  readonly outside?: boolean;
}

export interface IssueRequest {
  readonly name: string;
  readonly version: number | undefined;
  readonly reference: string | undefined;
  readonly data: DataCopy;
}

export const toIssuedRecord = ({ templateId, names, object, outside, ...record }: StoredRecord): IssuedRecord => record;

const onceKeys = (names: readonly string[], reference: string | undefined) =>
  reference === undefined ? [] : names.map((name) => KEYS.once(name, reference));

/** The index entries that lead to a record, by its template and by its reference. */
function indexEntriesOf({ id, templateId, reference, names }: StoredRecord): [key: string, value: Uint8Array][] {
  const lists = [KEYS.byTemplate(templateId), ...(reference === undefined ? [] : [KEYS.byReference(reference)])];
  return [
    ...lists.map((list): [string, Uint8Array] => [list + id, EMPTY_VALUE]),
    ...onceKeys(names, reference).map((key): [string, Uint8Array] => [key, encodeJson(id)]),
  ];
}

export class Archive {
  constructor(
    private readonly storage: JsonStore,
    private readonly objects: ObjectStore | undefined,
    private readonly timeout: number,
  ) {}

  private withObjectStore<T>(work: (objects: ObjectStore, signal: AbortSignal) => Promise<T>): Promise<T> | undefined {
    const { objects } = this;
    return objects && callAdapter("objects", this.timeout, (signal) => work(objects, signal));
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

  /** The record that has this request's reference, if any. Throws `conflict` if its data or its version differs. */
  async findEarlierIssue(
    { version, reference, data }: IssueRequest,
    names: readonly string[],
  ): Promise<StoredRecord | undefined> {
    const [id] = await this.storage.readAll<string>(onceKeys(names, reference));
    const record = id === undefined ? undefined : await this.read(id);
    if (!record) return undefined;
    const field = firstDifference(record.data, data);
    const difference = field
      ? `other data: ${field} differs`
      : (version ?? record.version) !== record.version && "another version";
    if (!difference) return record;
    throw new OctavoError(
      "conflict",
      `The reference ${JSON.stringify(reference)} has been issued with ${difference}.`,
      {
        path: "reference",
        hint: `give this document a reference of its own, or use the record ${id}.`,
        details: { reference, id, field },
      },
    );
  }

  /**
   * Reserves the record's reference under one more name. A later retry through that alias then finds the record, even
   * if the alias has been pointed at another template.
   */
  async addReferenceName({ id, reference, names }: StoredRecord, name: string): Promise<void> {
    if (names.includes(name)) return;
    await this.storage.retry(async () => {
      const found = await this.storage.read<StoredRecord>(KEYS.records + id);
      const [key = ""] = onceKeys([name], reference);
      if (!found || (await this.storage.get(key))) return true;
      const value = encodeJson({ ...found.value, names: [...found.value.names, name] });
      const changes: Change[] = [
        { key: KEYS.records + id, expect: found.bytes, value },
        { key, expect: "absent", value: encodeJson(id) },
      ];
      return (await this.storage.commit(changes)) || undefined;
    });
  }

  async add(
    request: IssueRequest,
    { head, version }: ResolvedVersion,
    pdf: Uint8Array,
  ): Promise<{ record: StoredRecord; isNew: boolean }> {
    const { storage } = this;
    const { name, reference } = request;
    const data = JSON.parse(request.data.json);
    const [id, issuedAt] = [newId(), new Date().toISOString()];
    const record: StoredRecord = {
      id,
      template: head.name,
      version,
      ...(reference !== undefined && { reference }),
      data,
      outputVersion: OUTPUT_VERSION,
      sha256: sha256(pdf),
      bytes: pdf.length,
      issuedAt,
      templateId: head.id,
      names: [...new Set([name, head.name])],
      object: `${issuedAt.slice(0, 10).replaceAll("-", "/")}/${id}.pdf`,
      ...(this.objects && { outside: true }),
    };
    await this.withObjectStore((objects, signal) => objects.put(record.object, pdf, signal));
    const added = [
      ...indexEntriesOf(record),
      [KEYS.records + id, encodeJson(record)] as const,
      ...(this.objects ? [] : [[KEYS.object(record.object), pdf] as const]),
    ];
    const changes = added.map(([key, value]): Change => ({ key, expect: "absent", value }));
    changes.push({ key: KEYS.lastUse(head.id), expect: "present", value: encodeJson(id) });
    const discardPdf = () =>
      this.withObjectStore((objects, signal) => objects.delete(record.object, signal))?.catch(() => undefined);
    try {
      const winner = await storage.retry(async () => {
        // A client that lost its connection may have sent the commit twice. The second then fails, although the record
        // is stored.
        if ((await storage.commit(changes)) || (await this.read(id))) return record;
        if (await storage.get(KEYS.lastUse(head.id))) return this.findEarlierIssue(request, record.names);
        throw notFound(
          `template ${JSON.stringify(head.name)}`,
          "name",
          { template: head.name },
          "it has just been deleted.",
        );
      });
      if (winner.id !== id) await discardPdf();
      return { record: winner, isNew: winner.id === id };
    } catch (error) {
      // If the store failed, the record may be there after all, and needs its PDF.
      if (error instanceof OctavoError && error.code !== "store_failed") await discardPdf();
      throw error;
    }
  }

  /**
   * Returns `undefined` if the PDF is missing or damaged. Both places are tried, because a PDF that was issued before
   * an object store was added is still in the store.
   */
  async readPdf({ id, object, outside, sha256: hash }: StoredRecord): Promise<Uint8Array | undefined> {
    if (outside && !this.objects)
      throw invalid(
        "objects",
        `The PDF of record ${id} is in an object store.`,
        "open the templates with that as `objects`.",
      );
    const fromObjects = async () => this.withObjectStore((objects, signal) => objects.get(object, signal));
    const fromStore = () => this.storage.get(KEYS.object(object));
    // If one place fails, the other may still have the PDF. If it does not, the failure is thrown, since the PDF may
    // not be missing.
    const failures: unknown[] = [];
    for (const get of outside ? [fromObjects, fromStore] : [fromStore, fromObjects]) {
      const bytes = await get().catch((error) => void failures.push(error));
      if (bytes && sha256(bytes) === hash) return new Uint8Array(bytes);
    }
    if (failures.length > 0) throw failures[0];
    return undefined;
  }

  /** Stores a new render in place of a record's missing or damaged PDF, if it has the recorded hash. */
  async restore(record: StoredRecord, rerendered: Uint8Array | OctavoError): Promise<Uint8Array> {
    const { storage } = this;
    const { id, object, outputVersion } = record;
    if (rerendered instanceof OctavoError) {
      const summary = `The PDF of record ${id} is damaged or missing, and it cannot be rendered again: ${rerendered.summary}`;
      const otherwise = rerendered.remedies.map((each, index) =>
        index === 0 ? { ...each, text: `else ${each.text}` } : each,
      );
      const hint = [{ text: `restore ${object} from a backup` }, ...otherwise];
      throw new OctavoError("archive_damaged", summary, {
        path: "id",
        hint,
        details: { id, object },
        cause: rerendered,
      });
    }
    if (sha256(rerendered) !== record.sha256) {
      const summary = `The PDF of record ${id} is damaged or missing, and this release does not render the same bytes.`;
      const hint = `restore ${object} from a backup, or call reproduce() in a release whose OUTPUT_VERSION is ${outputVersion}.`;
      throw new OctavoError("archive_damaged", summary, { path: "id", hint, details: { id, object, outputVersion } });
    }
    const key = KEYS.object(object);
    await (this.withObjectStore((objects, signal) => objects.put(object, rerendered, signal)) ??
      storage.retry(
        async () =>
          (await storage.commit([
            { key, expect: (await storage.get(key)) ? "present" : "absent", value: rerendered },
          ])) || undefined,
      ));
    if (await this.read(id)) return rerendered;
    // The record was erased in the meantime, so its PDF must go too. `find` throws `not_found`.
    await this.deletePdf(record);
    return this.find(id).then(() => rerendered);
  }

  private async deletePdf({ object }: StoredRecord): Promise<void> {
    await this.withObjectStore((objects, signal) => objects.delete(object, signal));
    await this.storage.commit([{ key: KEYS.object(object), expect: "present", value: undefined }]);
  }

  /**
   * The PDF is deleted first. A crash then leaves a record that can be erased again, and never a PDF that has no
   * record.
   */
  async erase(id: string, force: boolean): Promise<void> {
    const record = await this.find(id);
    // With the wrong object store, the PDF would outlive the only record that leads to it.
    if (
      record.outside &&
      !force &&
      !(await this.withObjectStore((objects, signal) => objects.get(record.object, signal)))
    )
      throw notFound(
        `${record.object} to erase in ${this.objects ? "this" : "any"} object store`,
        "objects",
        { id, object: record.object },
        "open the templates with the one that it went to or, if it is gone, erase with force.",
      );
    await this.deletePdf(record);
    await this.storage.retry(async () => {
      const current = await this.storage.read<StoredRecord>(KEYS.records + id);
      if (!current) return true;
      const keys = indexEntriesOf(current.value).map(([key]) => key);
      const found = await this.storage.getAll(keys);
      const changes = keys
        .filter((_, index) => found[index])
        .map((key): Change => ({ key, expect: "present", value: undefined }));
      changes.push({ key: KEYS.records + id, expect: current.bytes, value: undefined });
      return (await this.storage.commit(changes)) || undefined;
    });
    // A concurrent `reproduce` may have rebuilt the PDF in the meantime.
    await this.deletePdf(record);
  }

  async list(
    templateId: string | undefined,
    reference: string | undefined,
    after: string,
    limit: number,
  ): Promise<RecordPage> {
    const list =
      reference !== undefined ? KEYS.byReference(reference) : templateId ? KEYS.byTemplate(templateId) : KEYS.records;
    const found: StoredRecord[] = [];
    for (let from = after, hasMore = true; hasMore && found.length <= limit; ) {
      const ids = (await this.storage.keys(list, list + from, limit + 1)).map((key) => key.slice(list.length));
      const records = await this.storage.readAll<StoredRecord>(ids.map((id) => KEYS.records + id));
      found.push(...records.filter((record) => (templateId ?? record.templateId) === record.templateId));
      [from, hasMore] = [ids.at(-1) ?? "", ids.length > limit];
    }
    return {
      records: found.slice(0, limit).map(toIssuedRecord),
      next: found.length > limit ? found[limit - 1]?.id : undefined,
    };
  }
}
