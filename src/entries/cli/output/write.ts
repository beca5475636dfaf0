// Writes a file whole or not at all, even if the process is interrupted.
import { randomUUID } from "node:crypto";
import fs from "node:fs";
import { dirname, join } from "node:path";
import { promisify } from "node:util";
import { messageOf } from "../../../base/callback.js";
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

async function replace(target: string, bytes: Uint8Array | string, mode: number | undefined): Promise<void> {
  const temporary = join(dirname(target), `.octavo-${randomUUID()}.tmp`);
  fs.mkdirSync(dirname(target), { recursive: true });
  listen();
  temporaries.add(temporary);
  try {
    // Opened at once, so that it cannot appear after a sweep.
    const descriptor = fs.openSync(temporary, "wx", mode);
    try {
      await promisify(fs.writeFile)(descriptor, bytes);
      await promisify(fs.fsync)(descriptor);
    } finally {
      fs.closeSync(descriptor);
    }
    fs.renameSync(temporary, target);
  } finally {
    fs.rmSync(temporary, { force: true });
    temporaries.delete(temporary);
    if (temporaries.size === 0) lingering = setTimeout(stopListening, LINGER).unref();
  }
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
    if (!found) await replace(path, bytes, undefined);
    else if (found.isFile()) await replace(fs.realpathSync(path), bytes, Number(found.mode) & 0o777);
    else await fs.promises.writeFile(path, bytes);
  } catch (error) {
    const reason = REASONS.get(codeOf(error)) ?? messageOf(error);
    throw inputError({ file: path }, `Cannot write it: ${reason}.`, "choose another place with -o.");
  }
}
