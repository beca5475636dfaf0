// A file's text, however it was saved, and places in it.
import { isUtf8 } from "node:buffer";
import { readFileSync } from "node:fs";
import { dirname, resolve } from "node:path";
import { buffer } from "node:stream/consumers";
import { messageOf } from "../../../base/callback.js";
import { encodingOf, LineIndex, normalizeText } from "../../../data/lines.js";
import { badInput, codeOf, type Place } from "../problem.js";
import type { Reading } from "./types.js";

const REASONS = new Map<unknown, string>([
  ["ENOENT", "there is no such file"],
  ["ENOTDIR", "there is no such file"],
  ["EISDIR", "it is a folder"],
  ["EACCES", "this user may not read it"],
]);

export const whyUnread = (error: unknown) => REASONS.get(codeOf(error)) ?? messageOf(error);

export const nameOf = (file: string) => (file === "-" ? "<stdin>" : file);

export class Source extends LineIndex {
  constructor(
    readonly file: string,
    text: string,
  ) {
    super(text);
  }

  /** Where the paths that it names start. */
  get folder(): string {
    return dirname(resolve(this.file));
  }

  placeAt(offset: number): Place {
    const { line, column } = this.positionAt(offset);
    const excerpt = this.text.slice(this.lineStart(line - 1), this.lineStart(line)).replace(/\n$/, "");
    return { file: this.file, line, column, excerpt };
  }
}

export function decode(file: string, bytes: Uint8Array): Source {
  const encoding = encodingOf(bytes);
  const source = new Source(file, normalizeText(new TextDecoder(encoding).decode(bytes)));
  const isBroken = encoding === "utf-8" && !isUtf8(bytes);
  // An older code page cannot be told from the others, and a wrong guess would misspell a name without a word.
  const offset = source.text.indexOf(isBroken ? "\ufffd" : "\0");
  if (offset < 0) return source;
  throw badInput(source.placeAt(offset), "This is not UTF-8 or UTF-16 text.", "save the file as UTF-8.");
}

export async function readBytes(file: string, touch?: Reading["touch"]): Promise<Uint8Array> {
  try {
    if (file === "-") return await buffer(process.stdin);
    touch?.(resolve(file));
    return readFileSync(file);
  } catch (error) {
    throw badInput({ file: nameOf(file) }, `Cannot read it: ${whyUnread(error)}.`, "check the path.");
  }
}

export async function readSource(file: string, { touch }: Reading): Promise<Source> {
  return decode(nameOf(file), await readBytes(file, touch));
}
