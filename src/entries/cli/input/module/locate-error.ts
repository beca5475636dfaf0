// Finds the line in the user's module that an error came from.
import { readFileSync } from "node:fs";
import { relative } from "node:path";
import { pathToFileURL } from "node:url";
import { OctavoError } from "octavo";
import { messageOf } from "../../../../base/callback.js";
import { isRecord } from "../../../../base/check.js";
import { type CliProblem, codeOf, type FileLocation, problemsOf } from "../../problem.js";
import { decodeFile, type SourceFile } from "../source-file.js";
import { compile, hasJsx, needsCompiling } from "./typescript.js";

function tryReadSource(path: string): SourceFile | undefined {
  try {
    return decodeFile(relative(".", path), readFileSync(path));
  } catch {
    return undefined;
  }
}

/** Node gives no place for a syntax error in an ES module, so the files are parsed again. */
function locateSyntaxError(path: string): FileLocation | undefined {
  const source = /\.[cm]?[jt]sx?$/i.test(path) ? tryReadSource(path) : undefined;
  try {
    if (source) compile(path, source.text);
  } catch (error) {
    if (error instanceof Error && "pos" in error) return source?.locationAt(Number(error.pos));
  }
  return undefined;
}

/** The column of the opening tag with this name that has `earlier` others before it, or else of the line's first word. */
function columnOfTag(line: string, name: string, earlier: number): number {
  const tags = Array.from(line.matchAll(/<([\w$.]+)/g)).filter((found) => found[1] === name);
  return (tags[earlier]?.index ?? line.search(/\S|$/)) + 1;
}

/** Finds the JSX element of an error or a diagnostic. Those of layout come when no frame of the user's is on the stack. */
export function locateComponent(component: unknown): FileLocation | undefined {
  const { name, file, line } = isRecord(component) ? component : {};
  const source = typeof file === "string" ? tryReadSource(file) : undefined;
  const excerpt = source?.text.split("\n")[Number(line) - 1];
  if (!source || excerpt === undefined) return undefined;
  const tag = /<([\w$]+)[^<]*$/.exec(String(name))?.[1] ?? "";
  return { file: source.file, line: Number(line), column: columnOfTag(excerpt, tag, 0), excerpt };
}

/**
 * Maps a column of the compiled code to the column in the TypeScript source. Removing types shifts the words of a line,
 * so this finds the word at that column, and looks for the same occurrence of it in the original line.
 */
function originalColumn(path: string, source: SourceFile, line: number, column: number): number {
  if (!needsCompiling(path)) return column;
  const [compiled = "", original = ""] = [compile(path, source.text), source.text].map(
    (text) => text.split("\n")[line - 1],
  );
  const tag = /^_(?:jsxDEV|jsxs?|createElement)\(['"]?([\w$.]+)/.exec(compiled.slice(column - 1));
  if (tag) {
    const calls = compiled
      .slice(0, column - 1)
      .split(tag[0])
      .slice(1);
    return columnOfTag(original, tag[1] ?? "", calls.filter((rest) => !/^[\w$.]/.test(rest)).length);
  }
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
    const location = locateImport(message) ?? locateInStack(error, files);
    // An import that is not in the source is the one that compiling its JSX added.
    const isRuntime = !location && /\.[jt]sx$/i.test(message);
    const hint = isRuntime
      ? "install the package, or put /** @jsxImportSource octavo */ at the top of each file that has Octavo's JSX."
      : "check the path, or install the package.";
    return [
      {
        level: "error",
        file,
        ...location,
        message: message.replace(/( imported from |\nRequire stack:).*/s, "."),
        hint,
      },
    ];
  }
  const syntax = error instanceof Error && error.name === "SyntaxError" && files.map(locateSyntaxError).find(Boolean);
  if (syntax) {
    const isMisnamed = !hasJsx(syntax.file) && /<\/?[A-Z]\w*[\s/>]/.test(syntax.excerpt ?? "");
    const hint = `correct the syntax here, or just before.${isMisnamed ? " A file with JSX must end in .tsx or .jsx." : ""}`;
    return [
      {
        level: "error",
        ...syntax,
        message: message.replace(/^Error transforming .*?\.[jt]sx: | \(\d+:\d+\)$/gi, ""),
        hint,
      },
    ];
  }
  const component = error instanceof OctavoError ? error.details.component : undefined;
  return problemsOf(error, locateInStack(error, files) ?? locateComponent(component) ?? { file });
}
