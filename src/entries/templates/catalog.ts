// Templates, their versions and their aliases, in a store. Each change is one commit that expects the head that it read.
import { OctavoError } from "octavo";
import { suggest } from "../../base/suggest.js";
import { notFound } from "./arguments.js";
import { type Blobs, type Definition, DIALECT, hashesIn } from "./definition.js";
import { KEYS, newId, sha256 } from "./keys.js";
import type { Change } from "./parts.js";
import { damaged, encoded, NOTHING, type Read, type Storage } from "./storage.js";
import type { Alias, TemplateVersion } from "./types.js";

/** One value names the active version, so there is always exactly one. */
export interface Head {
  readonly name: string;
  /** A template that is deleted and made again has another. */
  readonly id: string;
  readonly latest: number;
  readonly active: number;
}

export interface StoredVersion {
  readonly id: string;
  readonly version: number;
  readonly createdAt: string;
  readonly definition: Definition;
  /** See `DIALECT`. A version that has none has dialect 1. */
  readonly dialect?: number;
}

/** A version of a template. */
export interface Choice {
  readonly head: Head;
  readonly version: number;
}

const isAlias = (entry: Head | Alias): entry is Alias => "template" in entry;
const quoted = (name: string) => JSON.stringify(name);
const byName = (a: { name: string }, b: { name: string }) => (a.name < b.name ? -1 : 1);

export function summaryOf(
  { name, active }: Head,
  { version, createdAt, definition: { comment } }: StoredVersion,
): TemplateVersion {
  return { name, version, active: version === active, createdAt, ...(comment !== undefined && { comment }) };
}

function taken(name: string, by: string, hint: string): OctavoError {
  return new OctavoError("conflict", `${quoted(name)} is the name of ${by}.`, {
    path: "name",
    hint,
    details: { name },
  });
}

export class Catalog {
  constructor(private readonly storage: Storage) {}

  private entry(name: string): Promise<Read<Head | Alias> | undefined> {
    return this.storage.read(KEYS.name(name));
  }

  private async entries(): Promise<(Head | Alias)[]> {
    return (await this.storage.readAll<Head | Alias>(await this.storage.allKeys(KEYS.names))).sort(byName);
  }

  private async unknown(name: string): Promise<OctavoError> {
    const some = await this.storage.readAll<Head | Alias>(await this.storage.keys(KEYS.names, "", 200));
    const near = suggest(
      name,
      some.map((each) => each.name),
    );
    return notFound(
      `template ${quoted(name)}`,
      "name",
      { template: name },
      near.endsWith("?") ? near : "create it first.",
    );
  }

  /** The template of this name, or the one that this alias points at. */
  private async follow(name: string): Promise<Read<Head> & { readonly pinned: number | undefined }> {
    const first = await this.entry(name);
    const alias = first && isAlias(first.value) ? first.value : undefined;
    const found = alias ? await this.entry(alias.template) : first;
    if (!found || isAlias(found.value)) throw await this.unknown(alias?.template ?? name);
    return { value: found.value, bytes: found.bytes, pinned: alias?.version };
  }

  private checked({ name, latest }: Head, version: number): number {
    if (version <= latest) return version;
    throw notFound(
      `version ${version} of ${quoted(name)}`,
      "version",
      { template: name, version },
      `use one from 1 to ${latest}.`,
    );
  }

  /** It reads the head each time, so no process can go on with a version that is no longer active. */
  async pick(name: string, version: number | undefined): Promise<Choice> {
    const { value: head, pinned } = await this.follow(name);
    return { head, version: this.checked(head, version ?? pinned ?? head.active) };
  }

  async load(template: string, name: string, version: number): Promise<{ stored: StoredVersion; blobs: Blobs }> {
    const stored = (await this.storage.read<StoredVersion>(KEYS.version(template, version)))?.value;
    if (!stored)
      throw notFound(
        `version ${version} of ${quoted(name)}`,
        "version",
        { template: name, version },
        "it has been deleted.",
      );
    const hashes = hashesIn(stored.definition);
    const found = await this.storage.getAll(hashes.map((hash) => KEYS.files(template) + hash));
    const blobs = hashes.map((hash, index) => {
      const bytes = found[index];
      if (bytes && sha256(bytes) === hash) return [hash, new Uint8Array(bytes)] as const;
      throw damaged(`A file of version ${version} of ${quoted(name)} is damaged or missing.`, "store", {
        template: name,
        version,
      });
    });
    return { stored, blobs: new Map(blobs) };
  }

  create(name: string, definition: Definition, blobs: Blobs): Promise<TemplateVersion> {
    const { storage } = this;
    const id = newId();
    return storage.retry(async () => {
      const found = await this.entry(name);
      const before = found?.value ?? { name, id, latest: 0 };
      if ("template" in before) throw taken(name, "an alias", `create the version under ${quoted(before.template)}.`);
      const version = before.latest + 1;
      const head = { ...before, latest: version, active: version };
      const stored = { id, version, createdAt: new Date().toISOString(), definition, dialect: DIALECT };
      const present = new Set(found && blobs.size > 0 ? await storage.allKeys(KEYS.files(head.id)) : []);
      const files = Array.from(
        blobs,
        ([hash, value]): Change => ({ key: KEYS.files(head.id) + hash, expect: "absent", value }),
      );
      const key = KEYS.version(head.id, version);
      const isDone = await storage.commit([
        { key: KEYS.name(name), expect: found?.bytes ?? "absent", value: encoded(head) },
        { key, expect: "absent", value: encoded(stored) },
        ...files.filter((file) => !present.has(file.key)),
        ...(found ? [] : [{ key: KEYS.lastUse(head.id), expect: "absent", value: NOTHING } as const]),
      ]);
      // A client that lost its connection may have sent the commit twice.
      return isDone || (await storage.read<StoredVersion>(key))?.value.id === id ? summaryOf(head, stored) : undefined;
    });
  }

  activate(name: string, version: number): Promise<TemplateVersion> {
    return this.storage.retry(async () => {
      const { value, bytes } = await this.follow(name);
      const head = { ...value, active: this.checked(value, version) };
      const stored = await this.storage.read<StoredVersion>(KEYS.version(head.id, version));
      const isDone =
        stored && (await this.storage.commit([{ key: KEYS.name(head.name), expect: bytes, value: encoded(head) }]));
      return isDone ? summaryOf(head, stored.value) : undefined;
    });
  }

  async list(): Promise<TemplateVersion[]> {
    const heads = (await this.entries()).filter((entry): entry is Head => !isAlias(entry));
    const found = await Promise.all(
      heads.map(({ id, active }) => this.storage.read<StoredVersion>(KEYS.version(id, active))),
    );
    return heads.flatMap((head, index) => (found[index] ? summaryOf(head, found[index].value) : []));
  }

  async versions(name: string): Promise<TemplateVersion[]> {
    const { value: head } = await this.follow(name);
    const keys = Array.from({ length: head.latest }, (_, index) => KEYS.version(head.id, head.latest - index));
    return (await this.storage.readAll<StoredVersion>(keys)).map((stored) => summaryOf(head, stored));
  }

  async aliases(): Promise<Alias[]> {
    return (await this.entries()).filter(isAlias);
  }

  alias(name: string, target: string, version: number | undefined): Promise<Alias> {
    return this.storage.retry(async () => {
      const found = await this.entry(name);
      if (found && !isAlias(found.value)) throw taken(name, "a template", "give the alias another name.");
      const { value: head, pinned } = await this.follow(target);
      const fixed = version ?? pinned;
      const alias = { name, template: head.name, ...(fixed && { version: this.checked(head, fixed) }) };
      const isDone = await this.storage.commit([
        { key: KEYS.name(name), expect: found?.bytes ?? "absent", value: encoded(alias) },
        // Like a record, it stops a deletion that is under way.
        { key: KEYS.lastUse(head.id), expect: "present", value: encoded(newId()) },
      ]);
      return isDone ? alias : undefined;
    });
  }

  /** What goes with a template, unless something needs it. */
  private async remainsOf({ name, id }: Head): Promise<Change[]> {
    const { storage } = this;
    const lastUse = await storage.get(KEYS.lastUse(id));
    const refuse = (needs: string, hint: string) =>
      new OctavoError("template_in_use", `The template ${quoted(name)} is needed by ${needs}.`, {
        path: "name",
        hint,
        details: { template: name },
      });
    if ((await storage.keys(KEYS.byTemplate(id), "", 1)).length > 0)
      throw refuse("issued records", "keep it, or erase those records first.");
    const alias = (await this.aliases()).find(({ template }) => template === name);
    if (alias) throw refuse(`the alias ${quoted(alias.name)}`, "point that elsewhere, or delete it first.");
    const keys = [...(await storage.allKeys(KEYS.versions(id))), ...(await storage.allKeys(KEYS.files(id)))];
    const changes = keys.map((key): Change => ({ key, expect: "present", value: undefined }));
    return [...changes, { key: KEYS.lastUse(id), expect: lastUse ?? "absent", value: undefined }];
  }

  async delete(name: string): Promise<void> {
    await this.storage.retry(async () => {
      const found = await this.entry(name);
      if (!found) throw await this.unknown(name);
      const remains = isAlias(found.value) ? [] : await this.remainsOf(found.value);
      return (
        (await this.storage.commit([{ key: KEYS.name(name), expect: found.bytes, value: undefined }, ...remains])) ||
        undefined
      );
    });
  }
}
