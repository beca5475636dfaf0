// Restates a render's errors and diagnostics in terms of the data that the document was built from.
//
// Layout knows only paths in the document. When something is reported, `locate.ts` finds the innermost `withOrigin` on
// that path, and the section's `explain` has the last word. Nothing here runs until there is something to report.
import { callBack } from "../base/callback.js";
import { isRecord } from "../base/check.js";
import type { DiagnosticInit } from "../base/diagnostic.js";
import { OctavoError } from "../base/error.js";
import { type Fault, formatFault, toFault } from "../base/fault.js";
import { formatHint, type Hint, remediesOf } from "../base/hint.js";
import { formatPath, type PathSegment, segmentsOf } from "../base/path.js";
import type { DocumentSpec } from "../document/document.js";
import type { Explain, Explanation } from "../document/origin.js";
import { suggestedFont } from "../text/script.js";
import { Locator } from "./locate.js";

/** What an error, one of its faults and a diagnostic have in common. */
interface Reportable {
  readonly path: DiagnosticInit["path"];
  readonly message: string;
  readonly hint?: Hint | undefined;
  readonly mentions?: readonly (readonly PathSegment[])[] | undefined;
  /** The code point that it is about, as "U+5408". */
  readonly character?: string | undefined;
}

const isFault = (value: unknown): value is Fault => isRecord(value) && Array.isArray(value.segments);

function characterFacts(name: string | undefined) {
  if (name === undefined) return undefined;
  const codePoint = Number.parseInt(name.slice("U+".length), 16);
  return { character: String.fromCodePoint(codePoint), suggestedFont: suggestedFont(codePoint) };
}

export class Explainer {
  private readonly locator: Locator;
  private readonly explains: ReadonlySet<Explain | undefined>;

  constructor(spec: DocumentSpec) {
    this.locator = new Locator(spec);
    this.explains = new Set(spec.sections.map(({ section }) => section.explain));
  }

  private explanation(code: string, { path, hint, character }: Omit<Reportable, "message">): Explanation | undefined {
    const segments = segmentsOf(path);
    const found = this.locator.locate(segments);
    if (!found) return undefined;
    const { originSegments } = found.facts;
    const problem = {
      code,
      path: formatPath(segments),
      segments,
      hint: hint && formatHint(hint),
      remedies: remediesOf(hint),
      ...found.facts,
      ...(originSegments && { origin: formatPath(originSegments) }),
      ...characterFacts(character),
    };
    for (const explain of found.entry ? [found.entry.section.explain] : this.explains) {
      const explanation = explain && callBack("explain", () => explain(problem));
      if (explanation) return explanation;
    }
    return originSegments && { path: originSegments };
  }

  /** The parts of the report in the caller's terms, or undefined if none of them changes. */
  private restate(code: string, report: Reportable) {
    let { message } = report;
    // A message may name a second place, as "This text overprints the text at …" does.
    for (const path of report.mentions ?? []) {
      const explained = this.explanation(code, { path });
      if (explained) message = message.replace(formatPath(path), () => formatPath(segmentsOf(explained.path)));
    }
    const explanation = this.explanation(code, report);
    const component = this.locator.locate(segmentsOf(report.path))?.facts.component;
    if (component) message = `In ${component.name}: ${message}`;
    if (!explanation && message === report.message) return undefined;
    return { message, path: report.path, ...explanation, ...(component && { component }) };
  }

  /** The same object, if there is nothing to explain. */
  diagnostic(diagnostic: DiagnosticInit): DiagnosticInit {
    const restated = this.restate(diagnostic.type, diagnostic);
    return restated ? { ...diagnostic, ...restated, hint: restated.hint ?? diagnostic.hint } : diagnostic;
  }

  private fault(code: string, fault: Fault): Fault {
    const restated = this.restate(code, { ...fault, path: fault.segments, hint: fault.remedies });
    return restated ? toFault({ ...fault, ...restated, hint: restated.hint ?? fault.remedies }) : fault;
  }

  /** The same value, if it is no error of ours or there is nothing to explain. */
  error(thrown: unknown): unknown {
    if (!(thrown instanceof OctavoError) || thrown.rooted) return thrown;
    const { code, segments: path, remedies: hint, details, mentions } = thrown;
    const originalFaults = Array.isArray(details.faults) ? details.faults.filter(isFault) : [];
    let message = thrown.summary;
    const faults = originalFaults.map((fault) => {
      const restated = this.fault(code, fault);
      message = message.replace(formatFault(fault), () => formatFault(restated));
      return restated;
    });
    const character =
      code === "missing_glyph" && typeof details.name === "string" ? details.name : originalFaults[0]?.character;
    const restated = this.restate(code, { path, hint, message, mentions, character });
    if (!restated && message === thrown.summary) return thrown;
    return thrown.with({
      summary: restated?.message ?? message,
      path: restated?.path ?? path,
      hint: restated?.hint ?? hint,
      details: {
        ...details,
        ...(faults.length > 0 && { faults }),
        ...(restated?.component && { component: restated.component }),
      },
      rooted: true,
    });
  }
}
