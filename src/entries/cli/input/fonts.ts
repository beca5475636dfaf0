import { basename } from "node:path";
import { readBytes } from "./source.js";
import type { Reading } from "./types.js";

/** The faces of one family share the start of their files' names. */
export function readFaces(files: readonly string[], touch?: Reading["touch"]) {
  const familyOf = (file: string) => basename(file).replace(/[-_][^-_]*$|\.\w+$/, "") || "Font";
  return Promise.all(files.map(async (file) => ({ family: familyOf(file), data: await readBytes(file, touch) })));
}
