// A module whose default export is a Document, or a promise or a function that gives one.
import { resolve } from "node:path";
import { Document } from "octavo";
import { describe, isRecord, mismatch } from "../../../../base/check.js";
import { CliError, inputError, usageError } from "../../problem.js";
import { applyOverrides, optionOverrides, setOverrides } from "../overrides.js";
import { readSource } from "../source-file.js";
import type { InputDocument, InputKind, ReadContext } from "../types.js";
import { importModule, moduleFiles } from "./loader.js";
import { locateComponent, locateModuleError } from "./locate-error.js";
import { hasJsx } from "./typescript.js";

const EXPORT_HINT = "export default a Document, or a function that returns one.";

/**
 * Rejects if the promise can never settle. Otherwise Node would run out of work, and exit with status 0 and no output.
 */
function rejectIfStalled<T>(work: Promise<T>, file: string): Promise<T> {
  return new Promise((done, fail) => {
    const stalled = () => fail(inputError({ file }, "It waits for a promise that never settles.", EXPORT_HINT));
    process.once("beforeExit", stalled);
    work.then(done, fail).finally(() => process.off("beforeExit", stalled));
  });
}

async function importDocument(file: string, data: unknown, takesData: boolean): Promise<Document> {
  const { default: exported } = await importModule(resolve(file));
  // TypeScript compiles `export default` to a CommonJS field of that name.
  const defaultExport = await (isRecord(exported) && "default" in exported ? exported.default : exported);
  if (takesData && typeof defaultExport !== "function") {
    throw usageError(
      `--set has nothing to change in ${file}.`,
      "export default a function, which is given the values.",
    );
  }
  const result: unknown = typeof defaultExport === "function" ? await defaultExport(data) : defaultExport;
  if (result instanceof Document) return result;
  if (isRecord(result) && typeof result.putOptions === "function") {
    throw inputError(
      { file },
      "Its Document is of another copy of Octavo.",
      "run the project's own, with `npx octavo`.",
    );
  }
  if (Array.isArray(result) || (isRecord(result) && typeof result.brand === "symbol")) {
    const hint = hasJsx(file) ? 'put it in the <Document> of "octavo/jsx".' : "pass it to flow().";
    throw inputError({ file }, "It gave content, not a Document.", hint);
  }
  // This has the hint for a React element.
  if (isRecord(result) && result.$$typeof) throw mismatch("default", "a Document", result);
  const message =
    defaultExport === undefined ? "It has no default export." : `It gave ${describe(result)}, not a Document.`;
  throw inputError({ file }, message, EXPORT_HINT);
}

async function loadModuleDocument(file: string, { flags, trackFile }: ReadContext): Promise<InputDocument> {
  const explain = (error: unknown) => locateModuleError(error, file, moduleFiles());
  const sets = setOverrides(flags, false);
  const options = {
    standards: flags.standard,
    missingGlyph: flags.missingGlyph,
    maxDpi: flags.maxDpi,
    allow: flags.allow,
  };
  try {
    const document = await rejectIfStalled(importDocument(file, applyOverrides({}, sets), sets.length > 0), file);
    // `putOptions` checks what the flags say.
    return {
      location: { file },
      build: () => Reflect.apply(document.putOptions, document, [options]),
      locateError: explain,
      locateComponent,
    };
  } catch (error) {
    throw error instanceof CliError ? error : new CliError(explain(error));
  } finally {
    for (const path of moduleFiles()) trackFile(path);
  }
}

export const moduleKind: InputKind = {
  name: "module",
  extensions: [".js", ".mjs", ".cjs", ".ts", ".mts", ".cts", ".tsx", ".jsx"],
  async read(file, context) {
    if (file === "-") throw usageError("A module cannot come from standard input.", "name its file.");
    const { recipe, standard: _standard, missingGlyph: _missingGlyph, maxDpi: _maxDpi, ...flags } = context.flags;
    const misplacedFlag = recipe ? "--recipe" : optionOverrides(flags)[0]?.flag;
    if (misplacedFlag)
      throw usageError(`${misplacedFlag} is for a recipe's data, and ${file} is a module.`, "set it in the module.");
    await readSource(file, context);
    return { loaders: [() => loadModuleDocument(file, context)], isList: false };
  },
};
