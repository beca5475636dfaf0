// Points errors and diagnostics at the template's own lines.
//
// The markup converter and the layout see only the text that the Liquid wrote, in which loops are unrolled and each value
// is a marker. So a path such as `sections[0].content[1](line 40, column 2)` becomes `header(line 3)` here, and a marker
// that a message quotes becomes its value.
import { type Diagnostic, OctavoError } from "octavo";
import { toDiagnostic } from "../../base/diagnostic.js";
import type { Remedy } from "../../base/hint.js";
import { isTextPosition, type PathSegment } from "../../base/path.js";
import type { FilledPart, FilledParts, TemplatePart } from "./liquid/script.js";

/** A value's marker in a message. Where the message shortens a quotation, the marker's end may be missing. */
export const QUOTED_MARKER = /\ufdd0\d*\ufdd1?/g;

const MISSING_GLYPH_REMEDIES: readonly Remedy[] = [
  { text: "make a version with a font that has it in `fonts`" },
  { text: 'with missingGlyph: "replace"', option: "missingGlyph" },
];

/** The body is the document's content. The header and the footer are its sections, in that order. */
function partAt([root, index]: readonly PathSegment[], parts: FilledParts): TemplatePart {
  if (root !== "sections" || typeof index !== "number") return "body";
  return index === 0 && parts.header?.text ? "header" : "footer";
}

/** The template's line for a path that has a position in the written text. A position in one of `files` is not in it. */
function templateLineAt(segments: readonly PathSegment[], filled: FilledPart | undefined): number | undefined {
  const position = segments[0] === "files" ? undefined : segments.findLast(isTextPosition);
  return position && filled?.lineOf(position.line, position.column ?? 1);
}

function fillMarkers(message: string, { values }: FilledPart): string {
  return message.replace(QUOTED_MARKER, (marker) => {
    const value = marker.endsWith("\ufdd1") ? values[Number(marker.slice(1, -1))] : undefined;
    return typeof value === "string" ? value : "…";
  });
}

const fillRemedies = (remedies: readonly Remedy[], filled: FilledPart) =>
  remedies.map((remedy) => ({ ...remedy, text: fillMarkers(remedy.text, filled) }));

/** The author of a template has no `Document`, and so cannot call `addFont` or set `overflow`. */
function remediesForTemplate({ code, remedies }: OctavoError): readonly Remedy[] {
  if (code === "missing_glyph") return MISSING_GLYPH_REMEDIES;
  const usable = remedies.filter(({ option }) => option !== "overflow");
  return usable.length === remedies.length ? remedies : usable;
}

/** The path of a render's error shows which part it is in. For an error of converting one part, pass that `part`. */
export function locateError(error: OctavoError, parts: FilledParts, part = partAt(error.segments, parts)): OctavoError {
  const filled = parts[part];
  const line = templateLineAt(error.segments, filled);
  const remedies = remediesForTemplate(error);
  if (line === undefined || !filled)
    return remedies === error.remedies ? error : error.with({ hint: remedies, cause: error });
  return new OctavoError(error.code, fillMarkers(error.summary, filled), {
    path: [part, { line }],
    hint: fillRemedies(remedies, filled),
    details: { ...error.details, part, line, column: undefined },
    cause: error,
  });
}

export function locateDiagnostic(diagnostic: Diagnostic, parts: FilledParts): Diagnostic {
  const { segments = [], message, hint, remedies = [] } = diagnostic;
  const part = partAt(segments, parts);
  const filled = parts[part];
  const line = templateLineAt(segments, filled);
  if (line === undefined || !filled) return diagnostic;
  return toDiagnostic({
    ...diagnostic,
    path: [part, { line }],
    message: fillMarkers(message, filled),
    ...(hint && { hint: fillRemedies(remedies, filled) }),
  });
}
