import type { IssuedRecord } from "./types.js";

interface OfTemplate {
  readonly template: string;
  readonly version: number;
}

export type TemplatesEvent =
  /** A PDF was made. The duration is in milliseconds. */
  | (OfTemplate & { readonly type: "render"; readonly duration: number; readonly bytes: number })
  | (OfTemplate & { readonly type: "cacheHit" | "cacheMiss"; readonly cache: "template" | "pdf" })
  /** The render goes on without it. */
  | (OfTemplate & { readonly type: "cacheError"; readonly error: unknown })
  | { readonly type: "issued" | "rebuilt"; readonly record: IssuedRecord }
  | { readonly type: "failure"; readonly operation: string; readonly error: unknown };

export type Emit = (event: TemplatesEvent) => void;

/** A listener's fault must not hide that a document was issued. */
export function emitter(listener: ((event: TemplatesEvent) => unknown) | undefined): Emit {
  const warn = (error: unknown) => process.emitWarning(`onEvent threw: ${error}`, "OctavoWarning");
  return (event) => {
    try {
      Promise.resolve(listener?.(event)).catch(warn);
    } catch (error) {
      warn(error);
    }
  };
}
