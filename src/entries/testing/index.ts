export { assertPdfSnapshot } from "./assert.js";
export type { PdfChange } from "./compare/change.js";
export { type DiffOptions, diffPdf, type PageDiff, type PdfDiff } from "./diff.js";
export { type MatcherOptions, type MatcherResult, type PdfMatchers, pdfMatchers } from "./matchers.js";
export type { SnapshotOptions } from "./snapshot.js";
export { type SweepOptions, sweep } from "./sweep.js";
