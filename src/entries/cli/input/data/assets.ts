// Reads the pictures and fonts that a data file names.
import { readFileSync } from "node:fs";
import { resolve } from "node:path";
import { describe } from "../../../../base/check.js";
import type { KeyPath } from "../../../../data/record.js";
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

  /**
   * The full path of the file that a field names. A name from a flag starts at the working directory, and a name in the
   * data file starts at that file's folder.
   */
  resolve(name: string, field: KeyPath): string {
    // Backslashes are converted, so that a data file that was written on Windows works everywhere.
    return this.locator.flagAt(field) ? resolve(name) : resolve(this.source.folder, name.replaceAll("\\", "/"));
  }

  /** Reads the file that a field names. `name` is the field's value. */
  readonly load = (name: unknown, field: KeyPath): Uint8Array | undefined => {
    const { locator, files } = this;
    if (name === undefined || name === null) return undefined;
    if (typeof name !== "string") {
      const message = `expected a path, but got ${describe(name)}`;
      throw new CliError([locator.toProblem({ segments: field, message, hint: "name a file." })]);
    }
    const file = this.resolve(name, field);
    try {
      if (!files.has(file)) {
        this.trackFile(file);
        files.set(file, readFileSync(file));
      }
      return files.get(file);
    } catch (error) {
      const message = `cannot read ${name}: ${describeReadError(error)}`;
      const start = locator.flagAt(field) ? "the working directory" : "this file's folder";
      const problem = locator.toProblem({
        segments: field,
        message,
        hint: `check the path, which starts at ${start}.`,
      });
      throw new CliError([{ ...problem, level: "error" }]);
    }
  };
}
