// Decides what a diagnostic does: fail the render, or go to a listener.

import { callBack } from "../base/callback.js";
import { refuseLoss } from "../base/content-lost.js";
import type { DiagnosticInit, DiagnosticListener } from "../base/diagnostic.js";
import { toDiagnostic } from "../base/diagnostic.js";
import type { DocumentSpec } from "../document/document.js";
import type { FrameFont } from "../frame/glyphs.js";
import { Explainer } from "./explain.js";

/** Throws `content_lost` for a loss that the document does not allow. Every other diagnostic goes to `listener`. */
export function createReporter(spec: DocumentSpec, listener: DiagnosticListener): (diagnostic: DiagnosticInit) => void {
  const { allow } = spec.options;
  let explainer: Explainer | undefined;
  const explained = new Set<string>();
  return (found) => {
    explainer ??= new Explainer(spec);
    const restated = explainer.diagnostic(found);
    refuseLoss(restated, allow);
    const diagnostic = toDiagnostic(restated);
    if (restated !== found) {
      // One field may be printed in several places, such as the masthead and the footer.
      const key = `${diagnostic.type} ${diagnostic.path} ${diagnostic.message}`;
      if (explained.has(key)) return;
      explained.add(key);
    }
    callBack("onDiagnostic", () => listener(diagnostic));
  };
}

/** A warning for each embedded font whose licence bits forbid that. */
export function restrictedFontWarnings(fonts: Iterable<FrameFont>): DiagnosticInit[] {
  const names = new Map(
    [...fonts].flatMap((font) => (font.restrictedAt ? [[font.restrictedAt, font.postScriptName]] : [])),
  );
  return [...names].map(([path, name]) => ({
    level: "warning",
    type: "restricted_font",
    message: `The licence bits of the font ${name} forbid embedding it in a PDF.`,
    path,
    hint: "check that your licence allows it, or use another font.",
  }));
}
