// Checks on the kinds of argument that only Node's entry points take.
import { resolve } from "node:path";
import { fileURLToPath } from "node:url";
import { type Check, mismatch } from "../../base/check.js";

function pathOfUrl(url: string | URL): string | undefined {
  try {
    return fileURLToPath(url);
  } catch {
    return undefined;
  }
}

/** Accepts a path or a file URL, and returns an absolute path. A URL may be a string, as from `import.meta.resolve`. */
export const filePath: Check<string> = (value, path) => {
  const isUrl = value instanceof URL || (typeof value === "string" && /^[a-z]{2,}:\/\//i.test(value));
  const file = isUrl ? pathOfUrl(value) : value;
  if (typeof file === "string" && file !== "" && !file.includes("\0")) return resolve(file);
  throw mismatch(path, "a file's path or a file: URL", isUrl ? String(value) : value);
};
