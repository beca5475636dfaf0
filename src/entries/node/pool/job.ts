// Checks a job: a recipe or a module, and the data for it.

import { Recipes } from "octavo/recipes";
import { anything, type Check, fields, invalid, isRecord, listOf, mismatch, name, oneOf } from "../../../base/check.js";
import { storedDpiLimit } from "../../../base/dpi-limit.js";
import { childPath } from "../../../base/path.js";
import { suggest } from "../../../base/suggest.js";
import type { ModuleOptions } from "./types.js";

export type RecipeKey = keyof typeof Recipes;

const moduleOptions = fields("a module's job", {
  // `addFont` checks each one, on the worker's thread.
  fonts: listOf(anything),
  missingGlyph: oneOf("error", "replace"),
  allow: listOf(name),
  maxDpi: storedDpiLimit,
} satisfies Record<keyof ModuleOptions, unknown>);

export type CheckedModuleOptions = ReturnType<typeof moduleOptions>;

export type CheckedJob =
  | { readonly recipe: RecipeKey; readonly data: unknown; readonly options: unknown }
  | { readonly module: string; readonly data: unknown; readonly options: CheckedModuleOptions | undefined };

const isRecipeKey = (key: string): key is RecipeKey => Object.hasOwn(Recipes, key);
const toKebabCase = (key: string) => key.replace(/[A-Z]/g, (capital) => `-${capital.toLowerCase()}`);
const RECIPE_KEYS = Object.keys(Recipes).filter(isRecipeKey);
const KEY_BY_SPELLING = new Map(RECIPE_KEYS.flatMap((key) => [[key, key] as const, [toKebabCase(key), key] as const]));

export const recipeName: Check<RecipeKey> = (value, path) => {
  const key = KEY_BY_SPELLING.get(name(value, path));
  if (key === undefined) throw mismatch(path, "a recipe's name", value, suggest(String(value), RECIPE_KEYS));
  return key;
};

const JOB_HINT = "pass { recipe, data, options } or { module, data, options }.";

/** Makes the check for a job. `module` checks its module. `extraFields` are allowed too, but are not in the result. */
export function jobCheck(module: Check<string>, extraFields: Record<string, Check<unknown>> = {}): Check<CheckedJob> {
  const jobFields = fields("a job", { ...extraFields, recipe: recipeName, module, data: anything, options: anything });
  return (value, path) => {
    if (!isRecord(value)) throw mismatch(path || "job", "a job", value, JOB_HINT);
    const pathTo = (key: string) => childPath(path, key);
    const { recipe, module, options } = jobFields(value, path);
    // For a module, null is data like any other.
    const { data } = value;
    if (module === undefined) {
      if (recipe === undefined)
        throw invalid(pathTo("recipe"), "The job names neither a recipe nor a module.", JOB_HINT);
      return { recipe, data, options };
    }
    if (recipe !== undefined) throw invalid(pathTo("module"), "The job names both a recipe and a module.", JOB_HINT);
    return { module, data, options: options === undefined ? undefined : moduleOptions(options, pathTo("options")) };
  };
}
