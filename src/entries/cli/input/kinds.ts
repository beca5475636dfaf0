// Which reader a file goes to. A new kind of input is a file that exports an InputKind, and a line in KINDS.
import { extname } from "node:path";
import { suggest } from "../../../base/suggest.js";
import { badInput, Failure, wrongCall } from "../problem.js";
import { anyData, json, jsonLines, yaml } from "./data/kinds.js";
import { html, markdown } from "./markup.js";
import { script } from "./module/kind.js";
import { nameOf } from "./source.js";
import type { Draft, Input, InputKind, Reading } from "./types.js";

const KINDS: readonly InputKind[] = [json, jsonLines, yaml, markdown, html, script, anyData];

function kindOf(file: string, from: string | undefined): InputKind {
  const extension = extname(file).toLowerCase();
  const kind = KINDS.find(({ name, extensions }) => (from ? name === from : extensions.includes(extension)));
  if (kind) return kind;
  const names = KINDS.map(({ name }) => name);
  if (from) throw wrongCall(`There is no kind of input "${from}".`, suggest(from, names));
  const hint = `if it is one of ${names.join(", ")}, say which with --from.`;
  throw badInput({ file }, `Octavo does not read ${extension} files.`, hint);
}

export async function readInput(file: string, reading: Reading): Promise<Input> {
  return kindOf(file, reading.flags.from).read(file, reading);
}

/** Does something with a draft, and places what that throws in the input. */
export async function explained<T>(draft: Draft, work: () => T | Promise<T>): Promise<T> {
  try {
    return await work();
  } catch (error) {
    throw error instanceof Failure ? error : new Failure(draft.explain(error));
  }
}

/** For a command that shows one document. */
export async function readOne(file: string, reading: Reading): Promise<Draft> {
  const { entries } = await readInput(file, reading);
  const [entry] = entries;
  if (entry && entries.length === 1) return entry();
  const message = `It holds ${entries.length} documents, and this command takes one.`;
  throw badInput({ file: nameOf(file) }, message, "put the one that you are working on in a file of its own.");
}
