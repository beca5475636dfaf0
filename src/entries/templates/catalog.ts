// Keeps templates, their versions and their aliases in a store.
//
// A name leads to a template's head or to an alias. Versions and files are stored under the template's id, and never
// change. There are no locks: each change is one commit that expects the head that it read, and is tried again if
// another writer changed that first.
import { OctavoError } from "octavo";
import { didYouMean } from "../../base/suggest.js";
import type { Change } from "./adapter-types.js";
import { DIALECT, type FilesByHash, hashesIn, type TemplateDefinition } from "./definition.js";
import { archiveDamaged, EMPTY_VALUE, encodeJson, type JsonStore, notFound, type StoredValue } from "./json-store.js";
import { KEYS, newId, sha256 } from "./keys.js";
import type { Alias, TemplateVersion } from "./types.js";

/** The part of a template that changes. The active version is one field here, so there is always exactly one. */
export interface TemplateHead {
  readonly name: string;
  /** A template that is deleted and created again gets a new id. */
  readonly id: string;
  readonly latest: number;
  readonly active: number;
}

export interface StoredVersion {
  readonly id: string;
  readonly version: number;
  readonly createdAt: string;
  readonly definition: TemplateDefinition;
  /** See `DIALECT`. A version that has none has dialect 1. */
  readonly dialect?: number;
}

/** The version that a name, an alias or an option `version` leads to. */
export interface ResolvedVersion {
  readonly head: TemplateHead;
  readonly version: number;
}

const isAlias = (entry: TemplateHead | Alias): entry is Alias => "template" in entry;
const quote = (name: string) => JSON.stringify(name);
const byName = (a: { name: string }, b: { name: string }) => (a.name < b.name ? -1 : 1);

export function summaryOf(
  { name, active }: TemplateHead,
  { version, createdAt, definition: { comment } }: StoredVersion,
): TemplateVersion {
  return { name, version, active: version === active, createdAt, ...(comment !== undefined && { comment }) };
}

function nameTaken(name: string, by: string, hint: string): OctavoError {
  return new OctavoError("conflict", `${quote(name)} is the name of ${by}.`, {
    path: "name",
    hint,
    details: { name },
  });
}

export class Catalog {
  constructor(private readonly storage: JsonStore) {}

  private readEntry(name: string): Promise<StoredValue<TemplateHead | Alias> | undefined> {
    return this.storage.read(KEYS.name(name));
  }

  private async readEntries(): Promise<(TemplateHead | Alias)[]> {
    return (await this.storage.readAll<TemplateHead | Alias>(await this.storage.allKeys(KEYS.names))).sort(byName);
  }

  private async unknownTemplate(name: string): Promise<OctavoError> {
    const firstEntries = await this.storage.readAll<TemplateHead | Alias>(await this.storage.keys(KEYS.names, "", 200));
    const names = firstEntries.map((each) => each.name);
    return notFound(
      `template ${quote(name)}`,
      "name",
      { template: name },
      didYouMean(name, names) ?? "create it first.",
    );
  }

  /** Reads the head of the template that has this name, or that this alias points at. */
  private async resolveName(
    name: string,
  ): Promise<StoredValue<TemplateHead> & { readonly aliasVersion: number | undefined }> {
    const first = await this.readEntry(name);
    const alias = first && isAlias(first.value) ? first.value : undefined;
    const found = alias ? await this.readEntry(alias.template) : first;
    if (!found || isAlias(found.value)) throw await this.unknownTemplate(alias?.template ?? name);
    return { value: found.value, bytes: found.bytes, aliasVersion: alias?.version };
  }

  private checkVersion({ name, latest }: TemplateHead, version: number): number {
    if (version <= latest) return version;
    throw notFound(
      `version ${version} of ${quote(name)}`,
      "version",
      { template: name, version },
      `use one from 1 to ${latest}.`,
    );
  }

  /** The head is read on every call, so that no process goes on using a version that is no longer active. */
  async resolveVersion(name: string, version: number | undefined): Promise<ResolvedVersion> {
    const { value: head, aliasVersion } = await this.resolveName(name);
    return { head, version: this.checkVersion(head, version ?? aliasVersion ?? head.active) };
  }

  async load(template: string, name: string, version: number): Promise<{ stored: StoredVersion; blobs: FilesByHash }> {
    const stored = (await this.storage.read<StoredVersion>(KEYS.version(template, version)))?.value;
    if (!stored)
      throw notFound(
        `version ${version} of ${quote(name)}`,
        "version",
        { template: name, version },
        "it has been deleted.",
      );
    const hashes = hashesIn(stored.definition);
    const found = await this.storage.getAll(hashes.map((hash) => KEYS.files(template) + hash));
    const blobs = hashes.map((hash, index) => {
      const bytes = found[index];
      if (bytes && sha256(bytes) === hash) return [hash, new Uint8Array(bytes)] as const;
      throw archiveDamaged(`A file of version ${version} of ${quote(name)} is damaged or missing.`, "store", {
        template: name,
        version,
      });
    });
    return { stored, blobs: new Map(blobs) };
  }

  create(name: string, definition: TemplateDefinition, blobs: FilesByHash): Promise<TemplateVersion> {
    const { storage } = this;
    const id = newId();
    return storage.retry(async () => {
      const found = await this.readEntry(name);
      const previous = found?.value ?? { name, id, latest: 0 };
      if ("template" in previous)
        throw nameTaken(name, "an alias", `create the version under ${quote(previous.template)}.`);
      const version = previous.latest + 1;
      const head = { ...previous, latest: version, active: version };
      const stored = { id, version, createdAt: new Date().toISOString(), definition, dialect: DIALECT };
      const storedFiles = new Set(found && blobs.size > 0 ? await storage.allKeys(KEYS.files(head.id)) : []);
      const files = Array.from(
        blobs,
        ([hash, value]): Change => ({ key: KEYS.files(head.id) + hash, expect: "absent", value }),
      );
      const key = KEYS.version(head.id, version);
      const isCommitted = await storage.commit([
        { key: KEYS.name(name), expect: found?.bytes ?? "absent", value: encodeJson(head) },
        { key, expect: "absent", value: encodeJson(stored) },
        ...files.filter((file) => !storedFiles.has(file.key)),
        ...(found ? [] : [{ key: KEYS.lastUse(head.id), expect: "absent", value: EMPTY_VALUE } as const]),
      ]);
      // A client that lost its connection may have sent the commit twice. The second then fails, although the version
      // is stored.
      return isCommitted || (await storage.read<StoredVersion>(key))?.value.id === id
        ? summaryOf(head, stored)
        : undefined;
    });
  }

  activate(name: string, version: number): Promise<TemplateVersion> {
    return this.storage.retry(async () => {
      const { value, bytes } = await this.resolveName(name);
      const head = { ...value, active: this.checkVersion(value, version) };
      const stored = await this.storage.read<StoredVersion>(KEYS.version(head.id, version));
      const isCommitted =
        stored && (await this.storage.commit([{ key: KEYS.name(head.name), expect: bytes, value: encodeJson(head) }]));
      return isCommitted ? summaryOf(head, stored.value) : undefined;
    });
  }

  async list(): Promise<TemplateVersion[]> {
    const heads = (await this.readEntries()).filter((entry): entry is TemplateHead => !isAlias(entry));
    const found = await Promise.all(
      heads.map(({ id, active }) => this.storage.read<StoredVersion>(KEYS.version(id, active))),
    );
    return heads.flatMap((head, index) => (found[index] ? summaryOf(head, found[index].value) : []));
  }

  async versions(name: string): Promise<TemplateVersion[]> {
    const { value: head } = await this.resolveName(name);
    const keys = Array.from({ length: head.latest }, (_, index) => KEYS.version(head.id, head.latest - index));
    return (await this.storage.readAll<StoredVersion>(keys)).map((stored) => summaryOf(head, stored));
  }

  async aliases(): Promise<Alias[]> {
    return (await this.readEntries()).filter(isAlias);
  }

  alias(name: string, target: string, version: number | undefined): Promise<Alias> {
    return this.storage.retry(async () => {
      const found = await this.readEntry(name);
      if (found && !isAlias(found.value)) throw nameTaken(name, "a template", "give the alias another name.");
      const { value: head, aliasVersion } = await this.resolveName(target);
      const pinnedVersion = version ?? aliasVersion;
      const alias = {
        name,
        template: head.name,
        ...(pinnedVersion && { version: this.checkVersion(head, pinnedVersion) }),
      };
      const isCommitted = await this.storage.commit([
        { key: KEYS.name(name), expect: found?.bytes ?? "absent", value: encodeJson(alias) },
        // Changing `lastUse` makes a concurrent deletion of the template fail, as issuing a record does.
        { key: KEYS.lastUse(head.id), expect: "present", value: encodeJson(newId()) },
      ]);
      return isCommitted ? alias : undefined;
    });
  }

  /** The changes that delete a template's versions and files. Throws if a record or an alias needs the template. */
  private async deletionsFor({ name, id }: TemplateHead): Promise<Change[]> {
    const { storage } = this;
    const lastUse = await storage.get(KEYS.lastUse(id));
    const refuse = (dependent: string, hint: string) =>
      new OctavoError("template_in_use", `The template ${quote(name)} is needed by ${dependent}.`, {
        path: "name",
        hint,
        details: { template: name },
      });
    if ((await storage.keys(KEYS.byTemplate(id), "", 1)).length > 0)
      throw refuse("issued records", "keep it, or erase those records first.");
    const alias = (await this.aliases()).find(({ template }) => template === name);
    if (alias) throw refuse(`the alias ${quote(alias.name)}`, "point that elsewhere, or delete it first.");
    const keys = [...(await storage.allKeys(KEYS.versions(id))), ...(await storage.allKeys(KEYS.files(id)))];
    const changes = keys.map((key): Change => ({ key, expect: "present", value: undefined }));
    return [...changes, { key: KEYS.lastUse(id), expect: lastUse ?? "absent", value: undefined }];
  }

  async delete(name: string): Promise<void> {
    await this.storage.retry(async () => {
      const found = await this.readEntry(name);
      if (!found) throw await this.unknownTemplate(name);
      const deletions = isAlias(found.value) ? [] : await this.deletionsFor(found.value);
      return (
        (await this.storage.commit([{ key: KEYS.name(name), expect: found.bytes, value: undefined }, ...deletions])) ||
        undefined
      );
    });
  }
}
