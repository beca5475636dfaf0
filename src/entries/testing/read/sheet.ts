// Collects what is drawn on a page twice over: as marks, which explain a change, and as a hash of every detail in
// the order drawn, which misses none.
import { createHash } from "node:crypto";
import { type Mark, type Point, rounded } from "./marks.js";

/** Glyphs that one operator shows. */
export interface Run {
  readonly text: string;
  readonly start: Point;
  readonly end: Point;
  readonly size: number;
  readonly style: readonly string[];
}

interface Line {
  readonly start: Point;
  end: Point;
  text: string;
  readonly style: Set<string>;
  readonly stops: number[];
}

/** The least gap that parts two words, in ems. */
export const WORD_GAP = 0.18;

export class Sheet {
  private readonly marks: Mark[] = [];
  private readonly details = createHash("sha256");
  private readonly codes = createHash("sha256");
  private line: Line | undefined;

  constructor(private readonly page: number) {}

  note(detail: string): void {
    this.details.update(detail);
  }

  /** A glyph known only by its font's hash. That changes with any page's text, so it is kept out of the details. */
  noteCode(program: string, code: string): void {
    this.codes.update(`${program}${code};`);
  }

  add(mark: Omit<Mark, "page">): void {
    this.marks.push({ ...mark, page: this.page });
  }

  write({ text, start, end, size, style }: Run): void {
    let { line } = this;
    const isOnLine = line && Math.hypot(start[0] - line.end[0], start[1] - line.end[1]) < size / 10;
    if (!line || !(isOnLine || (Math.abs(start[1] - line.start[1]) < size * 0.6 && start[0] >= line.start[0]))) {
      this.endLine();
      line = this.line = { start, end, text: "", style: new Set(), stops: [] };
    } else if (start[0] - line.end[0] > size * WORD_GAP) {
      line.text += " ";
      line.stops.push(rounded(start[0] - line.start[0]));
    }
    line.text += text;
    line.end = end;
    for (const part of style) line.style.add(part);
  }

  private endLine(): void {
    if (!this.line) return;
    const { start, end, text, style, stops } = this.line;
    const content = text.replaceAll("\u200b", "").replace(/\s+/g, " ").trim();
    const place = { x: rounded(start[0]), y: rounded(start[1]), width: rounded(end[0] - start[0]), height: 0 };
    if (content) this.add({ subject: "text", content, style: [...style], stops, ...place });
  }

  finish(): { readonly marks: readonly Mark[]; readonly details: string; readonly codes: string } {
    this.endLine();
    return { marks: this.marks, details: this.details.digest("hex"), codes: this.codes.digest("hex") };
  }
}
