import type { ResumeTextOptions } from "../../../recipes/resume/types.js";
import { warnOnConsole } from "../../base/console-warning.js";
import { refuseLoss } from "../../base/content-lost.js";
import type { DiagnosticInit } from "../../base/diagnostic.js";
import { toDiagnostic } from "../../base/diagnostic.js";

/** HTML and Markdown have no render, so this refuses a loss for them, and passes every other diagnostic on. */
export function textReporter({ allow, onDiagnostic }: ResumeTextOptions): (diagnostic: DiagnosticInit) => void {
  return (diagnostic) => {
    refuseLoss(diagnostic, allow);
    (onDiagnostic ?? warnOnConsole)(toDiagnostic(diagnostic));
  };
}
