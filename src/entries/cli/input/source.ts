// A file's text, however it was saved, and places in it.
import { readFileSync } from "node:fs";
import { dirname, resolve } from "node:path";
import { buffer } from "node:stream/consumers";
import { messageOf } from "../../../base/callback.js";
import { decodeText } from "../../../base/decode.js";
import { LineIndex, normalizeText } from "../../../data/lines.js";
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
  const { text, problem } = decodeText(bytes);
  const source = new Source(file, normalizeText(text));
  if (!problem) return source;
  const { line, column } = problem.position;
  throw badInput(source.placeAt(source.lineStart(line - 1) + column - 1), problem.message, problem.hint);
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
