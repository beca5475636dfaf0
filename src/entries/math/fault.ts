// A fault in a formula, and its place.

import { OctavoError } from "octavo";
import type { Hint } from "../../base/hint.js";
import { type LIMITS, limitExceeded } from "../../base/limits.js";
import { Source } from "../../data/source.js";

/** `details.offset` counts in the string as it was given, while `Source` counts in its cleaned text. */
function located(error: OctavoError, tex: string, offset: number): OctavoError {
  const before = new Source(tex.slice(0, offset), "tex");
  const relocated = before.relocate(error, before.text.length);
  return relocated.with({ details: { ...relocated.details, offset } });
}

export function fault(tex: string, offset: number, summary: string, hint: Hint, cause?: unknown): OctavoError {
  return located(new OctavoError("invalid_input", summary, { path: "tex", hint, cause }), tex, offset);
}

const EXCESSES = {
  formulaLength: ["The formula's length", "split it into several formulas."],
  formulaNesting: ["The formula's nesting", "simplify it, or look for a macro that calls itself."],
  formulaExpansion: ["The formula's length with its macros expanded", "look for a macro that calls itself."],
  columns: ["The number of columns", "use fewer."],
  formulaSize: ["The formula's size in ems", "check its lengths, or split it into several formulas."],
} satisfies Partial<Record<keyof typeof LIMITS, [what: string, hint: string]>>;

export function excess(tex: string, offset: number, limit: keyof typeof EXCESSES): OctavoError {
  const [what, hint] = EXCESSES[limit];
  return located(limitExceeded(limit, what, "tex", hint), tex, offset);
}
