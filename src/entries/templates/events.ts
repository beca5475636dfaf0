import type { IssuedRecord } from "./types.js";

interface VersionEvent {
  readonly template: string;
  readonly version: number;
}

export type TemplatesEvent =
  /** A PDF was made. The duration is in milliseconds. */
  | (VersionEvent & { readonly type: "render"; readonly duration: number; readonly bytes: number })
  | (VersionEvent & { readonly type: "cacheHit" | "cacheMiss"; readonly cache: "template" | "pdf" })
  /** The PDF cache failed or timed out. The render goes on without it. */
  | (VersionEvent & { readonly type: "cacheError"; readonly error: unknown })
  | { readonly type: "issued" | "rebuilt"; readonly record: IssuedRecord }
  | { readonly type: "failure"; readonly operation: string; readonly error: unknown };

export type EmitEvent = (event: TemplatesEvent) => void;

/** An error in the listener becomes a warning, because a call that has issued a document must not appear to fail. */
export function createEmitter(listener: ((event: TemplatesEvent) => unknown) | undefined): EmitEvent {
  const warn = (error: unknown) => process.emitWarning(`onEvent threw: ${error}`, "OctavoWarning");
  return (event) => {
    try {
      Promise.resolve(listener?.(event)).catch(warn);
    } catch (error) {
      warn(error);
    }
  };
}
