// Reads a file of recipe data. For each record it applies the flags, chooses the recipe, and loads the files that the
// options name.

import { describe, isRecord } from "../../../../base/check.js";
import { suggest } from "../../../../base/suggest.js";
import type { DataRecord, KeyPath, ParsedRecords } from "../../../../data/record.js";
import { detectRecipe, findRecipe, RECIPE_NAMES, type RecipeInfo, requireRecipe } from "../../catalog.js";
import { CliError, inputError, usageError } from "../../problem.js";
import { addAllowedTypes, applyOverrides, findResumeFlag, optionOverrides, setOverrides } from "../overrides.js";
import { readSource, type SourceFile } from "../source-file.js";
import type { InputDocument, InputKind, ReadContext } from "../types.js";
import { AssetLoader } from "./assets.js";
import { FieldLocator } from "./field-locator.js";
import { parseData, parseJson, parseJsonLines, parseYaml } from "./parse.js";

type DataFields = Readonly<Record<string, unknown>>;
/** Makes the error for a field. The empty path stands for the whole record. */
type FieldErrorFactory = (field: KeyPath, message: string, hint: string) => CliError;

/** Chooses the recipe by the `recipe` field, or else by the name of the schema, or else by the other fields. */
function chooseRecipe(fields: DataFields, source: SourceFile, fail: FieldErrorFactory): RecipeInfo {
  const comment = /^#\s*yaml-language-server:\s*\$schema=(\S+)/m.exec(source.text.slice(0, 10_000))?.[1];
  const { recipe, $schema = comment } = fields;
  if (recipe !== undefined && recipe !== null) {
    const named = findRecipe(String(recipe));
    if (!named) throw fail(["recipe"], `there is no recipe ${describe(recipe)}`, suggest(String(recipe), RECIPE_NAMES));
    return named;
  }
  const schemaName = /([\w-]+)(\.schema)?\.json$/.exec(String($schema))?.[1];
  const found = findRecipe(schemaName ?? "") ?? detectRecipe(Object.keys(fields));
  if (found) return found;
  throw fail([], "its fields do not tell which recipe it is for", `pass --recipe with ${RECIPE_NAMES.join(", ")}.`);
}

/** Replaces the paths of the logo and the fonts in the options with the files' bytes. */
function loadOptionFiles(options: unknown, load: AssetLoader["load"]): unknown {
  if (!isRecord(options)) return options;
  const loadAll = (keys: KeyPath, files: readonly unknown[]) =>
    files.map((file, index) => load(file, ["options", ...keys, index]));
  const brandWithFiles = ({ logo, font, ...rest }: DataFields) => ({
    ...rest,
    logo: typeof logo === "string" && logo.includes("<") ? logo : load(logo, ["options", "brand", "logo"]),
    font: Array.isArray(font) ? loadAll(["brand", "font"], font) : load(font, ["options", "brand", "font"]),
  });
  const loadFont = (font: unknown, index: number) => {
    if (!isRecord(font)) return { family: "Fallback", data: load(font, ["options", "fonts", index]) };
    const { file, ...rest } = font;
    return { ...rest, data: load(file, ["options", "fonts", index, "file"]) };
  };
  const { brand, fonts } = options;
  return {
    ...options,
    ...(isRecord(brand) && { brand: brandWithFiles(brand) }),
    ...(fonts !== undefined && fonts !== null && { fonts: [fonts].flat().map(loadFont) }),
  };
}

export function createRecordLoader(
  source: SourceFile,
  context: ReadContext,
): (record: DataRecord) => InputDocument | Promise<InputDocument> {
  const { flags } = context;
  const chosen = flags.recipe === undefined ? undefined : requireRecipe(flags.recipe);
  const valueOverrides = setOverrides(flags, true);
  const files = new Map<string, Uint8Array>();

  return (record) => {
    const overrides = [...valueOverrides, ...optionOverrides(flags, record.value)];
    const locator = new FieldLocator(source, record, overrides);
    const fail: FieldErrorFactory = (segments, message, hint) =>
      new CliError([locator.toProblem({ segments, message, hint })]);
    const asResume = async () => (await import("./resume.js")).loadResume(source, record, context);
    const detected = chosen ?? (isRecord(record.value) ? detectRecipe(Object.keys(record.value)) : undefined);
    // A résumé is recognised before the syntax is judged, because it accepts values that were commented out.
    if (detected?.name === "resume" && isRecord(record.value)) return asResume();
    if (record.problems.length > 0) throw new CliError(locator.syntaxProblems);
    const value = isRecord(record.value) ? applyOverrides(record.value, overrides) : record.value;
    if (!isRecord(value)) {
      throw fail([], `expected fields, but got ${describe(value)}`, "`octavo new invoice` prints an example.");
    }
    const { name, recipe } = chosen ?? chooseRecipe(value, source, fail);
    if (name === "resume") return asResume();
    const misplacedFlag = findResumeFlag(flags);
    if (misplacedFlag) throw usageError(`${misplacedFlag} is for a résumé.`, "leave it out.");
    const assets = new AssetLoader(source, locator, context.trackFile, files);
    const { recipe: _, options: fileOptions, ...data } = value;
    const options = addAllowedTypes(loadOptionFiles(fileOptions, assets.load), flags);
    const { file, line, column } = locator.locate([]);
    const { xml } = recipe;
    return {
      location: { file, line, column },
      name: [data.id, data.recipient, isRecord(data.account) && data.account.name].find(
        (each) => typeof each === "string",
      ),
      job: { recipe: name, data, options },
      // The data is untyped here. The recipe checks it at run time.
      build: () => Reflect.apply(recipe.document, undefined, [data, options]),
      ...(xml && { toXml: () => Reflect.apply(xml, undefined, [data, options]) }),
      locateError: (error) => locator.locateError(error, value),
      locatePath: (segments) => locator.locateDiagnostic(segments, value),
    };
  };
}

function dataKind(name: string, extensions: string[], parse: (source: SourceFile) => ParsedRecords): InputKind {
  return {
    name,
    extensions,
    async read(file, context) {
      const source = await readSource(file, context);
      const parsed = source.text.trim() === "" ? undefined : parse(source);
      if (!parsed?.records.length) {
        throw inputError(
          source.locationAt(0),
          "There is no data here.",
          "`octavo new invoice` prints some to start from.",
        );
      }
      const loadRecord = createRecordLoader(source, context);
      const { records, isList } = parsed;
      const loaders = records.map(
        (record, index) => async (): Promise<InputDocument> => ({
          ...(await loadRecord(record())),
          recordNumber: isList ? index + 1 : undefined,
        }),
      );
      return { loaders, isList };
    },
  };
}

export const json = dataKind("json", [".json", ".jsonc"], parseJson);
export const jsonLines = dataKind("jsonl", [".jsonl", ".ndjson"], parseJsonLines);
export const yaml = dataKind("yaml", [".yaml", ".yml"], parseYaml);

/** For standard input, and for files whose extension does not say what they are. */
export const anyData = dataKind("data", ["", ".txt"], parseData);
