// Markdown and HTML files, which may name the files in their own folder and below.

import { readFileSync, realpathSync } from "node:fs";
import { isAbsolute, relative, resolve, sep } from "node:path";
import { type Document, OctavoError } from "octavo";
import { withFontFlag } from "../hints.js";
import { type CliProblem, type FileLocation, inputError, problemsOf, usageError } from "../problem.js";
import { findResumeFlag, optionOverrides } from "./overrides.js";
import { readFontFiles, readSource, type SourceFile } from "./source-file.js";
import type { InputDocument, InputFlags, InputKind, ReadContext } from "./types.js";

function isWithin(folder: string, path: string): boolean {
  const way = relative(folder, path);
  return way.split(sep)[0] !== ".." && !isAbsolute(way);
}

/** Neither ".." nor a symbolic link leads out of the folder. */
function filesBeside({ folder }: SourceFile, trackFile: ReadContext["trackFile"]) {
  return (name: string) => {
    const path = resolve(folder, name.replaceAll("\\", "/"));
    if (/^[a-z][a-z\d+.-]+:|\0/i.test(name) || path === folder || !isWithin(folder, path)) return undefined;
    trackFile(path);
    try {
      return isWithin(realpathSync(folder), realpathSync(path)) ? readFileSync(path) : undefined;
    } catch {
      return undefined;
    }
  };
}

/** The place in the file that a path leads to. */
function placeOf(source: SourceFile, path: string): FileLocation {
  const [, line, column = "1"] = Array.from(path.matchAll(/\(line (\d+)(?:, column (\d+))?\)/g)).at(-1) ?? [];
  if (line === undefined) return { file: source.file };
  const other = /^files\[(".*")\]/.exec(path)?.[1];
  const at = { line: Number(line), column: Number(column) };
  if (other) return { file: relative(".", resolve(source.folder, JSON.parse(other))), ...at };
  return { file: source.file, ...at, excerpt: source.text.split("\n", at.line)[at.line - 1] };
}

function hintOf({ code, hint, details }: OctavoError): string {
  if (code === "standard_violation" && /lang\b/.test(hint)) return "state the language in the file, or pass --locale.";
  if (details.src === undefined || !hint.includes("files")) return withFontFlag(hint);
  return "put it in this file's folder or below, since nothing else is read or fetched; or pass --missing-image alt.";
}

function explain(source: SourceFile, error: unknown): readonly CliProblem[] {
  if (!(error instanceof OctavoError)) return problemsOf(error, { file: source.file });
  const place = placeOf(source, error.path);
  const path = place.line === undefined ? error.path : undefined;
  return [{ level: "error", ...place, path, message: error.summary, hint: hintOf(error) }];
}

async function withFonts({ font = [] }: InputFlags, trackFile: ReadContext["trackFile"]) {
  const faces = await readFontFiles(font, trackFile);
  return (document: Document) =>
    faces
      .reduce((added, face) => added.addFont(face), document)
      .putOptions(faces[0] ? { text: { font: faces[0].family } } : {});
}

function markupKind(name: "markdown" | "html", extensions: string[]): InputKind {
  return {
    name,
    extensions,
    async read(file, context) {
      const { flags, trackFile } = context;
      const {
        locale: lang,
        size,
        standard: standards,
        missingGlyph,
        allow,
        missingImage,
        baseUrl,
        font: _,
        ...rest
      } = flags;
      const misplacedFlag = flags.recipe
        ? "--recipe"
        : flags.set
          ? "--set"
          : (optionOverrides(rest)[0]?.flag ?? findResumeFlag(flags));
      if (misplacedFlag)
        throw usageError(`${misplacedFlag} is for a recipe's data, and ${file} is text.`, "leave it out.");
      const source = await readSource(file, context);
      if (source.text.trim() === "")
        throw inputError(source.locationAt(0), "There is no text here.", "write some first.");
      const markup = await import("octavo/markup");
      const hasFormulas = flags.math || /^---\n(?:(?!---).*\n)*?math: *true\b/i.test(source.text.slice(0, 10_000));
      const math = hasFormulas ? (await import("octavo/math")).math : undefined;
      const addFonts = await withFonts(flags, trackFile);
      const options = {
        files: filesBeside(source, trackFile),
        math,
        missingImage,
        baseUrl,
        lang,
        page: size && { size },
      };
      const make = name === "html" ? markup.htmlDocument : markup.markdownDocument;
      // These check what the flags say, whatever its type.
      const made = (): Document => Reflect.apply(make, undefined, [source.text, options]);
      const finish = (made: Document): Document =>
        Reflect.apply(made.putOptions, made, [{ standards, missingGlyph, allow }]);
      const inputDocument: InputDocument = {
        location: { file: source.file },
        build: () => finish(addFonts(made())),
        locateError: (error: unknown) => explain(source, error),
        locatePath: (path: string) => placeOf(source, path),
      };
      return { loaders: [() => inputDocument], isList: false };
    },
  };
}

export const markdown = markupKind("markdown", [".md", ".markdown"]);
export const html = markupKind("html", [".html", ".htm"]);
