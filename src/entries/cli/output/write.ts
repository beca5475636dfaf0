// Writes the command line's output. A file is written whole or not at all. If a signal or an exit interrupts the write,
// the temporary file is removed.
import fs from "node:fs";
import { messageOf } from "../../../base/callback.js";
import { writeFileAtomically } from "../../node/atomic-write.js";
import { codeOf, inputError } from "../problem.js";

const SIGNALS = ["SIGINT", "SIGTERM", "SIGHUP"] as const;
/**
 * In milliseconds. Node drops a signal that arrives just as its listener is removed, so the listeners stay for this
 * long after a write, which covers the gaps between the writes of a batch.
 */
const LISTENER_REMOVAL_DELAY = 100;

const WRITE_ERROR_REASONS = new Map<unknown, string>([
  ["EACCES", "this user may not write there"],
  ["EROFS", "the disk is read-only"],
  ["ENOSPC", "the disk is full"],
  ["EISDIR", "it is a folder"],
  ["EEXIST", "a part of its path is a file"],
  ["ENOTDIR", "a part of its path is a file"],
]);

const temporaryFiles = new Set<string>();
let removalTimer: NodeJS.Timeout | undefined;

function stopListening(): void {
  for (const signal of SIGNALS) process.off(signal, onSignal);
  process.off("exit", removeTemporaryFiles);
}

function removeTemporaryFiles(): void {
  for (const path of temporaryFiles) fs.rmSync(path, { force: true });
}

function onSignal(signal: NodeJS.Signals): void {
  removeTemporaryFiles();
  stopListening();
  process.kill(process.pid, signal);
}

/**
 * We listen for signals only around writes, because a listener would keep Ctrl-C from ending a long, synchronous
 * render.
 */
function startListening(): void {
  clearTimeout(removalTimer);
  if (process.listeners("exit").includes(removeTemporaryFiles)) return;
  for (const signal of SIGNALS) process.on(signal, onSignal);
  process.on("exit", removeTemporaryFiles);
}

/** Removes the temporary file if the process is interrupted, until the function that this returns is called. */
function trackTemporary(path: string): () => void {
  startListening();
  temporaryFiles.add(path);
  return () => {
    temporaryFiles.delete(path);
    if (temporaryFiles.size === 0) removalTimer = setTimeout(stopListening, LISTENER_REMOVAL_DELAY).unref();
  };
}

/**
 * The status of what is at a path, following links, or undefined on any error. A later read or write reports that
 * error.
 */
export function statOf(path: string): fs.BigIntStats | undefined {
  try {
    return fs.statSync(path, { bigint: true });
  } catch {
    return undefined;
  }
}

/** "-" is standard output. A link stays a link, a private file stays private, and missing folders are made. */
export async function writeOutput(path: string, bytes: Uint8Array | string): Promise<void> {
  if (path === "-") return new Promise((resolve) => process.stdout.write(bytes, () => resolve()));
  try {
    const stats = statOf(path);
    if (!stats || stats.isFile()) await writeFileAtomically(path, bytes, { makeFolders: true, trackTemporary });
    else await fs.promises.writeFile(path, bytes);
  } catch (error) {
    const reason = WRITE_ERROR_REASONS.get(codeOf(error)) ?? messageOf(error);
    throw inputError({ file: path }, `Cannot write it: ${reason}.`, "choose another place with -o.");
  }
}
