// The pictures and fonts that a data file names.
import { readFileSync } from "node:fs";
import { resolve } from "node:path";
import { describe } from "../../../../base/check.js";
import { parseKeyPath } from "../../../../data/record.js";
import { Failure } from "../../problem.js";
import { type Source, whyUnread } from "../source.js";
import type { Reading } from "../types.js";
import type { Origins } from "./faults.js";

export class Assets {
  /** The records of one file share `files`. */
  constructor(
    private readonly source: Source,
    private readonly origins: Origins,
    private readonly touch: Reading["touch"],
    private readonly files = new Map<string, Uint8Array>(),
  ) {}

  /** Where the name that is given at `path` leads. */
  resolve(given: string, path: string): string {
    // A file that was written on Windows is read anywhere.
    return this.origins.flagAt(parseKeyPath(path))
      ? resolve(given)
      : resolve(this.source.folder, given.replaceAll("\\", "/"));
  }

  readonly load = (given: unknown, path: string): Uint8Array | undefined => {
    const { origins, files } = this;
    if (given === undefined || given === null) return undefined;
    if (typeof given !== "string")
      throw new Failure([
        origins.problemAt({ path, message: `expected a path, but got ${describe(given)}`, hint: "name a file." }),
      ]);
    const file = this.resolve(given, path);
    try {
      if (!files.has(file)) {
        this.touch(file);
        files.set(file, readFileSync(file));
      }
      return files.get(file);
    } catch (error) {
      const hint = `check the path, which starts at ${origins.flagAt(parseKeyPath(path)) ? "the working directory" : "this file's folder"}.`;
      const problem = origins.problemAt({ path, message: `cannot read ${given}: ${whyUnread(error)}`, hint });
      throw new Failure([{ ...problem, level: "error" }]);
    }
  };
}
