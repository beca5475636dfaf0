// The options that every recipe hands on to its document.
import type { Document } from "octavo";
import { withErrorPath } from "./brand.js";
import type { CommonOptions } from "./options.js";

type Options = Pick<CommonOptions, "fonts" | "missingGlyph" | "allow" | "standards">;

/** What the caller did not give is left as the document has it. */
export function applyDocumentOptions(document: Document, { fonts, missingGlyph, allow, standards }: Options): Document {
  return (fonts ?? [])
    .reduce((added, font, index) => withErrorPath(["options", "fonts", index], () => added.addFont(font)), document)
    .putOptions({
      missingGlyph: missingGlyph ?? undefined,
      allow: allow ?? undefined,
      standards: standards ?? undefined,
    });
}
