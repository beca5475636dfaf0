// The entry point of the bundle for standards, which is loaded only if a document asks for one.
import type { NavigationWriter } from "../navigation.js";
import type { Painter } from "../painter.js";
import type { Resources } from "../resources.js";
import { CheckingPainter } from "./checking-painter.js";
import type { Conformance } from "./conformance.js";
import { TaggingPainter } from "./tagging-painter.js";

export function conformingPainter(
  resources: Resources,
  navigationWriter: NavigationWriter,
  conformance: Conformance,
): Painter {
  return new (conformance.standards.has("PDF/UA-1") ? TaggingPainter : CheckingPainter)(
    resources,
    navigationWriter,
    conformance,
  );
}
