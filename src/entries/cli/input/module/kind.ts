// A module whose default export is a Document, or a promise or a function that gives one.
import { resolve } from "node:path";
import { Document } from "octavo";
import { describe, isRecord } from "../../../../base/check.js";
import { badInput, Failure, wrongCall } from "../../problem.js";
import { optionOverrides, setOverrides, withOverrides } from "../overrides.js";
import { readSource } from "../source.js";
import type { Draft, InputKind, Reading } from "../types.js";
import { explainModule } from "./faults.js";
import { importModule, moduleFiles } from "./loader.js";

const EXPORT = "export default a Document, or a function that returns one.";

/** With nothing left to wait for, Node would end with status 0 and no output. */
function settled<T>(work: Promise<T>, file: string): Promise<T> {
  return new Promise((done, fail) => {
    const stalled = () => fail(badInput({ file }, "It waits for a promise that never settles.", EXPORT));
    process.once("beforeExit", stalled);
    work.then(done, fail).finally(() => process.off("beforeExit", stalled));
  });
}

async function documentOf(file: string, data: unknown, takesData: boolean): Promise<Document> {
  const { default: exported } = await importModule(resolve(file));
  // TypeScript compiles `export default` to a CommonJS field of that name.
  const given = await (isRecord(exported) && "default" in exported ? exported.default : exported);
  if (takesData && typeof given !== "function") {
    throw wrongCall(`--set has nothing to change in ${file}.`, "export default a function, which is given the values.");
  }
  const made: unknown = typeof given === "function" ? await given(data) : given;
  if (made instanceof Document) return made;
  if (isRecord(made) && typeof made.putOptions === "function") {
    throw badInput({ file }, "Its Document is of another copy of Octavo.", "run the project's own, with `npx octavo`.");
  }
  const message = given === undefined ? "It has no default export." : `It gave ${describe(made)}, not a Document.`;
  throw badInput({ file }, message, EXPORT);
}

async function draftOf(file: string, { flags, touch }: Reading): Promise<Draft> {
  const explain = (error: unknown) => explainModule(error, file, moduleFiles());
  const sets = setOverrides(flags, false);
  const options = { standards: flags.standard, missingGlyph: flags.missingGlyph, allow: flags.allow };
  try {
    const document = await settled(documentOf(file, withOverrides({}, sets), sets.length > 0), file);
    // `putOptions` checks what the flags say.
    return { place: { file }, document: () => Reflect.apply(document.putOptions, document, [options]), explain };
  } catch (error) {
    throw error instanceof Failure ? error : new Failure(explain(error));
  } finally {
    for (const path of moduleFiles()) touch(path);
  }
}

export const script: InputKind = {
  name: "module",
  extensions: [".js", ".mjs", ".cjs", ".ts", ".mts", ".cts"],
  async read(file, reading) {
    if (file === "-") throw wrongCall("A module cannot come from standard input.", "name its file.");
    const { recipe, standard: _standard, missingGlyph: _missingGlyph, ...flags } = reading.flags;
    const stray = recipe ? "--recipe" : optionOverrides(flags)[0]?.flag;
    if (stray) throw wrongCall(`${stray} is for a recipe's data, and ${file} is a module.`, "set it in the module.");
    await readSource(file, reading);
    return { entries: [() => draftOf(file, reading)], isList: false };
  },
};
