import { randomUUID } from "node:crypto";
import { mkdir, open, readFile, rename, rm } from "node:fs/promises";
import { dirname, join, resolve } from "node:path";
import { invalid, name } from "../../../base/check.js";
import type { ObjectStore } from "../parts.js";

async function flush(path: string, bytes?: Uint8Array): Promise<void> {
  const handle = await open(path, bytes ? "wx" : "r");
  try {
    if (bytes) await handle.writeFile(bytes);
    await handle.sync();
  } finally {
    await handle.close();
  }
}

/** PDFs as files, in folders by the day of issue. */
export function folderObjects(folder: string): ObjectStore {
  const root = resolve(name(folder, "folder"));
  const pathOf = (key: string) => {
    if (/^[\w-][\w./-]*$/.test(key) && !key.includes("..")) return join(root, key);
    throw invalid("key", `${JSON.stringify(key)} is not a key of an object.`, "use the keys that Octavo makes.");
  };
  return {
    async get(key) {
      return readFile(pathOf(key)).catch((error) => (error.code === "ENOENT" ? undefined : Promise.reject(error)));
    },
    async put(key, bytes) {
      const path = pathOf(key);
      const made = await mkdir(dirname(path), { recursive: true });
      const temporary = `${path}.${randomUUID()}.tmp`;
      try {
        await flush(temporary, bytes);
        await rename(temporary, path);
      } finally {
        await rm(temporary, { force: true });
      }
      // A name survives a power cut only once its folder is flushed. Windows has no such call.
      for (let holder = dirname(path); process.platform !== "win32"; holder = dirname(holder)) {
        await flush(holder);
        if (holder.length <= dirname(made ?? path).length) break;
      }
    },
    async delete(key) {
      await rm(pathOf(key), { force: true });
    },
  };
}
