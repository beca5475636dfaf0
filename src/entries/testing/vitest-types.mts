// Adds the matcher to Vitest's types. This must be an ES module: from CommonJS, as the package's other types are,
// "vitest" names a file that only re-exports them, and an augmentation of that has no effect.
import type { PdfMatchers } from "./matchers.js";

// @ts-expect-error Only a program that imports Vitest has this module.
declare module "vitest" {
  // Vitest's versions differ in their type parameters. All have defaults, so a declaration with none fits each.
  interface Matchers extends PdfMatchers {}
}
