// Where warnings go when the caller passes no `onDiagnostic`.
import type { Diagnostic } from "./diagnostic.js";

const WARNED = Symbol.for("octavo.warnedTypes");

// Each entry point has its own copy of this module, and they must share one list.
// biome-ignore lint/style/noRestrictedGlobals: the list has no effect on a PDF's bytes.
const shared: typeof globalThis & { [WARNED]?: Set<string> } = globalThis;

/**
 * Prints the first warning of each type in a process. It leaves out the message and the path, which may quote the
 * document, because logs are often read by people who may not see the document.
 */
export function warnOnConsole({ level, type }: Diagnostic): void {
  shared[WARNED] ??= new Set();
  if (level !== "warning" || shared[WARNED].has(type)) return;
  shared[WARNED].add(type);
  console.warn(
    `Octavo: a document has a warning of the type "${type}". ` +
      "Pass onDiagnostic to get its details and to turn this message off. It is printed once for each type.",
  );
}
