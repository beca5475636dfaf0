// Writes a file whole or not at all, even if the process is interrupted.
import fs from "node:fs";
import { messageOf } from "../../../base/callback.js";
import { writeFileAtomically } from "../../node/atomic-write.js";
import { codeOf, inputError } from "../problem.js";

const SIGNALS = ["SIGINT", "SIGTERM", "SIGHUP"] as const;
/** Node drops a signal that arrives as its listener goes, so the listeners stay between the writes of a batch. */
const LINGER = 100;

const REASONS = new Map<unknown, string>([
  ["EACCES", "this user may not write there"],
  ["EROFS", "the disk is read-only"],
  ["ENOSPC", "the disk is full"],
  ["EISDIR", "it is a folder"],
  ["EEXIST", "a part of its path is a file"],
  ["ENOTDIR", "a part of its path is a file"],
]);

const temporaries = new Set<string>();
let lingering: NodeJS.Timeout | undefined;

function stopListening(): void {
  for (const signal of SIGNALS) process.off(signal, interrupted);
  process.off("exit", sweep);
}

function sweep(): void {
  for (const path of temporaries) fs.rmSync(path, { force: true });
}

function interrupted(signal: NodeJS.Signals): void {
  sweep();
  stopListening();
  process.kill(process.pid, signal);
}

/** Signals are heard only around writes, since a listener would keep Ctrl-C from ending a long render. */
function listen(): void {
  clearTimeout(lingering);
  if (process.listeners("exit").includes(sweep)) return;
  for (const signal of SIGNALS) process.on(signal, interrupted);
  process.on("exit", sweep);
}

/** Removes the temporary file if the process is interrupted, until the function that this returns is called. */
function trackTemporary(path: string): () => void {
  listen();
  temporaries.add(path);
  return () => {
    temporaries.delete(path);
    if (temporaries.size === 0) lingering = setTimeout(stopListening, LINGER).unref();
  };
}

/** What is at a path, following links. Whatever hides it also stops a read or a write, which reports it. */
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
    const found = statOf(path);
    if (!found || found.isFile()) await writeFileAtomically(path, bytes, { makeFolders: true, trackTemporary });
    else await fs.promises.writeFile(path, bytes);
  } catch (error) {
    const reason = REASONS.get(codeOf(error)) ?? messageOf(error);
    throw inputError({ file: path }, `Cannot write it: ${reason}.`, "choose another place with -o.");
  }
}
