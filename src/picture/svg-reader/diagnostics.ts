// The record of one reading of an SVG: what it has cost, and what could not be drawn.

import { describe } from "../../base/check.js";
import type { DiagnosticInit } from "../../base/diagnostic.js";
import { OctavoError } from "../../base/error.js";
import type { Hint, Remedy } from "../../base/hint.js";
import { LIMITS, limitExceeded } from "../../base/limits.js";

/** The argument of `svg()` that every error in the picture points to. */
export const SOURCE_PATH = "source";

export function svgError(summary: string, hint: Hint, details: Record<string, unknown> = {}): OctavoError {
  return new OctavoError("invalid_image", summary, { path: SOURCE_PATH, hint, details });
}

/** A place in the SVG's text. */
export interface Located {
  readonly start: number;
}

const SKIP_UNSUPPORTED: Remedy = { text: 'leave it out with { unsupported: "skip" }', option: "unsupported" };

const SIMPLIFY = "simplify it, or draw it as a bitmap.";

/** Past this many of one outcome, one note stands for the rest. */
const MOST_NOTES = 50;

const WILD_NUMBER = /NaN|Infinity|(?<![\d#.])(?:\d{10}|[\d.]{1,40}[eE]\+?(?:9|\d\d))/;

/** What can become of a feature that is not supported. */
const OUTCOMES = { misdrawn: "cannot be drawn as meant", skipped: "is left out", ignored: "is ignored" };
type Outcome = keyof typeof OUTCOMES;

export type Note = Omit<DiagnosticInit, "path">;

export class Ledger {
  /** A note for each feature, from the first place where it came. Harmless ones must not crowd out the others. */
  private readonly byOutcome: Record<Outcome, Map<string, Note>> = {
    misdrawn: new Map(),
    skipped: new Map(),
    ignored: new Map(),
  };
  private elements = 0;
  private characters = 0;

  constructor(
    private readonly text: string,
    private readonly skips: boolean,
  ) {}

  lineOf({ start }: Located): number {
    let line = 1;
    for (let at = this.text.indexOf("\n"); at >= 0 && at < start; at = this.text.indexOf("\n", at + 1)) line++;
    return line;
  }

  /** `what` is a clause: "a number is too large". */
  fault(at: Located, what: string, hint: string): OctavoError {
    const line = this.lineOf(at);
    return svgError(`On line ${line} of the SVG, ${what}.`, hint, { line });
  }

  /** The gravest first. */
  get notes(): Note[] {
    return Object.values(this.byOutcome).flatMap((notes) => [...notes.values()]);
  }

  private note(at: Located, feature: string, outcome: Outcome, hint?: string): void {
    const notes = this.byOutcome[outcome];
    if (notes.has(feature) || notes.size > MOST_NOTES) return;
    const message =
      notes.size < MOST_NOTES
        ? `The SVG has ${feature} on line ${this.lineOf(at)}, which ${OUTCOMES[outcome]}.`
        : `The SVG has more features, each of which ${OUTCOMES[outcome]}.`;
    const loss = outcome === "misdrawn" && { losesContent: true, hint };
    notes.set(feature, { level: "warning", type: "svg_unsupported", message, ...loss });
  }

  /** For a feature without which the picture still says the same. */
  ignore(at: Located, feature: string): void {
    this.note(at, feature, "ignored");
  }

  /** For a feature without which content may be hidden, revealed or changed in meaning. It fails the render. */
  misdraw(at: Located, feature: string, hint: string): void {
    this.note(at, feature, "misdrawn", hint);
  }

  /** For content that would be missing from the page. */
  lose(at: Located, feature: string, remedy: string): void {
    if (this.skips) {
      this.note(at, feature, "skipped");
      return;
    }
    const line = this.lineOf(at);
    const hint = [{ text: remedy }, SKIP_UNSUPPORTED];
    throw svgError(`The SVG has ${feature} on line ${line}, which cannot be drawn.`, hint, { feature, line });
  }

  /** A number such as NaN means that the picture's data went wrong. */
  checkNumbers(at: Located, name: string, value: string): void {
    if (!WILD_NUMBER.test(value)) return;
    throw this.fault(
      at,
      `"${name}" has a number that is not finite or is too large: ${describe(value)}`,
      "correct it.",
    );
  }

  checkDepth(at: Located, depth: number): void {
    if (depth > LIMITS.nesting)
      throw limitExceeded(
        "nesting",
        `The nesting on line ${this.lineOf(at)} of the SVG`,
        SOURCE_PATH,
        "flatten its groups.",
      );
  }

  countElement(): void {
    this.checkElements(++this.elements);
  }

  checkElements(count: number): void {
    if (count > LIMITS.svgElements)
      throw limitExceeded(
        "svgElements",
        "The number of the SVG's elements, with those that it repeats,",
        SOURCE_PATH,
        SIMPLIFY,
      );
  }

  /**
   * Counts work that references can multiply, as the characters that it would take to write out. All that an SVG
   * within the limit says once must pass, and some of that is counted twice.
   */
  spend(characters: number): void {
    this.characters += characters;
    if (this.characters > 2 * LIMITS.svgLength)
      throw limitExceeded("svgLength", "The SVG's length, with all that it repeats,", SOURCE_PATH, SIMPLIFY);
  }
}
