// Chooses the path of each output file, and makes sure that no input and no other output is written over.
import { dirname, extname, join, parse, resolve } from "node:path";
import { usageError } from "../problem.js";
import type { OutputFormat } from "./formats.js";
import { statOf, writeOutput } from "./write.js";

export interface OutputFlags {
  readonly output?: string;
  readonly format?: OutputFormat | "markdown";
  readonly page?: number;
}

const FORMATS: readonly OutputFormat[] = ["pdf", "svg", "png", "md", "html", "xml"];
/** In characters. At four bytes each, this leaves room for the rest of a name within a file system's 255 bytes. */
const MAX_ID_LENGTH = 40;

export const formatOfExtension = (path: string) =>
  FORMATS.find((format) => extname(path).toLowerCase() === `.${format}`);

/** Makes text from the data safe to use in a file's name on any system. */
const toFileNamePart = (name: string) =>
  [...name.replace(/[^\p{L}\p{M}\p{N}_]+/gu, "-")].slice(0, MAX_ID_LENGTH).join("").replace(/^-|-$/g, "");

/** The same for all the names of one file, such as links to it. It is undefined if the path is not a file. */
export function fileIdentity(path: string): string | undefined {
  const found = statOf(path);
  return found?.isFile() ? `${found.dev}:${found.ino}` : undefined;
}

export class Destination {
  readonly format: OutputFormat;
  private readonly inputFiles = new Set<string | undefined>();
  private readonly usedPaths = new Set<string>();

  constructor(private readonly flags: OutputFlags) {
    const named = formatOfExtension(flags.output ?? "");
    this.format = flags.format === "markdown" ? "md" : (flags.format ?? named ?? "pdf");
    if (named && named !== this.format) {
      throw usageError(`${flags.output} is no name for --format ${this.format}.`, `end it in .${this.format}.`);
    }
    if (flags.page !== undefined && this.format === "pdf") {
      throw usageError("--page picks a picture, and a PDF has every page.", "add --format svg or --format png.");
    }
  }

  /** Keeps a file that is read from being written over, by any of its names. */
  readonly protect = (path: string): void => void this.inputFiles.add(fileIdentity(path));

  /** The output path when the run has only one document. */
  pathOfOne(file: string): string {
    const { output = file === "-" ? "-" : undefined } = this.flags;
    if (output === "-" && process.stdout.isTTY && (this.format === "pdf" || this.format === "png")) {
      const message = `A ${this.format.toUpperCase()} would garble the terminal.`;
      throw usageError(message, `name a file with -o out.${this.format}, or pipe the output.`);
    }
    const isFolder = output === undefined || /[\\/]$/.test(output) || statOf(output)?.isDirectory();
    return isFolder ? this.inFolder(file, "") : output;
  }

  /** Fails unless -o can be a folder. */
  requireFolder(): void {
    const { output } = this.flags;
    const found = output === undefined ? undefined : statOf(output);
    if (output === undefined || (found ? found.isDirectory() : output !== "-" && !formatOfExtension(output))) return;
    throw usageError(`Several documents cannot all go to ${output}.`, "name a folder with -o.");
  }

  /** An output path that no other document of this run has. Pass `record` if the input file holds several. */
  pathOfNext(file: string, record?: { readonly name: string | undefined; readonly number: number }): string {
    return this.reservePath(
      this.inFolder(file, record ? `-${toFileNamePart(record.name ?? "") || record.number}` : ""),
    );
  }

  /** Writes a document's file, or one for each page, and returns their paths. */
  async write(path: string, files: readonly Uint8Array[]): Promise<string[]> {
    const { page } = this.flags;
    const chosen = page === undefined ? files : files.slice(page - 1, page);
    if (chosen.length === 0) throw usageError(`There is no page ${page}.`, `pass --page from 1 to ${files.length}.`);
    if (path === "-" && chosen.length > 1) {
      throw usageError(
        `${files.length} pages cannot all go to standard output.`,
        "pick one with --page, or name a file.",
      );
    }
    const { dir, name, ext } = parse(path);
    const pageFileName = (index: number) =>
      `${name}-${String(index + 1).padStart(String(files.length).length, "0")}${ext}`;
    const outputs = chosen.map((bytes, index) => ({
      bytes,
      path: chosen.length === 1 ? path : this.reservePath(join(dir, pageFileName(index))),
    }));
    for (const output of outputs) {
      const identity = output.path === "-" ? undefined : fileIdentity(output.path);
      if (identity && this.inputFiles.has(identity)) {
        throw usageError(`${output.path} is an input, and would be written over.`, "choose another name with -o.");
      }
    }
    for (const output of outputs) await writeOutput(output.path, output.bytes);
    return outputs.map((output) => output.path);
  }

  private inFolder(file: string, suffix: string): string {
    const stem = file === "-" ? "document" : parse(file).name;
    return join(this.flags.output ?? dirname(file), `${stem}${suffix}.${this.format}`);
  }

  /** Returns the path, with a suffix such as "_2" if this run has already used it. */
  private reservePath(path: string): string {
    const { dir, name, ext } = parse(path);
    // Some file systems ignore case, and how an accent is encoded.
    const keyOf = (each: string) => resolve(each).normalize().toLowerCase();
    let free = path;
    for (let count = 2; this.usedPaths.has(keyOf(free)); count++) free = join(dir, `${name}_${count}${ext}`);
    this.usedPaths.add(keyOf(free));
    return free;
  }
}
