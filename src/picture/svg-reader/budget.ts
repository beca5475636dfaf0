// Limits the work of one pass over an SVG. References such as <use> can multiply the work of a short file many times,
// so the limits count what is drawn, and not only what is written.

import { LIMITS, limitExceeded } from "../../base/limits.js";
import { SOURCE_PATH, type SvgDiagnostics, type SvgLocation } from "./diagnostics.js";

const SIMPLIFY = "simplify it, or draw it as a bitmap.";

/** The budget and the diagnostics of one pass, for the code that needs both. */
export interface SvgChecks {
  readonly budget: SvgBudget;
  readonly diagnostics: SvgDiagnostics;
}

/** Each method throws `limit_exceeded` when its limit is passed. */
export class SvgBudget {
  private elements = 0;
  private characters = 0;

  constructor(private readonly diagnostics: SvgDiagnostics) {}

  checkDepth(at: SvgLocation, depth: number): void {
    if (depth <= LIMITS.nesting) return;
    const subject = `The nesting on line ${this.diagnostics.lineOf(at)} of the SVG`;
    throw limitExceeded("nesting", subject, SOURCE_PATH, "flatten its groups.");
  }

  countElement(): void {
    this.checkElements(++this.elements);
  }

  checkElements(count: number): void {
    if (count <= LIMITS.svgElements) return;
    const subject = "The number of the SVG's elements, with those that it repeats,";
    throw limitExceeded("svgElements", subject, SOURCE_PATH, SIMPLIFY);
  }

  /**
   * Counts work as the number of characters that it would take to write it out without references. The limit is twice
   * `svgLength`: an SVG of that length that repeats nothing must pass, and some of its text is counted twice.
   */
  spend(characters: number): void {
    this.characters += characters;
    if (this.characters > 2 * LIMITS.svgLength)
      throw limitExceeded("svgLength", "The SVG's length, with all that it repeats,", SOURCE_PATH, SIMPLIFY);
  }
}
