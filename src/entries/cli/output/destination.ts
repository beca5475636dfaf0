// Where each document goes.
import { dirname, extname, join, parse, resolve } from "node:path";
import { wrongCall } from "../problem.js";
import type { Format } from "./formats.js";
import { statOf, writeOutput } from "./write.js";

export interface OutputFlags {
  readonly output?: string;
  readonly format?: Format | "markdown";
  readonly page?: number;
}

const FORMATS: readonly Format[] = ["pdf", "svg", "png", "md", "html"];
/** In characters, which at four bytes each leave room for the rest of a name. */
const LONGEST_ID = 40;

export const formatNamedBy = (path: string) => FORMATS.find((format) => extname(path).toLowerCase() === `.${format}`);

/** Text from the data, as a part of a file's name on any system. */
const safe = (name: string) =>
  [...name.replace(/[^\p{L}\p{M}\p{N}_]+/gu, "-")].slice(0, LONGEST_ID).join("").replace(/^-|-$/g, "");

export function identityOf(path: string): string | undefined {
  const found = statOf(path);
  return found?.isFile() ? `${found.dev}:${found.ino}` : undefined;
}

export class Destination {
  readonly format: Format;
  private readonly sources = new Set<string | undefined>();
  private readonly claimed = new Set<string>();

  constructor(private readonly flags: OutputFlags) {
    const named = formatNamedBy(flags.output ?? "");
    this.format = flags.format === "markdown" ? "md" : (flags.format ?? named ?? "pdf");
    if (named && named !== this.format) {
      throw wrongCall(`${flags.output} is no name for --format ${this.format}.`, `end it in .${this.format}.`);
    }
    if (flags.page !== undefined && this.format === "pdf") {
      throw wrongCall("--page picks a picture, and a PDF has every page.", "add --format svg or --format png.");
    }
  }

  /** Keeps a file that is read from being written over, by any of its names. */
  readonly protect = (path: string): void => void this.sources.add(identityOf(path));

  /** The path for the only document. */
  pathOfOne(file: string): string {
    const { output = file === "-" ? "-" : undefined } = this.flags;
    if (output === "-" && process.stdout.isTTY && (this.format === "pdf" || this.format === "png")) {
      const message = `A ${this.format.toUpperCase()} would garble the terminal.`;
      throw wrongCall(message, `name a file with -o out.${this.format}, or pipe the output.`);
    }
    const isFolder = output === undefined || /[\\/]$/.test(output) || statOf(output)?.isDirectory();
    return isFolder ? this.inFolder(file, "") : output;
  }

  /** Fails unless -o can be a folder. */
  expectMany(): void {
    const { output } = this.flags;
    const found = output === undefined ? undefined : statOf(output);
    if (output === undefined || (found ? found.isDirectory() : output !== "-" && !formatNamedBy(output))) return;
    throw wrongCall(`Several documents cannot all go to ${output}.`, "name a folder with -o.");
  }

  /** A path that no other document of this run has. `record` is for a file that holds several. */
  pathOfNext(file: string, record?: { readonly name: string | undefined; readonly number: number }): string {
    return this.claim(this.inFolder(file, record ? `-${safe(record.name ?? "") || record.number}` : ""));
  }

  /** Writes a document's file, or one for each page, and returns their paths. */
  async write(path: string, files: readonly Uint8Array[]): Promise<string[]> {
    const { page } = this.flags;
    const chosen = page === undefined ? files : files.slice(page - 1, page);
    if (chosen.length === 0) throw wrongCall(`There is no page ${page}.`, `pass --page from 1 to ${files.length}.`);
    if (path === "-" && chosen.length > 1) {
      throw wrongCall(
        `${files.length} pages cannot all go to standard output.`,
        "pick one with --page, or name a file.",
      );
    }
    const { dir, name, ext } = parse(path);
    const numbered = (index: number) => `${name}-${String(index + 1).padStart(String(files.length).length, "0")}${ext}`;
    const outputs = chosen.map((bytes, index) => ({
      bytes,
      path: chosen.length === 1 ? path : this.claim(join(dir, numbered(index))),
    }));
    for (const output of outputs) {
      const identity = output.path === "-" ? undefined : identityOf(output.path);
      if (identity && this.sources.has(identity)) {
        throw wrongCall(`${output.path} is an input, and would be written over.`, "choose another name with -o.");
      }
    }
    for (const output of outputs) await writeOutput(output.path, output.bytes);
    return outputs.map((output) => output.path);
  }

  private inFolder(file: string, suffix: string): string {
    const stem = file === "-" ? "document" : parse(file).name;
    return join(this.flags.output ?? dirname(file), `${stem}${suffix}.${this.format}`);
  }

  private claim(path: string): string {
    const { dir, name, ext } = parse(path);
    // Some file systems ignore case, and how an accent is encoded.
    const keyOf = (each: string) => resolve(each).normalize().toLowerCase();
    let free = path;
    for (let count = 2; this.claimed.has(keyOf(free)); count++) free = join(dir, `${name}_${count}${ext}`);
    this.claimed.add(keyOf(free));
    return free;
  }
}
