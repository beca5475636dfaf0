import { extname, resolve } from "node:path";
import { type Diagnostic, OctavoError } from "octavo";
import { type RecordQuery, type TemplateRenderOptions, Templates, type TemplateVersion } from "octavo/templates";
import { isRecord } from "../../../base/check.js";
import { mayHaveLostDigits } from "../../../base/exact-number.js";
import type { ReadNumber } from "../../../data/record.js";
import { syntaxProblemsOf } from "../input/data/field-locator.js";
import { numberIfExact } from "../input/data/numbers.js";
import { parseData } from "../input/data/parse.js";
import { applyOverrides, setOverrides } from "../input/overrides.js";
import { decodeFile, displayName, readBytes, readFontFiles } from "../input/source-file.js";
import type { InputFlags } from "../input/types.js";
import { fileIdentity } from "../output/destination.js";
import { writeOutput } from "../output/write.js";
import { CliError, inputError, problemsOf, usageError } from "../problem.js";
import { openObjectStore, openStore } from "../stores.js";
import { report } from "../terminal.js";

interface TemplatesFlags extends InputFlags, Pick<RecordQuery, "template" | "reference"> {
  readonly store: string;
  readonly objects?: string;
  readonly allowDataLoss?: boolean;
  readonly at?: number;
  readonly output?: string;
  readonly required?: readonly string[];
  readonly file?: readonly string[];
  readonly header?: string;
  readonly footer?: string;
  readonly currency?: string;
  readonly comment?: string;
  readonly title?: string;
  readonly margin?: string;
  readonly allow?: readonly string[];
  readonly force?: boolean;
}

type TemplatesAction = (templates: Templates, args: readonly string[], flags: TemplatesFlags) => Promise<unknown>;

const FORMATS = new Map(Object.entries({ ".html": "html", ".htm": "html", ".md": "markdown" }));

const print = (line: string) => writeOutput("-", `${line}\n`);
const formatVersion = ({ name, version, active, createdAt, comment = "" }: TemplateVersion) =>
  [name, version, active ? "active" : "-", createdAt, comment].join("\t").trimEnd();

async function writePdf(path: string, pdf: Uint8Array, { store }: TemplatesFlags): Promise<void> {
  if (path === "-" && process.stdout.isTTY)
    throw usageError("A PDF cannot be printed on a terminal.", "name a file with -o.");
  if (fileIdentity(path) && fileIdentity(path) === fileIdentity(store))
    throw usageError(`${path} is the store.`, "name another file with -o.");
  await writeOutput(path, pdf);
}

/** Templates refuse a number that may have lost digits, so such a number stays as it was typed. */
const readNumber: ReadNumber = (text, key) => {
  const read = numberIfExact(text, key);
  return typeof read === "number" && mayHaveLostDigits(read) ? text : read;
};

async function readData(file: string | undefined, flags: TemplatesFlags): Promise<object> {
  const source = file === undefined ? undefined : decodeFile(displayName(file), await readBytes(file));
  const parsed = source && parseData(source, readNumber);
  const record = parsed?.isList ? undefined : parsed?.records[0]?.();
  if (source && record?.problems.length) throw new CliError(syntaxProblemsOf(source, record));
  const fileData = parsed ? record?.value : {};
  const overrides = setOverrides(flags, false).map((each) =>
    typeof each.value === "number" && mayHaveLostDigits(each.value) ? { ...each, value: String(each.value) } : each,
  );
  const data = isRecord(fileData) && applyOverrides(fileData, overrides);
  if (isRecord(data)) return data;
  throw inputError(
    { file: file && displayName(file) },
    "It must hold one set of fields.",
    'write them as in { "name": "Ada" }.',
  );
}

/** `source` is a template's name or a record's id. */
function printDiagnostics(source: string, diagnostics: readonly Diagnostic[]): void {
  const problems = diagnostics.map(({ level, message, path, hint }) => ({ level, file: source, message, path, hint }));
  report(problems);
}

/** Fills a template with the data, and then prints the diagnostics together, so that warnings come before notes. */
async function withData<T>(
  [name = "", file]: readonly string[],
  flags: TemplatesFlags,
  call: (name: string, data: object, options: TemplateRenderOptions) => Promise<T>,
): Promise<T> {
  const diagnostics: Diagnostic[] = [];
  const onDiagnostic = (diagnostic: Diagnostic) => diagnostics.push(diagnostic);
  const result = await call(name, await readData(file, flags), { version: flags.at, allow: flags.allow, onDiagnostic });
  printDiagnostics(name, diagnostics);
  return result;
}

async function* recordsOf(templates: Templates, query: RecordQuery) {
  for (let after: string | undefined, hasMore = true; hasMore; hasMore = after !== undefined) {
    const page = await templates.records({ ...query, after, limit: 200 });
    yield* page.records;
    after = page.next;
  }
}

/**
 * Warns of options that the previous version had and this one lacks. A forgotten flag could otherwise change the
 * currency unnoticed.
 */
async function warnOfDropped(templates: Templates, { name, version }: TemplateVersion): Promise<void> {
  if (version === 1) return;
  const optionsAt = async (at: number) => Object.keys((await templates.get(name, { version: at })).options);
  const kept = await optionsAt(version);
  const dropped = (await optionsAt(version - 1)).filter((key) => key !== "format" && !kept.includes(key));
  const message = `Version ${version} lacks what version ${version - 1} had: ${dropped.join(", ")}.`;
  if (dropped.length > 0) report([{ level: "warning", message, hint: "`octavo templates revise` keeps them." }]);
}

const addVersionAction =
  (method: "create" | "revise"): TemplatesAction =>
  async (templates, [name = "", file = ""], flags) => {
    const { title, margin, required, header, footer, locale, currency, comment, size, standard: standards } = flags;
    const source = decodeFile(displayName(file), await readBytes(file));
    const files = await Promise.all(
      (flags.file ?? []).map(async (path) => [path, await readBytes(resolve(source.folder, path))]),
    );
    const options = {
      ...{
        format: FORMATS.get(extname(file.replace(/\.liquid$/i, "")).toLowerCase()),
        title,
        required,
        header,
        footer,
        locale,
        currency,
        comment,
      },
      ...{
        standards,
        allow: flags.allow,
        page: (size ?? margin) && { size, margin: Number.isFinite(Number(margin)) ? Number(margin) : margin },
        files: flags.file && Object.fromEntries(files),
        fonts: flags.font && (await readFontFiles(flags.font)),
      },
    };
    try {
      // The flags are untyped here. The store checks them at run time.
      const added = await Reflect.apply(templates[method], templates, [name, source.text, options]);
      await print(formatVersion(added));
      if (method === "create") await warnOfDropped(templates, added);
    } catch (error) {
      const { part, line, column } = error instanceof OctavoError ? error.details : {};
      if (!(error instanceof OctavoError) || part !== "body" || typeof line !== "number") throw error;
      const location = {
        file: source.file,
        line,
        column: Number(column ?? 1),
        excerpt: source.text.split("\n")[line - 1],
      };
      throw new CliError(problemsOf(error, location).map(({ path, ...problem }) => problem));
    }
  };

const verify: TemplatesAction = async (templates, ids) => {
  for await (const { id } of ids.length > 0 ? ids.map((id) => ({ id })) : recordsOf(templates, {})) {
    try {
      const { stored, matches, error, losses = [] } = await templates.verify(id);
      await print(
        `${id}\t${stored}\t${matches ? "renders the same" : error ? `cannot be rendered now: ${error.summary}` : "renders differently now"}`,
      );
      printDiagnostics(id, losses);
    } catch (error) {
      if (!(error instanceof OctavoError) || error.code === "store_failed") throw error;
      report(problemsOf(error));
    }
  }
};

export const ACTIONS = {
  create: addVersionAction("create"),
  revise: addVersionAction("revise"),
  async list(templates) {
    for (const each of await templates.list()) await print(formatVersion(each));
    for (const { name, template, version } of await templates.aliases())
      await print(`${name}\t${version ?? "-"}\talias\t${template}`);
  },
  versions: async (templates, [name = ""]) => print((await templates.versions(name)).map(formatVersion).join("\n")),
  get: async (templates, [name = ""], { at }) => writeOutput("-", (await templates.get(name, { version: at })).body),
  async activate(templates, [name = "", version = ""]) {
    if (!/^[1-9]\d{0,8}$/.test(version)) throw usageError(`"${version}" is not a version.`, "pass its number.");
    await print(formatVersion(await templates.activate(name, Number(version))));
  },
  alias: (templates, [alias = "", name = ""], { at }) => templates.alias(alias, name, { version: at }),
  delete: (templates, [name = ""]) => templates.delete(name),
  render: async (templates, args, flags) =>
    writePdf(flags.output ?? "-", await withData(args, flags, templates.render.bind(templates)), flags),
  async issue(templates, args, flags) {
    const record = await withData(args, flags, (name, data, options) =>
      templates.issue(name, data, { ...options, reference: flags.reference }),
    );
    if (flags.output === "-") process.stderr.write(`${JSON.stringify(record)}\n`);
    else await print(JSON.stringify(record));
    if (flags.output) await writePdf(flags.output, await templates.reproduce(record.id), flags);
  },
  async records(templates, _, { template, reference }) {
    for await (const record of recordsOf(templates, { template, reference })) await print(JSON.stringify(record));
  },
  reproduce: async (templates, [id = ""], flags) => writePdf(flags.output ?? "-", await templates.reproduce(id), flags),
  verify,
  erase: (templates, [id = ""], { force }) => templates.erase(id, { force }),
} satisfies Record<string, TemplatesAction>;

/** These commands have no `--missing-glyph`, so a hint must not offer it. */
function rethrowWithoutMissingGlyph(error: unknown): never {
  if (!(error instanceof OctavoError)) throw error;
  throw error.with({ hint: error.remedies.filter(({ option }) => option !== "missingGlyph") });
}

export async function templatesCommand(
  name: keyof typeof ACTIONS,
  args: readonly string[],
  flags: TemplatesFlags,
): Promise<void> {
  // The file is read first, so that a misspelt name does not leave a new, empty store behind.
  if (name === "create" && args[1] !== "-") await readBytes(args[1] ?? "");
  const objects = flags.objects ? await openObjectStore(flags.objects) : undefined;
  const store = await openStore(flags.store, name === "create", flags.allowDataLoss ?? false);
  const templates = await Templates.open({ store, objects });
  const action: TemplatesAction = ACTIONS[name];
  await action(templates, args, flags)
    .catch(rethrowWithoutMissingGlyph)
    .finally(() => templates.close());
}
