// Streams a document to a file, which appears whole or not at all.

import { randomUUID } from "node:crypto";
import { type FileHandle, open, realpath, rename, rm, stat } from "node:fs/promises";
import { dirname, join } from "node:path";
import { type Document, OctavoError, renderStream, type StreamOptions } from "octavo";
import { abortSignal, callback, fields } from "../../base/check.js";
import { filePath } from "./checks.js";

const fileOptions = fields("renderToFile()", {
  onEvent: callback,
  onDiagnostic: callback,
  signal: abortSignal,
} satisfies Record<keyof StreamOptions, unknown>);

/** A page is a few kilobytes, and each write is a trip to another thread, so pages are written this many bytes at a time. */
const BATCH = 256 * 1024;

const NO_FOLDER = ["its folder does not exist", "make the folder first, or correct the path."] as const;
const NO_LEAVE = ["this process may not write there", "choose a folder in which it may make files."] as const;
const REASONS = new Map<unknown, readonly [reason: string, hint: string]>([
  ["ENOENT", NO_FOLDER],
  ["ENOTDIR", NO_FOLDER],
  ["EACCES", NO_LEAVE],
  ["EPERM", NO_LEAVE],
  ["EROFS", NO_LEAVE],
  ["ENOSPC", ["the disk is full", "free some space, or write to another disk."]],
]);

function writeFailed(file: string, reason: string, hint: string, cause?: unknown): OctavoError {
  return new OctavoError("write_failed", `Cannot write ${file}: ${reason}.`, {
    path: "path",
    hint,
    details: { file },
    cause,
  });
}

function refusal(file: string, cause: NodeJS.ErrnoException): OctavoError {
  const [reason, hint] = REASONS.get(cause.code) ?? [cause.message, "see this error's cause."];
  return writeFailed(file, reason, hint, cause);
}

/** What a rename must replace so that, as with an ordinary write, a link stays a link and a private file private. */
async function targetOf(file: string): Promise<{ readonly target: string; readonly mode?: number }> {
  // Whatever hides the file also stops the write, which reports it.
  const found = await stat(file).catch(() => undefined);
  if (!found) return { target: file };
  if (found.isDirectory()) throw writeFailed(file, "it is a folder", "end the path with the file's name.");
  if (!found.isFile()) throw writeFailed(file, "it is a device or a pipe", "pipe renderStream() to it.");
  return { target: await realpath(file).catch(() => file), mode: found.mode & 0o777 };
}

/** Each batch is valid until the next. One buffer serves them all, since dead ones would pile up outside the heap. */
async function* batches(stream: ReadableStream<Uint8Array>): AsyncGenerator<Uint8Array> {
  const batch = new Uint8Array(BATCH);
  let size = 0;
  for await (const chunk of stream) {
    if (size + chunk.length > BATCH) {
      yield batch.subarray(0, size);
      size = 0;
    }
    if (chunk.length > BATCH) yield chunk;
    else {
      batch.set(chunk, size);
      size += chunk.length;
    }
  }
  yield batch.subarray(0, size);
}

/**
 * Writes the bytes that `render` gives to a file, in flat memory. Tables' rows may be async. If the render fails or
 * is aborted, a file that was there stays as it was, and no other is left.
 */
export async function renderToFile(document: Document, path: string | URL, options?: StreamOptions): Promise<void> {
  const file = filePath(path, "path");
  const checked = fileOptions(options, "");
  const fail = (cause: NodeJS.ErrnoException): never => {
    throw refusal(file, cause);
  };
  const { target, mode } = await targetOf(file);
  // Only a rename within one file system is atomic. The name is not the target's, which may be as long as names can be.
  const temporary = join(dirname(target), `.octavo-${randomUUID()}.tmp`);
  const handle: FileHandle = await open(temporary, "wx", mode).catch(fail);
  try {
    // The umask may have taken bits away. Some file systems have no modes to set.
    if (mode !== undefined) await handle.chmod(mode).catch(() => undefined);
    for await (const batch of batches(renderStream(document, checked))) await handle.writeFile(batch).catch(fail);
    // Otherwise a power cut could leave the new name on a file whose bytes never reached the disk.
    await handle.sync().catch(fail);
    await handle.close().catch(fail);
    checked.signal?.throwIfAborted();
    await rename(temporary, target).catch(fail);
  } catch (error) {
    await handle.close().catch(() => undefined);
    await rm(temporary, { force: true }).catch(() => undefined);
    throw error;
  }
}
