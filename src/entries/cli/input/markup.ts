// Reads Markdown and HTML files. Such a file may use other files, but only those in its own folder or below it.

import { readFileSync, realpathSync } from "node:fs";
import { basename, isAbsolute, relative, resolve, sep } from "node:path";
import { type Document, OctavoError } from "octavo";
import { isTextPosition, type PathSegment, startsWithSegments } from "../../../base/path.js";
import { hintForFile, offersOption, remediesForFile } from "../hints.js";
import { type CliProblem, type FileLocation, inputError, problemsOf, usageError } from "../problem.js";
import { findResumeFlag, optionOverrides } from "./overrides.js";
import { readFontFiles, readSource, type SourceFile } from "./source-file.js";
import type { InputDocument, InputFlags, InputKind, ReadContext } from "./types.js";

function isWithin(folder: string, path: string): boolean {
  const relativePath = relative(folder, path);
  return relativePath.split(sep)[0] !== ".." && !isAbsolute(relativePath);
}

/** A name such as "/logo.png" starts at the folder, as on GitHub it starts at the repository's root. */
function pathOf(folder: string, name: string): string {
  const withSlashes = name.replaceAll("\\", "/");
  const path = resolve(folder, withSlashes);
  return /^\/(?!\/)/.test(withSlashes) && !isWithin(folder, path) ? resolve(folder, `.${withSlashes}`) : path;
}

/** Makes the `files` option, which reads files on demand. Neither ".." nor a symbolic link can lead out of the folder. */
function createFileReader({ folder }: SourceFile, trackFile: ReadContext["trackFile"]) {
  return (name: string) => {
    const path = pathOf(folder, name);
    if (/^[a-z][a-z\d+.-]+:|\0/i.test(name) || path === folder || !isWithin(folder, path)) return undefined;
    trackFile(path);
    try {
      return isWithin(realpathSync(folder), realpathSync(path)) ? readFileSync(path) : undefined;
    } catch {
      return undefined;
    }
  };
}

/** Finds the line that a path ends in. A path such as `files["refs.bib"](line 3)` is in another file. */
function locatePath(source: SourceFile, segments: readonly PathSegment[]): FileLocation {
  const position = segments.findLast(isTextPosition);
  if (!position) return { file: source.file };
  const { line, column = 1 } = position;
  const [root, name] = segments;
  if (root === "files" && typeof name === "string")
    return { file: relative(".", pathOf(source.folder, name)), line, column };
  return { file: source.file, line, column, excerpt: source.text.split("\n", line)[line - 1] };
}

function hintOf(error: OctavoError): string {
  const { code, segments, remedies, details } = error;
  if (code === "standard_violation" && startsWithSegments(segments, ["metadata", "lang"]))
    return "state the language in the file, or pass --locale.";
  if (code === "standard_violation" && startsWithSegments(segments, ["metadata", "title"]))
    return "state the title in the file.";
  if (details.src === undefined || !offersOption(remedies, "files")) return hintForFile(remediesForFile(error));
  return "put it in this file's folder or below, since nothing else is read or fetched; or pass --missing-image alt.";
}

function locateError(source: SourceFile, error: unknown): readonly CliProblem[] {
  if (!(error instanceof OctavoError)) return problemsOf(error, { file: source.file });
  const location = locatePath(source, error.segments);
  const path = location.line === undefined ? error.path : undefined;
  return [{ level: "error", ...location, path, message: error.summary, hint: hintOf(error) }];
}

/** Reads the files of `--font`, and returns a function that adds them to a document. The first is the text's font. */
async function createFontAdder({ font = [] }: InputFlags, trackFile: ReadContext["trackFile"]) {
  const faces = await readFontFiles(font, trackFile);
  return (document: Document) =>
    faces
      .reduce((added, face) => added.addFont(face), document)
      .putOptions(faces[0] ? { text: { font: faces[0].family } } : {});
}

/**
 * A README's images are often elsewhere in its repository, or left out of its package. In any other file, a local image
 * that is missing is a mistake.
 */
const isReadme = (file: string) => /^readme(?![a-z])/i.test(basename(file));

/** The language in a name such as "README.zh-TW.md". Only those are read that choose the forms of Han characters. */
const languageInName = (file: string) =>
  /^readme[._-](ja|ko|zh(?:[-_](?:cn|tw|hk|hans|hant))?)\.\w+$/i.exec(basename(file))?.[1]?.replace("_", "-");

function markupKind(name: "markdown" | "html", extensions: string[]): InputKind {
  return {
    name,
    extensions,
    async read(file, context) {
      const { flags, trackFile } = context;
      const {
        locale: lang = languageInName(file),
        size,
        standard: standards,
        missingGlyph,
        maxDpi,
        allow,
        missingImage = name === "html" ? "error" : isReadme(file) ? "alt" : "alt-if-web",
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
      const addFonts = await createFontAdder(flags, trackFile);
      const options = {
        files: createFileReader(source, trackFile),
        math,
        missingImage,
        baseUrl,
        lang,
        page: size && { size },
      };
      const make = name === "html" ? markup.htmlDocument : markup.markdownDocument;
      // The flags are untyped here. These functions check them at run time.
      const parse = (): Document => Reflect.apply(make, undefined, [source.text, options]);
      const applyFlags = (document: Document): Document =>
        Reflect.apply(document.putOptions, document, [{ standards, missingGlyph, maxDpi, allow }]);
      const inputDocument: InputDocument = {
        location: { file: source.file },
        build: () => applyFlags(addFonts(parse())),
        locateError: (error) => locateError(source, error),
        locatePath: (segments) => locatePath(source, segments),
      };
      return { loaders: [() => inputDocument], isList: false };
    },
  };
}

export const markdown = markupKind("markdown", [".md", ".markdown"]);
export const html = markupKind("html", [".html", ".htm"]);
