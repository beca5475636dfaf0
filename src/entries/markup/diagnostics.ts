// The diagnostics of one text. Each message is reported once.

import type { DiagnosticInit } from "octavo";
import type { Hint } from "../../base/hint.js";
import type { Source } from "../../data/source.js";
import { type MarkupElement, sourceOffsetOf } from "./tree.js";

const MOST = 100;

export class MarkupDiagnostics {
  readonly list: DiagnosticInit[] = [];
  private readonly said = new Set<string>();
  private readonly lostTypes = new Set<string>();

  /** `allow` lists the types whose losses are only warnings. */
  constructor(
    private readonly source: Source,
    private readonly allow: readonly string[] = [],
  ) {}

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
    if (this.said.has(message) || this.said.size > MOST) return;
    this.said.add(message);
    const isLast = this.said.size > MOST;
    this.list.push(
      this.create(place, isLast ? "warning" : level, type, isLast ? "More is not listed, from here on." : message),
    );
  }

  /** Reports that content is missing or changed in meaning. The first loss of each type is listed even past the cap. */
  addLoss(place: MarkupElement | number, type: DiagnosticInit["type"], message: string, hint: Hint): void {
    if (this.lostTypes.has(type) && (this.said.has(message) || this.said.size >= MOST)) return;
    this.lostTypes.add(type);
    if (this.said.size < MOST) this.said.add(message);
    const warning = { ...this.create(place, "warning", type, message), hint };
    this.list.push(this.allow.includes(type) ? warning : { ...warning, losesContent: true });
  }
}
