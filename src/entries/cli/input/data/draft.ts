// From a record and the flags to a recipe, its data and its options.

import { describe, isRecord } from "../../../../base/check.js";
import { suggest } from "../../../../base/suggest.js";
import type { DataRecord } from "../../../../data/record.js";
import { findRecipe, type Listing, RECIPE_NAMES, recipeCalled, recipeWith } from "../../catalog.js";
import { Failure, wrongCall } from "../../problem.js";
import { optionOverrides, setOverrides, strayResumeFlag, withAllowed, withOverrides } from "../overrides.js";
import type { Source } from "../source.js";
import type { Draft, Reading } from "../types.js";
import { Assets } from "./assets.js";
import { Origins } from "./faults.js";

type Fields = Readonly<Record<string, unknown>>;
type Fail = (path: string, message: string, hint: string) => Failure;

function recipeOf(fields: Fields, source: Source, fail: Fail): Listing {
  const comment = /^#\s*yaml-language-server:\s*\$schema=(\S+)/m.exec(source.text.slice(0, 10_000))?.[1];
  const { recipe, $schema = comment } = fields;
  if (recipe !== undefined && recipe !== null) {
    const named = findRecipe(String(recipe));
    if (!named) throw fail("recipe", `there is no recipe ${describe(recipe)}`, suggest(String(recipe), RECIPE_NAMES));
    return named;
  }
  const schemaName = /([\w-]+)(\.schema)?\.json$/.exec(String($schema))?.[1];
  const found = findRecipe(schemaName ?? "") ?? recipeWith(Object.keys(fields));
  if (found) return found;
  throw fail("data", "its fields do not tell which recipe it is for", `pass --recipe with ${RECIPE_NAMES.join(", ")}.`);
}

/** The options with the bytes of their logo and fonts in place of the paths. */
function withFiles(options: unknown, load: Assets["load"]): unknown {
  if (!isRecord(options)) return options;
  const loadAll = (path: string, files: readonly unknown[]) =>
    files.map((file, index) => load(file, `options.${path}[${index}]`));
  const brandWithFiles = ({ logo, font, ...rest }: Fields) => ({
    ...rest,
    logo: typeof logo === "string" && logo.includes("<") ? logo : load(logo, "options.brand.logo"),
    font: Array.isArray(font) ? loadAll("brand.font", font) : load(font, "options.brand.font"),
  });
  const { brand, fonts } = options;
  return {
    ...options,
    ...(isRecord(brand) && { brand: brandWithFiles(brand) }),
    ...(fonts !== undefined &&
      fonts !== null && { fonts: loadAll("fonts", [fonts].flat()).map((data) => ({ family: "Fallback", data })) }),
  };
}

export function draftsFrom(source: Source, reading: Reading): (record: DataRecord) => Draft | Promise<Draft> {
  const { flags } = reading;
  const chosen = flags.recipe === undefined ? undefined : recipeCalled(flags.recipe);
  const overrides = [...setOverrides(flags, true), ...optionOverrides(flags)];
  const files = new Map<string, Uint8Array>();

  return (record) => {
    const origins = new Origins(source, record, overrides);
    const fail: Fail = (path, message, hint) => new Failure([origins.problemAt({ path, message, hint })]);
    const asResume = async () => (await import("./resume.js")).resumeDraft(source, record, reading);
    const listing = chosen ?? (isRecord(record.value) ? recipeWith(Object.keys(record.value)) : undefined);
    if (listing?.name === "resume" && isRecord(record.value)) return asResume();
    if (record.problems.length > 0) throw new Failure(origins.flaws);
    const value = isRecord(record.value) ? withOverrides(record.value, overrides) : record.value;
    if (!isRecord(value)) {
      throw fail("data", `expected fields, but got ${describe(value)}`, "`octavo new invoice` prints an example.");
    }
    const { name, recipe } = chosen ?? recipeOf(value, source, fail);
    if (name === "resume") return asResume();
    const stray = strayResumeFlag(flags);
    if (stray) throw wrongCall(`${stray} is for a résumé.`, "leave it out.");
    const assets = new Assets(source, origins, reading.touch, files);
    const { recipe: _, options: given, ...data } = value;
    const options = withAllowed(withFiles(given, assets.load), flags);
    const { file, line, column } = origins.placeOf([]);
    return {
      place: { file, line, column },
      name: [data.id, data.recipient, isRecord(data.account) && data.account.name].find(
        (each) => typeof each === "string",
      ),
      job: { recipe: name, data, options },
      // The recipe checks its own data, whatever its type says.
      document: () => Reflect.apply(recipe.document, undefined, [data, options]),
      explain: (error) => origins.explain(error, value),
      placeOf: (path) => origins.placeOfDiagnostic(path, value),
    };
  };
}
