// From what a module threw to the line of the user's that threw it.
import { readFileSync } from "node:fs";
import { relative } from "node:path";
import { pathToFileURL } from "node:url";
import { messageOf } from "../../../../base/callback.js";
import { codeOf, type Place, type Problem, problemsOf } from "../../problem.js";
import { decode, type Source } from "../source.js";
import { compile, isTypeScript } from "./typescript.js";

function sourceOf(path: string): Source | undefined {
  try {
    return decode(relative(".", path), readFileSync(path));
  } catch {
    return undefined;
  }
}

/** Node gives no place for a syntax error in an ES module, so the files are parsed again. */
function syntaxPlace(path: string): Place | undefined {
  const source = /\.[cm]?[jt]s$/i.test(path) ? sourceOf(path) : undefined;
  try {
    if (source) compile(path, source.text);
  } catch (error) {
    if (error instanceof Error && "pos" in error) return source?.placeAt(Number(error.pos));
  }
  return undefined;
}

/** Taking types out moves words along their line, so the word at a frame's column is looked for in the line as typed. */
function typedColumn(path: string, source: Source, line: number, column: number): number {
  if (!isTypeScript(path)) return column;
  const [ran = "", typed = ""] = [compile(path, source.text), source.text].map((text) => text.split("\n")[line - 1]);
  const word = /[\w$]+|$/.exec(ran.slice(column - 1))?.[0];
  const startsIn = (text: string) =>
    Array.from(text.matchAll(/[\w$]+/g)).flatMap((found) => (found[0] === word ? found.index : []));
  const earlier = startsIn(ran).filter((start) => start < column - 1).length;
  return (startsIn(typed)[earlier] ?? typed.search(/\S|$/)) + 1;
}

/** The innermost frame that is in one of `files`. */
function stackPlace(error: unknown, files: readonly string[]): Place | undefined {
  for (const frame of error instanceof Error ? (error.stack ?? "").split("\n") : []) {
    const path = files.find((each) => frame.includes(`${each}:`) || frame.includes(`${pathToFileURL(each).href}:`));
    const [, line, column = 1] = /:(\d+)(?::(\d+))?\)?$/.exec(frame) ?? [];
    const source = path && line ? sourceOf(path) : undefined;
    const excerpt = source?.text.split("\n")[Number(line) - 1];
    if (path && source && excerpt !== undefined) {
      const typed = typedColumn(path, source, Number(line), Number(column));
      return { file: source.file, line: Number(line), column: Math.min(typed, excerpt.length + 1), excerpt };
    }
  }
  return error instanceof Error && error.cause !== error && error.cause ? stackPlace(error.cause, files) : undefined;
}

/** The import that names what Node could not find. */
function importPlace(message: string): Place | undefined {
  const [, missing = "", importer] = /'(.+)' imported from (.+)/.exec(message) ?? [];
  const source = importer === undefined ? undefined : sourceOf(importer);
  const name = missing.split(/[\\/]/).at(-1);
  const found = Array.from(source?.text.matchAll(/["']([^"'\n]*)["']/g) ?? []).find(([, path]) => {
    return path === missing || path?.endsWith(`/${name}`);
  });
  return found && source?.placeAt(found.index);
}

export function explainModule(error: unknown, file: string, files: readonly string[]): readonly Problem[] {
  const message = messageOf(error);
  if (codeOf(error) === "ERR_MODULE_NOT_FOUND" || codeOf(error) === "MODULE_NOT_FOUND") {
    const hint = "check the path, or install the package.";
    return [
      {
        level: "error",
        file,
        ...(importPlace(message) ?? stackPlace(error, files)),
        message: message.replace(/( imported from |\nRequire stack:).*/s, "."),
        hint,
      },
    ];
  }
  const syntax = error instanceof Error && error.name === "SyntaxError" && files.map(syntaxPlace).find(Boolean);
  if (syntax) {
    const hint = "correct the syntax here, or just before.";
    return [{ level: "error", ...syntax, message: message.replace(/ \(\d+:\d+\)$/, ""), hint }];
  }
  return problemsOf(error, stackPlace(error, files) ?? { file });
}
