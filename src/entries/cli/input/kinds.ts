// Chooses the reader for a file, by its extension or by `--from`. To add a kind of input, write an `InputKind` and add
// it to `KINDS`.
import { extname } from "node:path";
import { suggest } from "../../../base/suggest.js";
import { CliError, inputError, usageError } from "../problem.js";
import { anyData, json, jsonLines, yaml } from "./data/recipe-data.js";
import { html, markdown } from "./markup.js";
import { moduleKind } from "./module/kind.js";
import { displayName } from "./source-file.js";
import type { InputDocument, InputFile, InputKind, ReadContext } from "./types.js";

const KINDS: readonly InputKind[] = [json, jsonLines, yaml, markdown, html, moduleKind, anyData];

function kindOf(file: string, from: string | undefined): InputKind {
  const extension = extname(file).toLowerCase();
  const kind = KINDS.find(({ name, extensions }) => (from ? name === from : extensions.includes(extension)));
  if (kind) return kind;
  const names = KINDS.map(({ name }) => name);
  if (from) throw usageError(`There is no kind of input "${from}".`, suggest(from, names));
  const hint = `if it is one of ${names.join(", ")}, say which with --from.`;
  throw inputError({ file }, `Octavo does not read ${extension} files.`, hint);
}

export async function readInput(file: string, context: ReadContext): Promise<InputFile> {
  return kindOf(file, context.flags.from).read(file, context);
}

/** Runs `work`. If that throws, the error is turned into problems that point into the input. */
export async function withLocatedErrors<T>(inputDocument: InputDocument, work: () => T | Promise<T>): Promise<T> {
  try {
    return await work();
  } catch (error) {
    throw error instanceof CliError ? error : new CliError(inputDocument.locateError(error));
  }
}

/** Reads a file that must hold exactly one document. */
export async function readSingleDocument(file: string, context: ReadContext): Promise<InputDocument> {
  const { loaders } = await readInput(file, context);
  const [load] = loaders;
  if (load && loaders.length === 1) return load();
  const message = `It holds ${loaders.length} documents, and this command takes one.`;
  throw inputError({ file: displayName(file) }, message, "put the one that you are working on in a file of its own.");
}
