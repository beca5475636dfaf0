// Errors that point at a place in a formula's TeX.
import { OctavoError } from "octavo";
import type { Hint } from "../../base/hint.js";
import { type LIMITS, limitExceeded } from "../../base/limits.js";
import { Source } from "../../data/source.js";

/**
 * Gives the error a line and a column, and `details.offset`. That offset counts in `tex` as the caller passed it, while
 * a `Source` counts after it has normalised line endings. So the position is taken from the end of the text before it.
 */
function locateInTex(error: OctavoError, tex: string, offset: number): OctavoError {
  const before = new Source(tex.slice(0, offset), "tex");
  const located = before.relocate(error, before.text.length);
  return located.with({ details: { ...located.details, offset } });
}

export function texError(tex: string, offset: number, summary: string, hint: Hint, cause?: unknown): OctavoError {
  return locateInTex(new OctavoError("invalid_input", summary, { path: "tex", hint, cause }), tex, offset);
}

const LIMIT_MESSAGES = {
  formulaLength: ["The formula's length", "split it into several formulas."],
  formulaNesting: ["The formula's nesting", "simplify it, or look for a macro that calls itself."],
  formulaExpansion: ["The formula's length with its macros expanded", "look for a macro that calls itself."],
  columns: ["The number of columns", "use fewer."],
  formulaSize: ["The formula's size in ems", "check its lengths, or split it into several formulas."],
} satisfies Partial<Record<keyof typeof LIMITS, [what: string, hint: string]>>;

export function texLimitError(tex: string, offset: number, limit: keyof typeof LIMIT_MESSAGES): OctavoError {
  const [what, hint] = LIMIT_MESSAGES[limit];
  return locateInTex(limitExceeded(limit, what, "tex", hint), tex, offset);
}

/** The hint for a feature that an inline formula cannot have. */
export const USE_BLOCK: Hint = [{ text: "add { block: true }", option: "block" }];
