import { extname, resolve } from "node:path";
import { type Diagnostic, OctavoError } from "octavo";
import { type RecordQuery, type TemplateRenderOptions, Templates, type TemplateVersion } from "octavo/templates";
import { isRecord } from "../../../base/check.js";
import { mayHaveLostDigits } from "../../../base/exact-number.js";
import type { ReadNumber } from "../../../data/record.js";
import { flawsIn } from "../input/data/faults.js";
import { numberIfExact } from "../input/data/numbers.js";
import { parseData } from "../input/data/syntax.js";
import { readFaces } from "../input/fonts.js";
import { setOverrides, withOverrides } from "../input/overrides.js";
import { decode, nameOf, readBytes } from "../input/source.js";
import type { InputFlags } from "../input/types.js";
import { identityOf } from "../output/destination.js";
import { writeOutput } from "../output/write.js";
import { badInput, Failure, problemsOf, wrongCall } from "../problem.js";
import { objectsAt, storeAt } from "../stores.js";
import { report } from "../terminal.js";

interface Flags extends InputFlags, Pick<RecordQuery, "template" | "reference"> {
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

type Action = (templates: Templates, words: readonly string[], flags: Flags) => Promise<unknown>;

const FORMATS = new Map(Object.entries({ ".html": "html", ".htm": "html", ".md": "markdown" }));

const print = (line: string) => writeOutput("-", `${line}\n`);
const lineOf = ({ name, version, active, createdAt, comment = "" }: TemplateVersion) =>
  [name, version, active ? "active" : "-", createdAt, comment].join("\t").trimEnd();

async function writePdf(path: string, pdf: Uint8Array, { store }: Flags): Promise<void> {
  if (path === "-" && process.stdout.isTTY)
    throw wrongCall("A PDF cannot be printed on a terminal.", "name a file with -o.");
  if (identityOf(path) && identityOf(path) === identityOf(store))
    throw wrongCall(`${path} is the store.`, "name another file with -o.");
  await writeOutput(path, pdf);
}

/** Templates refuse a number that may have lost digits, so such a number stays as it was typed. */
const readNumber: ReadNumber = (text, key) => {
  const read = numberIfExact(text, key);
  return typeof read === "number" && mayHaveLostDigits(read) ? text : read;
};

async function dataOf(file: string | undefined, flags: Flags): Promise<object> {
  const source = file === undefined ? undefined : decode(nameOf(file), await readBytes(file));
  const parsed = source && parseData(source, readNumber);
  const record = parsed?.isList ? undefined : parsed?.records[0]?.();
  if (source && record?.problems.length) throw new Failure(flawsIn(source, record));
  const given = parsed ? record?.value : {};
  const overrides = setOverrides(flags, false).map((each) =>
    typeof each.value === "number" && mayHaveLostDigits(each.value) ? { ...each, value: String(each.value) } : each,
  );
  const data = isRecord(given) && withOverrides(given, overrides);
  if (isRecord(data)) return data;
  throw badInput(
    { file: file && nameOf(file) },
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
  flags: Flags,
  call: (name: string, data: object, options: TemplateRenderOptions) => Promise<T>,
): Promise<T> {
  const diagnostics: Diagnostic[] = [];
  const onDiagnostic = (diagnostic: Diagnostic) => diagnostics.push(diagnostic);
  const result = await call(name, await dataOf(file, flags), { version: flags.at, allow: flags.allow, onDiagnostic });
  printDiagnostics(name, diagnostics);
  return result;
}

async function* recordsOf(templates: Templates, query: RecordQuery) {
  for (let after: string | undefined, isOpen = true; isOpen; isOpen = after !== undefined) {
    const page = await templates.records({ ...query, after, limit: 200 });
    yield* page.records;
    after = page.next;
  }
}

/** Says which options of the version before this one lacks, since a forgotten flag would change a currency in silence. */
async function warnOfDropped(templates: Templates, { name, version }: TemplateVersion): Promise<void> {
  if (version === 1) return;
  const optionsAt = async (at: number) => Object.keys((await templates.get(name, { version: at })).options);
  const kept = await optionsAt(version);
  const dropped = (await optionsAt(version - 1)).filter((key) => key !== "format" && !kept.includes(key));
  const message = `Version ${version} lacks what version ${version - 1} had: ${dropped.join(", ")}.`;
  if (dropped.length > 0) report([{ level: "warning", message, hint: "`octavo templates revise` keeps them." }]);
}

const adding =
  (method: "create" | "revise"): Action =>
  async (templates, [name = "", file = ""], flags) => {
    const { title, margin, required, header, footer, locale, currency, comment, size, standard: standards } = flags;
    const source = decode(nameOf(file), await readBytes(file));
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
        fonts: flags.font && (await readFaces(flags.font)),
      },
    };
    try {
      // It checks what the flags say, whatever its type.
      const made = await Reflect.apply(templates[method], templates, [name, source.text, options]);
      await print(lineOf(made));
      if (method === "create") await warnOfDropped(templates, made);
    } catch (error) {
      const { part, line, column } = error instanceof OctavoError ? error.details : {};
      if (!(error instanceof OctavoError) || part !== "body" || typeof line !== "number") throw error;
      const place = {
        file: source.file,
        line,
        column: Number(column ?? 1),
        excerpt: source.text.split("\n")[line - 1],
      };
      throw new Failure(problemsOf(error, place).map(({ path, ...problem }) => problem));
    }
  };

const verify: Action = async (templates, ids) => {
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
  create: adding("create"),
  revise: adding("revise"),
  async list(templates) {
    for (const each of await templates.list()) await print(lineOf(each));
    for (const { name, template, version } of await templates.aliases())
      await print(`${name}\t${version ?? "-"}\talias\t${template}`);
  },
  versions: async (templates, [name = ""]) => print((await templates.versions(name)).map(lineOf).join("\n")),
  get: async (templates, [name = ""], { at }) => writeOutput("-", (await templates.get(name, { version: at })).body),
  async activate(templates, [name = "", version = ""]) {
    if (!/^[1-9]\d{0,8}$/.test(version)) throw wrongCall(`"${version}" is not a version.`, "pass its number.");
    await print(lineOf(await templates.activate(name, Number(version))));
  },
  alias: (templates, [alias = "", name = ""], { at }) => templates.alias(alias, name, { version: at }),
  delete: (templates, [name = ""]) => templates.delete(name),
  render: async (templates, words, flags) =>
    writePdf(flags.output ?? "-", await withData(words, flags, (...given) => templates.render(...given)), flags),
  async issue(templates, words, flags) {
    const record = await withData(words, flags, (name, data, options) =>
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
} satisfies Record<string, Action>;

export async function templatesCommand(
  name: keyof typeof ACTIONS,
  words: readonly string[],
  flags: Flags,
): Promise<void> {
  // So that a misspelt file leaves no new store behind.
  if (name === "create" && words[1] !== "-") await readBytes(words[1] ?? "");
  const objects = flags.objects ? await objectsAt(flags.objects) : undefined;
  const store = await storeAt(flags.store, name === "create", flags.allowDataLoss ?? false);
  const templates = await Templates.open({ store, objects });
  const action: Action = ACTIONS[name];
  await action(templates, words, flags).finally(() => templates.close());
}
