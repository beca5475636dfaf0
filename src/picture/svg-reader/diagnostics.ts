// The errors and warnings of one pass over an SVG. An unsupported feature has one of three outcomes:
//
// - ignored: the picture says the same without it, as with a script. It gives a warning.
// - misdrawn: the picture may say something else without it, as with a blur. It gives a diagnostic that loses content,
//   which fails the render unless the document allows it.
// - skipped: content is missing, as with a <textPath>. `svg()` throws, or warns with `unsupported: "skip"`.

import { describe } from "../../base/check.js";
import type { DiagnosticInit } from "../../base/diagnostic.js";
import { OctavoError } from "../../base/error.js";
import type { Hint, Remedy } from "../../base/hint.js";

/** The path of every error in an SVG: the name of the argument of `svg()`. */
export const SOURCE_PATH = "source";

export function svgError(summary: string, hint: Hint, details: Record<string, unknown> = {}): OctavoError {
  return new OctavoError("invalid_image", summary, { path: SOURCE_PATH, hint, details });
}

/** Something that starts at an offset in the SVG's text, such as an element. */
export interface SvgLocation {
  readonly start: number;
}

const SKIP_UNSUPPORTED: Remedy = { text: 'leave it out with { unsupported: "skip" }', option: "unsupported" };

/** After this many warnings of one outcome, one more warning stands for all the rest. */
const MAX_WARNINGS = 50;

/** NaN, Infinity, or a number of ten digits or more. */
const INVALID_NUMBER = /NaN|Infinity|(?<![\d#.])(?:\d{10}|[\d.]{1,40}[eE]\+?(?:9|\d\d))/;

const OUTCOME_WORDING = { misdrawn: "cannot be drawn as meant", skipped: "is left out", ignored: "is ignored" };
type FeatureOutcome = keyof typeof OUTCOME_WORDING;

/** A diagnostic without its path, which is known only when the picture is laid out. */
type SvgWarning = Omit<DiagnosticInit, "path">;

export class SvgDiagnostics {
  /**
   * One warning for each feature, from its first occurrence. Each outcome has a list of its own, so that harmless
   * warnings cannot crowd out the others.
   */
  private readonly byOutcome: Record<FeatureOutcome, Map<string, SvgWarning>> = {
    misdrawn: new Map(),
    skipped: new Map(),
    ignored: new Map(),
  };

  constructor(
    private readonly text: string,
    private readonly skipsUnsupported: boolean,
  ) {}

  lineOf({ start }: SvgLocation): number {
    let line = 1;
    for (let at = this.text.indexOf("\n"); at >= 0 && at < start; at = this.text.indexOf("\n", at + 1)) line++;
    return line;
  }

  /** `problem` is a clause, such as "a number is too large". */
  errorAt(at: SvgLocation, problem: string, hint: string): OctavoError {
    const line = this.lineOf(at);
    return svgError(`On line ${line} of the SVG, ${problem}.`, hint, { line });
  }

  /** All warnings, the most serious first. */
  get warnings(): SvgWarning[] {
    return Object.values(this.byOutcome).flatMap((warnings) => [...warnings.values()]);
  }

  private warn(at: SvgLocation, feature: string, outcome: FeatureOutcome, hint?: string): void {
    const warnings = this.byOutcome[outcome];
    if (warnings.has(feature) || warnings.size > MAX_WARNINGS) return;
    const message =
      warnings.size < MAX_WARNINGS
        ? `The SVG has ${feature} on line ${this.lineOf(at)}, which ${OUTCOME_WORDING[outcome]}.`
        : `The SVG has more features, each of which ${OUTCOME_WORDING[outcome]}.`;
    const loss = outcome === "misdrawn" && { losesContent: true, hint };
    warnings.set(feature, { level: "warning", type: "svg_unsupported", message, ...loss });
  }

  /** Reports a feature without which the picture still says the same. */
  reportIgnored(at: SvgLocation, feature: string): void {
    this.warn(at, feature, "ignored");
  }

  /** Reports a feature without which content may be hidden, revealed or changed in meaning. */
  reportMisdrawn(at: SvgLocation, feature: string, hint: string): void {
    this.warn(at, feature, "misdrawn", hint);
  }

  /** Reports content that is missing from the page as a loss, or only warns if the caller chose to skip it. */
  reportLeftOut(at: SvgLocation, feature: string, hint: string): void {
    this.warn(at, feature, this.skipsUnsupported ? "skipped" : "misdrawn", hint);
  }

  /** Throws for content that would be missing from the page, or only warns if the caller chose to skip it. */
  throwOrSkip(at: SvgLocation, feature: string, remedy: string): void {
    if (this.skipsUnsupported) {
      this.warn(at, feature, "skipped");
      return;
    }
    const line = this.lineOf(at);
    const hint = [{ text: remedy }, SKIP_UNSUPPORTED];
    throw svgError(`The SVG has ${feature} on line ${line}, which cannot be drawn.`, hint, { feature, line });
  }

  /** Throws if an unreadable value has a number such as NaN, which means that the picture's data is wrong. */
  checkNumbers(at: SvgLocation, name: string, value: string): void {
    if (!INVALID_NUMBER.test(value)) return;
    const problem = `"${name}" has a number that is not finite or is too large: ${describe(value)}`;
    throw this.errorAt(at, problem, "correct it.");
  }
}
