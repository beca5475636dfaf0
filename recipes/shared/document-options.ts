// Applies the options that every recipe passes on to its document.
import type { Document } from "octavo";
import { withErrorPath } from "./brand.js";
import type { CommonOptions } from "./options.js";

type SharedDocumentOptions = Pick<CommonOptions, "fonts" | "missingGlyph" | "allow" | "standards" | "maxDpi">;

/** Adds the fonts and sets the document's options. An option that the caller left out keeps the document's value. */
export function applyDocumentOptions(
  document: Document,
  { fonts, missingGlyph, allow, standards, maxDpi }: SharedDocumentOptions,
): Document {
  return (fonts ?? [])
    .reduce((result, font, index) => withErrorPath(["options", "fonts", index], () => result.addFont(font)), document)
    .putOptions({
      missingGlyph: missingGlyph ?? undefined,
      allow: allow ?? undefined,
      standards: standards ?? undefined,
      maxDpi: maxDpi ?? undefined,
    });
}
