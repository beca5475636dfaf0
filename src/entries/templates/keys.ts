// The keys of the stored format, which docs/templates.md describes. A change to them needs a new FORMAT_VERSION and a
// migration.
import { createHash, randomBytes } from "node:crypto";

export const FORMAT_VERSION = 1;

export const sha256 = (data: string | Uint8Array) => createHash("sha256").update(data).digest("hex");

/** A key holds only the hash of a name, so a store's rules for quoting, collation or paths never matter. */
export const KEYS = {
  format: "format",
  names: "name/",
  name: (name: string) => `name/${sha256(name)}`,
  versions: (template: string) => `version/${template}/`,
  version: (template: string, version: number) => `version/${template}/${String(version).padStart(10, "0")}`,
  files: (template: string) => `file/${template}/`,
  /** Each issue changes this value, so that a template cannot be deleted while one of its records is being made. */
  lastUse: (template: string) => `use/${template}`,
  records: "record/",
  byTemplate: (template: string) => `issued/${template}/`,
  byReference: (reference: string) => `reference/${sha256(reference)}/`,
  /** Holds the id of the record that was issued under this name and reference, so that it is issued only once. */
  once: (name: string, reference: string) => `once/${sha256(JSON.stringify([name, reference]))}`,
  object: (key: string) => `object/${key}`,
};

let lastTime = 0;
let sequence = 0;

/**
 * Makes a version 7 UUID. The ids of one process sort in the order in which they were made, even within a millisecond.
 */
export function newId(): string {
  const now = Date.now();
  if (now > lastTime) [lastTime, sequence] = [now, 0];
  else if (++sequence > 0xfff) [lastTime, sequence] = [lastTime + 1, 0];
  const random = randomBytes(8);
  random[0] = 0x80 | ((random[0] ?? 0) & 0x3f);
  const hex = `${lastTime.toString(16).padStart(12, "0")}7${sequence.toString(16).padStart(3, "0")}${random.toString("hex")}`;
  return hex.replace(/^(.{8})(.{4})(.{4})(.{4})/, "$1-$2-$3-$4-");
}

export const isId = (text: string) => /^[\da-f]{8}(-[\da-f]{4}){3}-[\da-f]{12}$/.test(text);
