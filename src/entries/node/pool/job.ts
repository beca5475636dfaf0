// What a job may say: a recipe or a module, and data for it.
import { Recipes } from "octavo/recipes";
import { anything, type Check, fields, invalid, isRecord, listOf, mismatch, name, oneOf } from "../../../base/check.js";
import { suggest } from "../../../base/suggest.js";
import type { ModuleOptions } from "./types.js";

export type RecipeKey = keyof typeof Recipes;

const moduleOptions = fields("a module's job", {
  // `addFont` checks each one, on the worker's thread.
  fonts: listOf(anything),
  missingGlyph: oneOf("error", "replace"),
  allow: listOf(name),
} satisfies Record<keyof ModuleOptions, unknown>);

export type CheckedModuleOptions = ReturnType<typeof moduleOptions>;

export type CheckedJob =
  | { readonly recipe: RecipeKey; readonly data: unknown; readonly options: unknown }
  | { readonly module: string; readonly data: unknown; readonly options: CheckedModuleOptions | undefined };

const isKey = (key: string): key is RecipeKey => Object.hasOwn(Recipes, key);
const kebab = (key: string) => key.replace(/[A-Z]/g, (capital) => `-${capital.toLowerCase()}`);
const KEYS = Object.keys(Recipes).filter(isKey);
const SPELLINGS = new Map(KEYS.flatMap((key) => [[key, key] as const, [kebab(key), key] as const]));

export const recipeName: Check<RecipeKey> = (value, path) => {
  const key = SPELLINGS.get(name(value, path));
  if (key === undefined) throw mismatch(path, "a recipe's name", value, suggest(String(value), KEYS));
  return key;
};

const EITHER = "pass { recipe, data, options } or { module, data, options }.";

/** A check for a job whose `module` passes the given check. The caller reads the fields that it names in `more`. */
export function jobWith(module: Check<string>, more: Record<string, Check<unknown>> = {}): Check<CheckedJob> {
  const jobFields = fields("a job", { ...more, recipe: recipeName, module, data: anything, options: anything });
  return (value, path) => {
    if (!isRecord(value)) throw mismatch(path || "job", "a job", value, EITHER);
    const at = (key: string) => (path === "" ? key : `${path}.${key}`);
    const { recipe, module, options } = jobFields(value, path);
    // For a module, null is data like any other.
    const { data } = value;
    if (module === undefined) {
      if (recipe === undefined) throw invalid(at("recipe"), "The job names neither a recipe nor a module.", EITHER);
      return { recipe, data, options };
    }
    if (recipe !== undefined) throw invalid(at("module"), "The job names both a recipe and a module.", EITHER);
    return { module, data, options: options === undefined ? undefined : moduleOptions(options, at("options")) };
  };
}
