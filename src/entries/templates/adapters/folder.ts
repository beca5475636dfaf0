import { readFile, rm } from "node:fs/promises";
import { basename, join, resolve } from "node:path";
import { invalid, name } from "../../../base/check.js";
import { writeFileAtomically } from "../../node/atomic-write.js";
import type { ObjectStore } from "../adapter-types.js";

/** An object store that keeps each PDF as a file under `folder`, by its day of issue: `2026/03/31/<id>.pdf`. */
export function folderObjects(folder: string): ObjectStore {
  const root = resolve(name(folder, "folder"));
  const fileOf = (key: string) => {
    if (/^[\w-][\w./-]*$/.test(key) && !key.includes("..")) return join(root, key);
    throw invalid("key", `${JSON.stringify(key)} is not a key of an object.`, "use the keys that Octavo makes.");
  };
  return {
    async get(key) {
      return readFile(fileOf(key)).catch((error) => (error.code === "ENOENT" ? undefined : Promise.reject(error)));
    },
    async put(key, bytes) {
      // A temporary file that a crash leaves behind has the record's id in its name.
      await writeFileAtomically(fileOf(key), bytes, { makeFolders: true, temporaryPrefix: `${basename(key)}.` });
    },
    async delete(key) {
      await rm(fileOf(key), { force: true });
    },
  };
}
