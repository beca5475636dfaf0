// The files that markup may refer to: those in the option `files`, and `data:` URLs. Nothing here reads a disk or the
// network.

import { fromBase64 } from "../../base/bytes.js";
import { callBack } from "../../base/callback.js";
import { type Check, isRecord, mismatch } from "../../base/check.js";
import { isArrayBuffer, isUint8Array } from "../../base/cross-realm.js";
import { childPath, type Path } from "../../base/path.js";
import { decodePercentEscapes } from "../../css/syntax.js";
import type { SourceText } from "../../data/source.js";

/**
 * Files by the names that the text uses for them, such as `{ "chart.png": bytes }`. It is an object, a Map, or a
 * function that returns `undefined` for a name that it does not have.
 */
export type Files =
  Readonly<Record<string, SourceText>> | ReadonlyMap<string, SourceText> | ((name: string) => SourceText | undefined);

export interface FileLookup {
  /** For suggestions. It is empty if the caller passed a function. */
  readonly names: readonly string[];
  find(name: string): SourceText | undefined;
}

export const NO_FILES: FileLookup = { names: [], find: () => undefined };

const withoutDotSlash = (name: string) => name.replace(/^(\.\/)+/, "");

/** The names to try for a URL, in order. "./my%20chart.png?raw=true" finds the file "my chart.png". */
function candidateNames(name: string): Set<string> {
  const path = name.replace(/[?#].*/s, "");
  return new Set([name, withoutDotSlash(name), withoutDotSlash(path), withoutDotSlash(decodePercentEscapes(path))]);
}

function checkFileData(value: unknown, path: Path): SourceText | undefined {
  if (value === undefined || value === null) return undefined;
  if (typeof value === "string" || isUint8Array(value) || isArrayBuffer(value)) return value;
  throw mismatch(path, "the bytes of a file", value, "pass a Uint8Array, such as readFileSync(path) gives.");
}

const isMap = (value: unknown): value is ReadonlyMap<unknown, unknown> =>
  Object.prototype.toString.call(value) === "[object Map]";

export const checkFiles: Check<FileLookup> = (value, path) => {
  if (typeof value !== "function" && !isRecord(value))
    throw mismatch(path, "files by their names", value, 'pass an object such as { "chart.png": bytes }.');
  const entries = typeof value === "function" ? [] : isMap(value) ? [...value] : Object.entries(value);
  const listed = new Map(entries.map(([name, data]) => [withoutDotSlash(String(name)), data]));
  const read = (name: string) => (typeof value === "function" ? callBack(path, () => value(name)) : listed.get(name));
  const find = (name: string) => {
    for (const each of candidateNames(name)) {
      const found = checkFileData(read(each), childPath(path, each));
      if (found !== undefined) return found;
    }
    return undefined;
  };
  return { names: [...listed.keys()], find };
};

function decodeBase64(text: string): Uint8Array | undefined {
  try {
    return fromBase64(decodePercentEscapes(text).replace(/[\s=]/g, ""));
  } catch {
    return undefined;
  }
}

/** The content of a `data:` URL, or undefined if the URL is damaged. */
export function decodeDataUrl(url: string): SourceText | undefined {
  const comma = url.indexOf(",");
  if (comma < 0) return undefined;
  const body = url.slice(comma + 1);
  return /;\s*base64\s*$/i.test(url.slice(0, comma)) ? decodeBase64(body) : decodePercentEscapes(body);
}
