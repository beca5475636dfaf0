// Reads the pictures and fonts that a data file names.
import { readFileSync } from "node:fs";
import { resolve } from "node:path";
import { describe } from "../../../../base/check.js";
import { parseKeyPath } from "../../../../data/record.js";
import { CliError } from "../../problem.js";
import { describeReadError, type SourceFile } from "../source-file.js";
import type { ReadContext } from "../types.js";
import type { FieldLocator } from "./field-locator.js";

export class AssetLoader {
  /** `files` caches the bytes by full path. All the records of one data file share it. */
  constructor(
    private readonly source: SourceFile,
    private readonly locator: FieldLocator,
    private readonly trackFile: ReadContext["trackFile"],
    private readonly files = new Map<string, Uint8Array>(),
  ) {}

  /** Where the name that is name at `path` leads. */
  resolve(name: string, path: string): string {
    // A file that was written on Windows is read anywhere.
    return this.locator.flagAt(parseKeyPath(path))
      ? resolve(name)
      : resolve(this.source.folder, name.replaceAll("\\", "/"));
  }

  readonly load = (name: unknown, path: string): Uint8Array | undefined => {
    const { locator, files } = this;
    if (name === undefined || name === null) return undefined;
    if (typeof name !== "string")
      throw new CliError([
        locator.problemAt({ path, message: `expected a path, but got ${describe(name)}`, hint: "name a file." }),
      ]);
    const file = this.resolve(name, path);
    try {
      if (!files.has(file)) {
        this.trackFile(file);
        files.set(file, readFileSync(file));
      }
      return files.get(file);
    } catch (error) {
      const hint = `check the path, which starts at ${locator.flagAt(parseKeyPath(path)) ? "the working directory" : "this file's folder"}.`;
      const problem = locator.problemAt({ path, message: `cannot read ${name}: ${describeReadError(error)}`, hint });
      throw new CliError([{ ...problem, level: "error" }]);
    }
  };
}
