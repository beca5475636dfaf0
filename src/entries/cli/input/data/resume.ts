// A résumé, with the files that go with it: its design, locale and settings, its photo, and a folder of fonts.
import { readdirSync } from "node:fs";
import { join, relative, resolve } from "node:path";
import { Resume } from "octavo/resume";
import { deepMerge } from "../../../../../recipes/resume/input/merge.js";
import { isRecord } from "../../../../base/check.js";
import { type DataRecord, isCommentedOutValue, parseKeyPath } from "../../../../data/record.js";
import { statOf } from "../../output/write.js";
import { badInput, Failure, wrongCall } from "../../problem.js";
import { readFaces } from "../fonts.js";
import { optionOverrides, setOverrides, withAllowed, withOverrides } from "../overrides.js";
import { readSource, type Source } from "../source.js";
import type { Draft, Reading } from "../types.js";
import { Assets } from "./assets.js";
import { flawsIn, Origins } from "./faults.js";
import { parseData } from "./syntax.js";

const WHERE = "check the path, which starts at this file's folder.";

const at = (value: unknown, path: string) => parseKeyPath(path).reduce((each, step) => Object(each)[step], value);

async function readLayer(part: string, file: string, reading: Reading) {
  const source = await readSource(file, reading);
  const record = parseData(source).records[0]?.();
  if (record?.problems.length) throw new Failure(flawsIn(source, record));
  if (!record || !isRecord(record.value) || !(part in record.value))
    throw badInput(source.placeAt(0), `There is no "${part}" here.`, `start the file with "${part}:".`);
  return { source, record: { ...record, value: { [part]: record.value[part] } } };
}

/** Those that the flags name, or else the settings. */
async function readLayers(source: Source, record: DataRecord, reading: Reading) {
  const { design, localeCatalog: locale, settings } = reading.flags;
  const layers = settings === undefined ? [] : [await readLayer("settings", settings, reading)];
  const holders = [...layers, { source, record }];
  for (const [part, flag] of Object.entries({ design, locale })) {
    const named = holders.flatMap(({ source: { folder }, record: { value } }) => {
      const name = at(value, `settings.render_command.${part}`);
      return typeof name === "string" && name !== "" ? relative(".", resolve(folder, name.replaceAll("\\", "/"))) : [];
    });
    const file = flag ?? named[0];
    if (file !== undefined) layers.push(await readLayer(part, file, reading));
  }
  return layers;
}

function fontsBeside({ folder }: Source): string[] {
  const fonts = join(folder, "fonts");
  const names = statOf(fonts)?.isDirectory() ? readdirSync(fonts).sort() : [];
  return names.filter((name) => /^[^.].*\.(ttf|otf|ttc|woff2?)$/i.test(name)).map((name) => join(fonts, name));
}

/** Only what is there, since the recipe says what a photo that is not means. */
function photoFiles(data: unknown, assets: Assets, touch: Reading["touch"]) {
  const found = ["cv.photo", "basics.image", "basics.picture", "basics.photo"].flatMap((path) => {
    const name = at(data, path);
    if (typeof name !== "string" || /^([a-z][a-z\d+.-]+:|\/\/|\s*$)/i.test(name)) return [];
    const file = assets.resolve(name.trim(), path);
    touch(file);
    return statOf(file)?.isFile() ? [[name.trim(), assets.load(name.trim(), path)]] : [];
  });
  return Object.fromEntries(found);
}

export async function resumeDraft(source: Source, parsed: DataRecord, reading: Reading): Promise<Draft> {
  const record = { ...parsed, problems: parsed.problems.filter((flaw) => !isCommentedOutValue(flaw, source.text)) };
  const { flags, touch } = reading;
  const { locale, size, standard, label, font = [], missingGlyph, theme, currentDate, ...rest } = flags;
  const stray = optionOverrides(rest)[0]?.flag;
  if (stray)
    throw wrongCall(`${stray} is not for a résumé.`, "change its design, as in --set design.colors.name=navy.");
  const overrides = [
    ...setOverrides(flags, true),
    ...optionOverrides({ locale, size, standard, label, missingGlyph }),
    ...(theme === undefined ? [] : [{ flag: "--theme", steps: ["design", "theme"], value: theme }]),
    ...(currentDate === undefined
      ? []
      : [{ flag: "--current-date", steps: ["options", "currentDate"], value: currentDate }]),
  ];
  const layers = await readLayers(source, record, reading);
  const origins = new Origins(source, record, overrides, layers);
  const value = withOverrides(
    layers.reduce((base, layer) => deepMerge(base, layer.record.value), Object(record.value)),
    overrides,
  );
  const { recipe: _, options: given, ...data } = Object(value);
  const files = photoFiles(data, new Assets(source, origins, touch), touch);
  const options = {
    ...Object(withAllowed(given, flags)),
    files,
    fonts: await readFaces([...font, ...fontsBeside(source)], touch),
  };
  const made = <T>(make: (data: object, options: object) => T, more?: object): T => {
    const result = make(data, { ...options, ...more });
    if (record.problems.length > 0) throw new Failure(origins.flaws);
    return result;
  };
  const name = at(data, "cv.name") ?? at(data, "basics.name");
  return {
    place: { file: source.file },
    name: typeof name === "string" ? name : undefined,
    document: () => made(Resume.document),
    text: (format, onDiagnostic) => made(format === "html" ? Resume.html : Resume.markdown, { onDiagnostic }),
    explain: (error) =>
      origins
        .explain(error, value)
        .map((each) => (each.hint?.includes("options.files") ? { ...each, hint: WHERE } : each)),
    placeOf(path) {
      const steps = parseKeyPath(path);
      return at(data, String(steps[0])) === undefined
        ? { file: source.file }
        : { ...origins.placeOf(steps), excerpt: undefined };
    },
  };
}
