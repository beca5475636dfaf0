// From a job to its bytes, on a worker thread.

import { pathToFileURL } from "node:url";
import { Document, OctavoError, type RenderOptions, render, renderStream } from "octavo";
import { Recipes } from "octavo/recipes";
import { concatBytes } from "../../../base/bytes.js";
import { callBack } from "../../../base/callback.js";
import { describe, invalid, isRecord } from "../../../base/check.js";
import type { CheckedJob, CheckedModuleOptions } from "./job.js";

const EXPORT = "export default a function that takes the job's data and returns a Document.";

function moduleError(what: string, hint: string, cause: unknown): OctavoError {
  if (cause instanceof OctavoError) return cause;
  const message = cause instanceof Error ? cause.message : describe(cause);
  return new OctavoError("invalid_input", `${what}: ${message}`, { path: "module", hint, cause });
}

async function importDefault(file: string): Promise<unknown> {
  try {
    const { default: exported }: { default?: unknown } = await import(pathToFileURL(file).href);
    // TypeScript compiles `export default` to a CommonJS field of that name.
    return isRecord(exported) ? exported.default : exported;
  } catch (cause) {
    throw moduleError(`Cannot load ${file}`, "check the path; a relative one starts at the working directory.", cause);
  }
}

async function documentFrom(file: string, data: unknown): Promise<Document> {
  const make = await importDefault(file);
  if (typeof make !== "function") throw invalid("module", `The default export of ${file} is not a function.`, EXPORT);
  let made: unknown;
  try {
    made = await make(data);
  } catch (cause) {
    throw moduleError(`${file} threw`, "see this error's cause for the stack inside the module.", cause);
  }
  if (made instanceof Document) return made;
  throw invalid("module", `${file} gave ${describe(made)}, not a Document of the pool's copy of Octavo.`, EXPORT);
}

function withOptions(document: Document, { fonts = [], ...options }: CheckedModuleOptions = {}): Document {
  let changed = document.putOptions(options);
  for (const [index, font] of fonts.entries())
    changed = callBack(`options.fonts[${index}]`, () => Reflect.apply(changed.addFont, changed, [font]));
  return changed;
}

/** The result has its buffer to itself, so that the buffer can be transferred. */
async function gather(stream: ReadableStream<Uint8Array>): Promise<Uint8Array> {
  const chunks: Uint8Array[] = [];
  for await (const chunk of stream) chunks.push(chunk);
  return concatBytes(chunks);
}

export async function renderJob(job: CheckedJob, options: RenderOptions): Promise<Uint8Array> {
  // Only a module can have async rows, since a job carries no function.
  if ("module" in job)
    return gather(renderStream(withOptions(await documentFrom(job.module, job.data), job.options), options));
  // The recipe checks its own data, whatever its type says.
  return render(Reflect.apply(Recipes[job.recipe], undefined, [job.data, job.options]), options);
}
