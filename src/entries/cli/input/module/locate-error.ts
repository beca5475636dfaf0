// Finds the line in the user's module that an error came from.
import { readFileSync } from "node:fs";
import { relative } from "node:path";
import { pathToFileURL } from "node:url";
import { messageOf } from "../../../../base/callback.js";
import { type CliProblem, codeOf, type FileLocation, problemsOf } from "../../problem.js";
import { decodeFile, type SourceFile } from "../source-file.js";
import { compile, isTypeScript } from "./typescript.js";

function tryReadSource(path: string): SourceFile | undefined {
  try {
    return decodeFile(relative(".", path), readFileSync(path));
  } catch {
    return undefined;
  }
}

/** Node gives no place for a syntax error in an ES module, so the files are parsed again. */
function locateSyntaxError(path: string): FileLocation | undefined {
  const source = /\.[cm]?[jt]s$/i.test(path) ? tryReadSource(path) : undefined;
  try {
    if (source) compile(path, source.text);
  } catch (error) {
    if (error instanceof Error && "pos" in error) return source?.locationAt(Number(error.pos));
  }
  return undefined;
}

/**
 * Maps a column of the compiled code to the column in the TypeScript source. Removing types shifts the words of a line,
 * so this finds the word at that column, and looks for the same occurrence of it in the original line.
 */
function originalColumn(path: string, source: SourceFile, line: number, column: number): number {
  if (!isTypeScript(path)) return column;
  const [compiled = "", original = ""] = [compile(path, source.text), source.text].map(
    (text) => text.split("\n")[line - 1],
  );
  const word = /[\w$]+|$/.exec(compiled.slice(column - 1))?.[0];
  const startsIn = (text: string) =>
    Array.from(text.matchAll(/[\w$]+/g)).flatMap((found) => (found[0] === word ? found.index : []));
  const earlier = startsIn(compiled).filter((start) => start < column - 1).length;
  return (startsIn(original)[earlier] ?? original.search(/\S|$/)) + 1;
}

/** Finds the innermost stack frame that is in one of `files`. */
function locateInStack(error: unknown, files: readonly string[]): FileLocation | undefined {
  for (const frame of error instanceof Error ? (error.stack ?? "").split("\n") : []) {
    const path = files.find((each) => frame.includes(`${each}:`) || frame.includes(`${pathToFileURL(each).href}:`));
    const [, line, column = 1] = /:(\d+)(?::(\d+))?\)?$/.exec(frame) ?? [];
    const source = path && line ? tryReadSource(path) : undefined;
    const excerpt = source?.text.split("\n")[Number(line) - 1];
    if (path && source && excerpt !== undefined) {
      const sourceColumn = originalColumn(path, source, Number(line), Number(column));
      return { file: source.file, line: Number(line), column: Math.min(sourceColumn, excerpt.length + 1), excerpt };
    }
  }
  return error instanceof Error && error.cause !== error && error.cause ? locateInStack(error.cause, files) : undefined;
}

/** Finds the import of a module that Node could not find. Node gives the two files only in its message. */
function locateImport(message: string): FileLocation | undefined {
  const [, missing = "", importer] = /'(.+)' imported from (.+)/.exec(message) ?? [];
  const source = importer === undefined ? undefined : tryReadSource(importer);
  const name = missing.split(/[\\/]/).at(-1);
  const found = Array.from(source?.text.matchAll(/["']([^"'\n]*)["']/g) ?? []).find(([, path]) => {
    return path === missing || path?.endsWith(`/${name}`);
  });
  return found && source?.locationAt(found.index);
}

export function locateModuleError(error: unknown, file: string, files: readonly string[]): readonly CliProblem[] {
  const message = messageOf(error);
  if (codeOf(error) === "ERR_MODULE_NOT_FOUND" || codeOf(error) === "MODULE_NOT_FOUND") {
    const hint = "check the path, or install the package.";
    return [
      {
        level: "error",
        file,
        ...(locateImport(message) ?? locateInStack(error, files)),
        message: message.replace(/( imported from |\nRequire stack:).*/s, "."),
        hint,
      },
    ];
  }
  const syntax = error instanceof Error && error.name === "SyntaxError" && files.map(locateSyntaxError).find(Boolean);
  if (syntax) {
    const hint = "correct the syntax here, or just before.";
    return [{ level: "error", ...syntax, message: message.replace(/ \(\d+:\d+\)$/, ""), hint }];
  }
  return problemsOf(error, locateInStack(error, files) ?? { file });
}
