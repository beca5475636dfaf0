import { OctavoError } from "../../base/error.js";
import type { Remedy } from "../../base/hint.js";
import { codePointName, isUndrawable } from "../characters.js";
import { type ParagraphState, report } from "../context.js";
import { likelyFont } from "../script.js";

const DRAW_A_MARK: Remedy = {
  text: 'draw a mark for it with putOptions({ missingGlyph: "replace" })',
  option: "missingGlyph",
};

function remedy(code: number): Remedy {
  if (isUndrawable(code)) return { text: "remove it from the text, where it is probably a sign of a wrong encoding" };
  const value = likelyFont(code);
  return {
    text: `add a font that has it, such as ${value}, with doc.addFont({ family, data })`,
    option: "fonts",
    value,
  };
}

/** Fails the render for a character that no font has, or reports the mark that replaces it. */
export function missingGlyph(code: number, job: ParagraphState): void {
  const name = codePointName(code);
  const kind = code >= 0xd800 ? "half of a surrogate pair" : "a control character";
  const summary = `No font has ${name} (${isUndrawable(code) ? kind : String.fromCodePoint(code)}).`;
  if (!job.context.replaceMissing) {
    throw new OctavoError("missing_glyph", summary, {
      path: job.path,
      hint: [remedy(code), DRAW_A_MARK],
      details: { codePoint: code, name },
    });
  }
  report(job, {
    level: "warning",
    type: "missing_glyph",
    message: `${summary} A mark stands for it.`,
    reason: "missing_glyph",
    character: name,
  });
}
