// Reads a résumé, with the files that go with it: its design, locale and settings, its photo, and a folder of fonts.
import { readdirSync } from "node:fs";
import { join, relative, resolve } from "node:path";
import { Resume } from "octavo/resume";
import { KEYS_OF_PART } from "../../../../../recipes/resume/input/earlier-keys.js";
import { deepMerge } from "../../../../../recipes/resume/input/merge.js";
import { isRecord } from "../../../../base/check.js";
import { type DataRecord, isCommentedOutValue } from "../../../../data/record.js";
import { statOf } from "../../output/write.js";
import { CliError, inputError, usageError } from "../../problem.js";
import { addAllowedTypes, applyOverrides, optionOverrides, setOverrides } from "../overrides.js";
import { readFontFiles, readSource, type SourceFile } from "../source-file.js";
import type { InputDocument, ReadContext } from "../types.js";
import { AssetLoader } from "./assets.js";
import { FieldLocator, syntaxProblemsOf, valueAt } from "./field-locator.js";
import { parseData } from "./parse.js";

const PHOTO_FIELDS = [
  ["cv", "photo"],
  ["basics", "image"],
  ["basics", "picture"],
  ["basics", "photo"],
];

/** Reads a file that holds one part of a résumé: its "design", "locale" or "settings". */
async function readLayer(part: keyof typeof KEYS_OF_PART, file: string, context: ReadContext) {
  const source = await readSource(file, context);
  const record = parseData(source).records[0]?.();
  if (record?.problems.length) throw new CliError(syntaxProblemsOf(source, record));
  const key = KEYS_OF_PART[part].findLast((each) => isRecord(record?.value) && each in record.value);
  if (!record || !key)
    throw inputError(source.locationAt(0), `There is no "${part}" here.`, `start the file with "${part}:".`);
  return { source, record: { ...record, value: { [key]: valueAt(record.value, [key]) } } };
}

/** Reads the files that the flags name. Without a flag, `settings.render_command` may name the design and the locale. */
async function readLayers(source: SourceFile, record: DataRecord, context: ReadContext) {
  const { design, localeCatalog: locale, settings } = context.flags;
  const layers = settings === undefined ? [] : [await readLayer("settings", settings, context)];
  const candidates = [...layers, { source, record }];
  for (const [part, flag] of [
    ["design", design],
    ["locale", locale],
  ] as const) {
    const named = candidates.flatMap(({ source: { folder }, record: { value } }) => {
      const name = KEYS_OF_PART.settings
        .flatMap((settingsKey) => KEYS_OF_PART[part].map((key) => valueAt(value, [settingsKey, "render_command", key])))
        .findLast(Boolean);
      return typeof name === "string" && name !== "" ? relative(".", resolve(folder, name.replaceAll("\\", "/"))) : [];
    });
    const file = flag ?? named[0];
    if (file !== undefined) layers.push(await readLayer(part, file, context));
  }
  return layers;
}

function listFontsFolder({ folder }: SourceFile): string[] {
  const fonts = join(folder, "fonts");
  const names = statOf(fonts)?.isDirectory() ? readdirSync(fonts).sort() : [];
  return names.filter((name) => /^[^.].*\.(ttf|otf|ttc|woff2?)$/i.test(name)).map((name) => join(fonts, name));
}

/** Reads the photo, if its file exists. A missing file is left for the recipe to report. */
function readPhotoFiles(data: unknown, assets: AssetLoader, trackFile: ReadContext["trackFile"]) {
  const found = PHOTO_FIELDS.flatMap((field) => {
    const name = valueAt(data, field);
    if (typeof name !== "string" || /^([a-z][a-z\d+.-]+:|\/\/|\s*$)/i.test(name)) return [];
    const file = assets.resolve(name.trim(), field);
    trackFile(file);
    return statOf(file)?.isFile() ? [[name.trim(), assets.load(name.trim(), field)]] : [];
  });
  return Object.fromEntries(found);
}

export async function loadResume(source: SourceFile, parsed: DataRecord, context: ReadContext): Promise<InputDocument> {
  const record = {
    ...parsed,
    problems: parsed.problems.filter((problem) => !isCommentedOutValue(problem, source.text)),
  };
  const { flags, trackFile } = context;
  const { locale, size, standard, label, font = [], missingGlyph, maxDpi, theme, currentDate, ...rest } = flags;
  const misplacedFlag = optionOverrides(rest)[0]?.flag;
  if (misplacedFlag)
    throw usageError(
      `${misplacedFlag} is not for a résumé.`,
      "change its design, as in --set design.colors.name=navy.",
    );
  const overrides = [
    ...setOverrides(flags, true),
    ...optionOverrides({ locale, size, standard, label, missingGlyph, maxDpi }),
    // The option refuses an unknown theme. The design's is replaced too, so that it gives no warning.
    ...(theme === undefined
      ? []
      : ["design", "options"].map((part) => ({ flag: "--theme", keys: [part, "theme"], value: theme }))),
    ...(currentDate === undefined
      ? []
      : [{ flag: "--current-date", keys: ["options", "currentDate"], value: currentDate }]),
  ];
  const layers = await readLayers(source, record, context);
  const locator = new FieldLocator(source, record, overrides, layers);
  const value = applyOverrides(
    layers.reduce((base, layer) => deepMerge(base, layer.record.value), Object(record.value)),
    overrides,
  );
  const { recipe: _, options: fileOptions, ...data } = Object(value);
  const files = readPhotoFiles(data, new AssetLoader(source, locator, trackFile), trackFile);
  const options = {
    ...Object(addAllowedTypes(fileOptions, flags)),
    files,
    fonts: await readFontFiles([...font, ...listFontsFolder(source)], trackFile),
  };
  // The recipe runs even if the text has syntax problems, so that its faults are reported together with those.
  const runRecipe = <T>(make: (data: object, options: object) => T, more?: object): T => {
    const result = make(data, { ...options, ...more });
    if (record.problems.length > 0) throw new CliError(locator.syntaxProblems);
    return result;
  };
  const name = valueAt(data, ["cv", "name"]) ?? valueAt(data, ["basics", "name"]);
  return {
    location: { file: source.file },
    name: typeof name === "string" ? name : undefined,
    build: () => runRecipe(Resume.document),
    toText: (format, onDiagnostic) => runRecipe(format === "html" ? Resume.html : Resume.markdown, { onDiagnostic }),
    locateError: (error) => locator.locateError(error, value),
    locatePath(segments) {
      const isInData = segments.length > 0 && valueAt(data, segments.slice(0, 1)) !== undefined;
      return isInData ? { ...locator.locate(segments), excerpt: undefined } : { file: source.file };
    },
  };
}
