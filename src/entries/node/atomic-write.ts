// Writes a file so that it appears whole or not at all, even after a crash or a power cut.
//
// The bytes go to a temporary file in the same folder, because only a rename within one file system is atomic. That file
// is flushed to the disk and renamed to the target. Then the folder is flushed, because the new name is stored in it.
import { randomUUID } from "node:crypto";
import fs from "node:fs";
import { dirname, join, resolve } from "node:path";
import { promisify } from "node:util";
import { isUint8Array } from "../../base/cross-realm.js";

export interface AtomicWriteOptions {
  /** Makes the folders of the path that are missing. */
  readonly makeFolders?: boolean;
  /** If it has fired by the time that the content is written, the target stays as it was. */
  readonly signal?: AbortSignal | undefined;
  /** The start of the temporary file's name. The default is not the target's name, which may be as long as names can be. */
  readonly temporaryPrefix?: string;
  /**
   * For a caller that removes the temporary file itself if the process is interrupted. It is called with the file's path
   * just before the file is created. The function that it returns is called when the file has been renamed or removed.
   */
  readonly trackTemporary?: (path: string) => () => void;
  /** Makes the error to throw when the file system fails. An error of the content or the signal is thrown as it is. */
  readonly wrapError?: (cause: NodeJS.ErrnoException) => unknown;
}

/** The target is a folder, a device or a pipe, which a rename must not replace. */
export class NotAFileError extends Error {
  constructor(
    path: string,
    readonly isFolder: boolean,
  ) {
    super(`${path} is ${isFolder ? "a folder" : "a device or a pipe"}`);
  }
}

/** These codes mean that the folder may be written but not read, or that its file system cannot flush a folder. */
const CANNOT_FLUSH_FOLDER = new Set<unknown>(["EACCES", "EPERM", "EINVAL", "EBADF", "EISDIR", "ENOTSUP", "ENOSYS"]);

const ignore = () => undefined;

/** The file to replace and its mode. As with an ordinary write, a link stays a link, and a private file stays private. */
async function findTarget(path: string): Promise<{ readonly target: string; readonly mode?: number }> {
  // Whatever makes `stat` fail also stops the write, which reports it.
  const stats = await fs.promises.stat(path).catch(ignore);
  if (!stats) return { target: path };
  if (!stats.isFile()) throw new NotAFileError(path, stats.isDirectory());
  return { target: await fs.promises.realpath(path).catch(() => path), mode: stats.mode & 0o777 };
}

async function flushFolder(folder: string): Promise<void> {
  const handle = await fs.promises.open(folder, "r");
  await handle.sync().finally(() => handle.close());
}

/** Flushes the folder that holds `file`, and the parent of each folder that was just made. */
async function flushFolders(file: string, firstNewFolder: string | undefined): Promise<void> {
  // Windows has no call that flushes a folder.
  if (process.platform === "win32") return;
  const outermost = dirname(resolve(firstNewFolder ?? file));
  for (let folder = dirname(resolve(file)); ; folder = dirname(folder)) {
    await flushFolder(folder).catch((error) =>
      CANNOT_FLUSH_FOLDER.has(error.code) ? undefined : Promise.reject(error),
    );
    if (folder.length <= outermost.length) return;
  }
}

/** If the content or the disk fails, a file that was at `path` stays as it was, and no temporary file is left. */
export async function writeFileAtomically(
  path: string,
  content: string | Uint8Array | AsyncIterable<Uint8Array>,
  { makeFolders, signal, temporaryPrefix = ".octavo-", trackTemporary, wrapError }: AtomicWriteOptions = {},
): Promise<void> {
  const fail = (cause: NodeJS.ErrnoException): never => {
    throw wrapError ? wrapError(cause) : cause;
  };
  const { target, mode } = await findTarget(path).catch(fail);
  const folder = dirname(target);
  const firstNewFolder = makeFolders ? await fs.promises.mkdir(folder, { recursive: true }).catch(fail) : undefined;
  const temporary = join(folder, `${temporaryPrefix}${randomUUID()}.tmp`);
  // A tracked file is created synchronously. Otherwise it could appear just after the caller has tried to remove it.
  const create = async () =>
    trackTemporary ? fs.openSync(temporary, "wx", mode) : promisify(fs.open)(temporary, "wx", mode);
  const stopTracking = trackTemporary?.(temporary);
  try {
    const descriptor = await create().catch(fail);
    try {
      // The umask may have removed bits of the mode. Some file systems have no modes to set.
      if (mode !== undefined) await promisify(fs.fchmod)(descriptor, mode).catch(ignore);
      for await (const chunk of typeof content === "string" || isUint8Array(content) ? [content] : content)
        await promisify(fs.writeFile)(descriptor, chunk).catch(fail);
      // Without this, a power cut could leave the new name on a file whose bytes never reached the disk.
      await promisify(fs.fsync)(descriptor).catch(fail);
    } catch (error) {
      await promisify(fs.close)(descriptor).catch(ignore);
      throw error;
    }
    await promisify(fs.close)(descriptor).catch(fail);
    signal?.throwIfAborted();
    await fs.promises.rename(temporary, target).catch(fail);
  } catch (error) {
    await fs.promises.rm(temporary, { force: true }).catch(ignore);
    throw error;
  } finally {
    stopTracking?.();
  }
  await flushFolders(target, firstNewFolder).catch(fail);
}
