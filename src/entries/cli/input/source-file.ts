// Reads input files, as bytes or as text with lines and columns.
import { readFileSync } from "node:fs";
import { basename, dirname, resolve } from "node:path";
import { buffer } from "node:stream/consumers";
import { messageOf } from "../../../base/callback.js";
import { decodeText } from "../../../base/decode.js";
import { LineIndex, normalizeText } from "../../../data/lines.js";
import { codeOf, type FileLocation, inputError } from "../problem.js";
import type { ReadContext } from "./types.js";

const READ_ERROR_REASONS = new Map<unknown, string>([
  ["ENOENT", "there is no such file"],
  ["ENOTDIR", "there is no such file"],
  ["EISDIR", "it is a folder"],
  ["EACCES", "this user may not read it"],
]);

export const describeReadError = (error: unknown) => READ_ERROR_REASONS.get(codeOf(error)) ?? messageOf(error);

export const displayName = (file: string) => (file === "-" ? "<stdin>" : file);

export class SourceFile extends LineIndex {
  constructor(
    readonly file: string,
    text: string,
  ) {
    super(text);
  }

  /** The folder that relative paths in this file start from. */
  get folder(): string {
    return dirname(resolve(this.file));
  }

  locationAt(offset: number): FileLocation {
    const { line, column } = this.positionAt(offset);
    const excerpt = this.text.slice(this.lineStart(line - 1), this.lineStart(line)).replace(/\n$/, "");
    return { file: this.file, line, column, excerpt };
  }
}

/** Throws a located error if the bytes are not UTF-8, or UTF-16 with a byte order mark. */
export function decodeFile(file: string, bytes: Uint8Array): SourceFile {
  const { text, problem } = decodeText(bytes);
  const source = new SourceFile(file, normalizeText(text));
  if (!problem) return source;
  const { line, column } = problem.position;
  throw inputError(source.locationAt(source.lineStart(line - 1) + column - 1), problem.message, problem.hint);
}

export async function readBytes(file: string, trackFile?: ReadContext["trackFile"]): Promise<Uint8Array> {
  try {
    if (file === "-") return await buffer(process.stdin);
    trackFile?.(resolve(file));
    return readFileSync(file);
  } catch (error) {
    throw inputError({ file: displayName(file) }, `Cannot read it: ${describeReadError(error)}.`, "check the path.");
  }
}

export async function readSource(file: string, { trackFile }: ReadContext): Promise<SourceFile> {
  return decodeFile(displayName(file), await readBytes(file, trackFile));
}

/** Reads font files. The family is the file's name up to its last "-" or "_", so Lora-Bold.ttf belongs to "Lora". */
export function readFontFiles(files: readonly string[], trackFile?: ReadContext["trackFile"]) {
  const familyOf = (file: string) => basename(file).replace(/[-_][^-_]*$|\.\w+$/, "") || "Font";
  return Promise.all(files.map(async (file) => ({ family: familyOf(file), data: await readBytes(file, trackFile) })));
}
