import type { ResumeTextOptions } from "../../../recipes/resume/types.js";
import { warnOnConsole } from "../../base/console-warning.js";
import { refuseLoss } from "../../base/content-lost.js";
import type { DiagnosticInit } from "../../base/diagnostic.js";
import { toDiagnostic } from "../../base/diagnostic.js";

/**
 * Handles the diagnostics of HTML and Markdown output as a render would: it throws `content_lost` for a loss that
 * `allow` does not list, and passes every other diagnostic to the listener.
 */
export function textReporter({ allow, onDiagnostic }: ResumeTextOptions): (diagnostic: DiagnosticInit) => void {
  return (diagnostic) => {
    refuseLoss(diagnostic, allow);
    (onDiagnostic ?? warnOnConsole)(toDiagnostic(diagnostic));
  };
}
