// The recipes and modules that a worker may run. Anyone who can write to Redis can add a job, so a job never names a
// file.

import { statSync } from "node:fs";
import { type Check, describe, invalid, isRecord, mismatch } from "../../base/check.js";
import { childPath } from "../../base/path.js";
import { suggest } from "../../base/suggest.js";
import { filePath } from "../node/checks.js";
import type { CheckedJob, RecipeKey } from "../node/pool/job.js";

/**
 * A wrong path stops the worker when it starts. Otherwise it would use up the attempts of every job that the worker
 * takes.
 */
const existingFile: Check<string> = (value, path) => {
  const file = filePath(value, path);
  if (statSync(file, { throwIfNoEntry: false })?.isFile()) return file;
  throw invalid(path, `There is no file ${file}.`, "check the path; a relative one starts at the working directory.");
};

export const moduleFiles: Check<ReadonlyMap<string, string>> = (value, path) => {
  if (!isRecord(value)) throw mismatch(path, "an object of names and paths", value);
  return new Map(Object.entries(value).map(([name, file]) => [name, existingFile(file, childPath(path, name))]));
};

function unregisteredError(kind: "recipe" | "module", name: string, known: readonly string[]): Error {
  const register = `add it to the ${kind}s of createWorker().`;
  const hint = known.length === 0 ? register : `${suggest(name, known)} Or ${register}`;
  return invalid(kind, `The worker has not registered a ${kind} named ${describe(name)}.`, hint);
}

/** Returns a function that turns a job from the queue into a job for the pool, or throws if it is not registered. */
export function jobResolver(
  recipes: readonly RecipeKey[] = [],
  modules: ReadonlyMap<string, string> = new Map(),
): (job: CheckedJob) => CheckedJob {
  if (recipes.length + modules.size === 0)
    throw invalid("recipes", "The worker has nothing to render.", 'register recipes, such as ["invoice"], or modules.');
  return (job) => {
    if ("recipe" in job) {
      if (!recipes.includes(job.recipe)) throw unregisteredError("recipe", job.recipe, recipes);
      return { recipe: job.recipe, data: job.data, options: job.options };
    }
    const module = modules.get(job.module);
    if (module === undefined) throw unregisteredError("module", job.module, [...modules.keys()]);
    return { module, data: job.data, options: job.options };
  };
}
