// Decides whether a diagnostic that loses content fails the render. By default it does.
import type { DiagnosticInit } from "./diagnostic.js";
import { OctavoError } from "./error.js";
import { type Remedy, remediesOf } from "./hint.js";

/** The remedy that turns a loss of this type into a warning. */
export const acceptLoss = (type: string): Remedy => ({
  text: `accept the loss with { allow: ["${type}"] }`,
  option: "allow",
  value: type,
});

/** Throws `content_lost` if the diagnostic loses content and `allow` does not list its type. */
export function refuseLoss(diagnostic: DiagnosticInit, allow: readonly string[] | null | undefined): void {
  const { type, message, path, hint, pageIndex, losesContent, component } = diagnostic;
  if (!losesContent || allow?.includes(type)) return;
  throw new OctavoError("content_lost", message, {
    path,
    hint: [...remediesOf(hint), acceptLoss(type)],
    details: { type, ...(pageIndex !== undefined && { pageIndex }), ...(component && { component }) },
    rooted: true,
  });
}
