import type { DocumentSpec } from "../document/document.js";
import type { FitOptions } from "../picture/fit-images.js";
import type { PolicyGuard } from "./policies.js";

const DEFAULT_MAX_DPI = 300;

/** The resolution that a document's bitmaps are resampled to. An archive keeps its originals, unless the caller says otherwise. */
function maxDpiOf({ options, attachments }: DocumentSpec): number {
  const isArchival =
    options.standards?.some((name) => name.startsWith("PDF/A")) || attachments.some(({ facturX }) => facturX);
  return options.maxDpi ?? (isArchival ? Number.POSITIVE_INFINITY : DEFAULT_MAX_DPI);
}

export function fitOptions(spec: DocumentSpec, guard: PolicyGuard, needsFiles: boolean): FitOptions {
  return { maxDpi: maxDpiOf(spec), needsFiles, checkTime: () => guard.checkTime() };
}
