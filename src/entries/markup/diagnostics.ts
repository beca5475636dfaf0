import { type DiagnosticInit, OctavoError } from "octavo";
import type { Hint } from "../../base/hint.js";
import type { PathSegment } from "../../base/path.js";
import { childPath, isTextPosition, pathOf } from "../../base/path.js";
import { pathOfDeclaration } from "../../css/places.js";
import type { Declaration } from "../../css/syntax.js";
import type { Source } from "../../data/source.js";
import { type MarkupElement, sourceOffsetOf } from "./tree.js";

const MAX_DIAGNOSTICS = 100;
/** Matches a start tag as far as the value of its `style` attribute. */
const UNTIL_STYLE_ATTRIBUTE = /^<(?:[^"'>]|"[^"]*"|'[^']*')*?\sstyle\s*=\s*["']?/i;

/**
 * Collects the diagnostics of one Markdown or HTML text. Each message is listed once, and the list has a maximum
 * length. A `place` is an element or an offset in the source.
 */
export class MarkupDiagnostics {
  readonly list: DiagnosticInit[] = [];
  private readonly seenMessages = new Set<string>();
  private readonly lostTypes = new Set<string>();

  /** `allow` lists the types of diagnostic that may lose content without failing the render. */
  constructor(
    private readonly source: Source,
    private readonly allow: readonly string[] = [],
  ) {}

  /** A collector for the same text, whose diagnostics nobody reads. */
  muted(): MarkupDiagnostics {
    return new MarkupDiagnostics(this.source, this.allow);
  }

  /** Makes a diagnostic without listing it. */
  create(
    place: MarkupElement | number,
    level: DiagnosticInit["level"],
    type: DiagnosticInit["type"],
    message: string,
  ): DiagnosticInit {
    const offset = typeof place === "number" ? place : sourceOffsetOf(place, this.source);
    return { level, type, message, path: [this.source.positionAt(offset)] };
  }

  add(
    place: MarkupElement | number,
    level: DiagnosticInit["level"],
    type: DiagnosticInit["type"],
    message: string,
  ): void {
    if (this.seenMessages.has(message) || this.seenMessages.size > MAX_DIAGNOSTICS) return;
    this.seenMessages.add(message);
    const isLast = this.seenMessages.size > MAX_DIAGNOSTICS;
    this.list.push(
      this.create(place, isLast ? "warning" : level, type, isLast ? "More is not listed, from here on." : message),
    );
  }

  /** The path of one of an element's declarations. One that was not written in CSS, such as a default, has the element's. */
  pathOfStyle(declaration: Declaration | undefined, element: MarkupElement): readonly PathSegment[] {
    const inSheet = declaration && pathOfDeclaration(declaration);
    if (inSheet) return inSheet;
    const { source } = this;
    const tagStart = sourceOffsetOf(element, source);
    const [untilValue] = UNTIL_STYLE_ATTRIBUTE.exec(source.text.slice(tagStart, tagStart + 10_000)) ?? [];
    const offset = declaration?.offset;
    return [source.positionAt(tagStart + (untilValue && offset !== undefined ? untilValue.length + offset : 0))];
  }

  /** Warns that a style is not drawn, at the line of its declaration. */
  addUndrawn(declaration: Declaration | undefined, element: MarkupElement, message: string): void {
    const index = this.list.length;
    this.add(element, "warning", "unsupported_style", message);
    const added = this.list[index];
    if (added) this.list[index] = { ...added, path: this.pathOfStyle(declaration, element) };
  }

  /** Gives all that `work` reports or throws the place of a declaration. It is for a box that CSS makes, and that has no element. */
  locatedAt<Result>(declaration: Declaration | undefined, work: () => Result): Result {
    const first = this.list.length;
    const path = declaration && pathOfDeclaration(declaration);
    if (!path) return work();
    try {
      const result = work();
      this.list.push(...this.list.splice(first).map((each) => ({ ...each, path })));
      return result;
    } catch (error) {
      if (!(error instanceof OctavoError) || error.segments[0] === "values") throw error;
      throw error.with({
        path: path.every(isTextPosition) ? childPath(this.source.path, path) : pathOf(...path),
        details: { ...error.details, ...path.findLast(isTextPosition) },
      });
    }
  }

  /**
   * Reports that content is missing or changed in meaning. The first loss of each type is listed even if the list is
   * full.
   */
  addLoss(place: MarkupElement | number, type: DiagnosticInit["type"], message: string, hint: Hint): void {
    if (this.lostTypes.has(type) && (this.seenMessages.has(message) || this.seenMessages.size >= MAX_DIAGNOSTICS))
      return;
    this.lostTypes.add(type);
    if (this.seenMessages.size < MAX_DIAGNOSTICS) this.seenMessages.add(message);
    const warning = { ...this.create(place, "warning", type, message), hint };
    this.list.push(this.allow.includes(type) ? warning : { ...warning, losesContent: true });
  }
}
