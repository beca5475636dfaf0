// Records what is drawn on a page in two ways. A list of marks is used to describe a change. A hash of every detail, in
// the order of drawing, makes sure that no change is missed.
import { createHash } from "node:crypto";
import { type PageMark, type PagePoint, roundToThousandth } from "./marks.js";

/** The glyphs that one text-showing operator draws. */
export interface ShownText {
  readonly text: string;
  readonly start: PagePoint;
  readonly end: PagePoint;
  readonly size: number;
  readonly style: readonly string[];
}

interface OpenTextLine {
  readonly start: PagePoint;
  end: PagePoint;
  text: string;
  readonly style: Set<string>;
  readonly runOffsets: number[];
}

/** The smallest gap that separates two words, in ems. */
export const MIN_WORD_GAP = 0.18;

export class PageRecorder {
  private readonly marks: PageMark[] = [];
  private readonly detailHash = createHash("sha256");
  private readonly glyphCodeHash = createHash("sha256");
  private line: OpenTextLine | undefined;

  constructor(private readonly page: number) {}

  addDetail(detail: string): void {
    this.detailHash.update(detail);
  }

  /**
   * Records a glyph whose outline we cannot read, by its code and the hash of its whole font. A subset font changes
   * when the text of any page changes, so this is kept out of the page's detail hash.
   */
  addGlyphCode(program: string, code: string): void {
    this.glyphCodeHash.update(`${program}${code};`);
  }

  addMark(mark: Omit<PageMark, "page">): void {
    this.marks.push({ ...mark, page: this.page });
  }

  /** Adds text to the open line if it continues that line. Otherwise it starts a new line. */
  addText({ text, start, end, size, style }: ShownText): void {
    let { line } = this;
    const isOnLine = line && Math.hypot(start[0] - line.end[0], start[1] - line.end[1]) < size / 10;
    if (!line || !(isOnLine || (Math.abs(start[1] - line.start[1]) < size * 0.6 && start[0] >= line.start[0]))) {
      this.endLine();
      line = this.line = { start, end, text: "", style: new Set(), runOffsets: [] };
    } else if (start[0] - line.end[0] > size * MIN_WORD_GAP) {
      line.text += " ";
      line.runOffsets.push(roundToThousandth(start[0] - line.start[0]));
    }
    line.text += text;
    line.end = end;
    for (const part of style) line.style.add(part);
  }

  private endLine(): void {
    if (!this.line) return;
    const { start, end, text, style, runOffsets } = this.line;
    const content = text.replaceAll("\u200b", "").replace(/\s+/g, " ").trim();
    const place = {
      x: roundToThousandth(start[0]),
      y: roundToThousandth(start[1]),
      width: roundToThousandth(end[0] - start[0]),
      height: 0,
    };
    if (content) this.addMark({ subject: "text", content, style: [...style], runOffsets, ...place });
  }

  finish(): { readonly marks: readonly PageMark[]; readonly detailHash: string; readonly glyphCodeHash: string } {
    this.endLine();
    return {
      marks: this.marks,
      detailHash: this.detailHash.digest("hex"),
      glyphCodeHash: this.glyphCodeHash.digest("hex"),
    };
  }
}
