// The files that markup may name. Nothing here reads a disk or the network.

import { fromBase64 } from "../../base/base64.js";
import { callBack } from "../../base/callback.js";
import { type Check, isRecord, mismatch } from "../../base/check.js";
import { isArrayBuffer, isUint8Array } from "../../base/cross-realm.js";
import type { Path } from "../../base/path.js";
import { childPath } from "../../base/path.js";
import { decodePercentEscapes } from "../../css/syntax.js";
import type { SourceText } from "../../data/source.js";

/** By the name that the text has for each: an object, a Map, or a function that gives `undefined` for what it lacks. */
export type Files =
  Readonly<Record<string, SourceText>> | ReadonlyMap<string, SourceText> | ((name: string) => SourceText | undefined);

export interface FileLookup {
  readonly names: readonly string[];
  find(name: string): SourceText | undefined;
}

export const NO_FILES: FileLookup = { names: [], find: () => undefined };

const bare = (name: string) => name.replace(/^(\.\/)+/, "");

/** "./my%20chart.png?raw=true" is the file "my chart.png". */
function spellings(name: string): Set<string> {
  const path = name.replace(/[?#].*/s, "");
  return new Set([name, bare(name), bare(path), bare(decodePercentEscapes(path))]);
}

function checked(value: unknown, path: Path): SourceText | undefined {
  if (value === undefined || value === null) return undefined;
  if (typeof value === "string" || isUint8Array(value) || isArrayBuffer(value)) return value;
  throw mismatch(path, "the bytes of a file", value, "pass a Uint8Array, such as readFileSync(path) gives.");
}

const isMap = (value: unknown): value is ReadonlyMap<unknown, unknown> =>
  Object.prototype.toString.call(value) === "[object Map]";

export const folder: Check<FileLookup> = (value, path) => {
  if (typeof value !== "function" && !isRecord(value))
    throw mismatch(path, "files by their names", value, 'pass an object such as { "chart.png": bytes }.');
  const entries = typeof value === "function" ? [] : isMap(value) ? [...value] : Object.entries(value);
  const listed = new Map(entries.map(([name, data]) => [bare(String(name)), data]));
  const read = (name: string) => (typeof value === "function" ? callBack(path, () => value(name)) : listed.get(name));
  const find = (name: string) => {
    for (const each of spellings(name)) {
      const found = checked(read(each), childPath(path, each));
      if (found !== undefined) return found;
    }
    return undefined;
  };
  return { names: [...listed.keys()], find };
};

function decoded(text: string): Uint8Array | undefined {
  try {
    return fromBase64(decodePercentEscapes(text).replace(/[\s=]/g, ""));
  } catch {
    return undefined;
  }
}

/** What a `data:` URL holds, or undefined if it is damaged. */
export function decodeDataUrl(url: string): SourceText | undefined {
  const comma = url.indexOf(",");
  if (comma < 0) return undefined;
  const body = url.slice(comma + 1);
  return /;\s*base64\s*$/i.test(url.slice(0, comma)) ? decoded(body) : decodePercentEscapes(body);
}
