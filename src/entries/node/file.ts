// Streams a document to a file, which appears whole or not at all.

import { type Document, OctavoError, renderStream, type StreamOptions } from "octavo";
import { abortSignal, callback, fields } from "../../base/check.js";
import { NotAFileError, writeFileAtomically } from "./atomic-write.js";
import { filePath } from "./checks.js";

const fileOptions = fields("renderToFile()", {
  onEvent: callback,
  onDiagnostic: callback,
  signal: abortSignal,
} satisfies Record<keyof StreamOptions, unknown>);

/** A page is a few kilobytes, and each write is a trip to another thread, so pages are written this many bytes at a time. */
const BATCH_BYTES = 256 * 1024;

const NO_FOLDER = ["its folder does not exist", "make the folder first, or correct the path."] as const;
const NO_PERMISSION = ["this process may not write there", "choose a folder in which it may make files."] as const;
const REASONS = new Map<unknown, readonly [reason: string, hint: string]>([
  ["ENOENT", NO_FOLDER],
  ["ENOTDIR", NO_FOLDER],
  ["EACCES", NO_PERMISSION],
  ["EPERM", NO_PERMISSION],
  ["EROFS", NO_PERMISSION],
  ["ENOSPC", ["the disk is full", "free some space, or write to another disk."]],
]);

function explainFailure(cause: NodeJS.ErrnoException): readonly [reason: string, hint: string] {
  if (!(cause instanceof NotAFileError)) return REASONS.get(cause.code) ?? [cause.message, "see this error's cause."];
  return cause.isFolder
    ? ["it is a folder", "end the path with the file's name."]
    : ["it is a device or a pipe", "pipe renderStream() to it."];
}

function writeFailed(file: string, cause: NodeJS.ErrnoException): OctavoError {
  const [reason, hint] = explainFailure(cause);
  return new OctavoError("write_failed", `Cannot write ${file}: ${reason}.`, {
    path: "path",
    hint,
    details: { file },
    cause: cause instanceof NotAFileError ? undefined : cause,
  });
}

/**
 * Renders the document in batches of bytes. A batch is valid only until the next is asked for: they all share one buffer,
 * because used buffers would pile up outside the heap until the garbage collector runs.
 */
async function* renderInBatches(document: Document, options: StreamOptions): AsyncGenerator<Uint8Array> {
  const batch = new Uint8Array(BATCH_BYTES);
  let size = 0;
  for await (const chunk of renderStream(document, options)) {
    if (size + chunk.length > BATCH_BYTES) {
      yield batch.subarray(0, size);
      size = 0;
    }
    if (chunk.length > BATCH_BYTES) yield chunk;
    else {
      batch.set(chunk, size);
      size += chunk.length;
    }
  }
  yield batch.subarray(0, size);
}

/**
 * Writes a document's PDF to a file, with the same bytes as `render`. Memory does not grow with the number of pages, and
 * a table's rows may be async. If the render fails or is aborted, an existing file stays as it was, and no other is left.
 */
export async function renderToFile(document: Document, path: string | URL, options?: StreamOptions): Promise<void> {
  const file = filePath(path, "path");
  const checked = fileOptions(options, "");
  await writeFileAtomically(file, renderInBatches(document, checked), {
    signal: checked.signal,
    wrapError: (cause) => writeFailed(file, cause),
  });
}
