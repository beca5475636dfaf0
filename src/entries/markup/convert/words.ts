// Text, with its white space collapsed as CSS does. The spaces at a line's end need no care: they are never drawn.
import { isInline } from "../../../document/content.js";
import type { InterpolatedValues } from "../values.js";
import type { Part, Within } from "./conversion.js";

const SPACES = /[\t\n\f\r][ \t\n\f\r]*| [ \t\n\f\r]+/g;
const INDENTS = /[ \t\f\r]+/g;

const CLINGS_TO_NEXT = /[\s([{“‘«+−$€£¥#-]$/;
const CLINGS_TO_LAST = /^[\s)\]}”’».,;:!?%]/;

export class Words {
  /** What the line so far ends in. */
  last: "nothing" | "space" | "word" = "nothing";

  /** The end of the text so far, and whether a margin or a frame follows it. */
  private tail = "";
  private hasGap = false;

  constructor(private readonly values: InterpolatedValues) {}

  private transformed(text: string, { transform }: Within): string {
    if (transform === "none") return text;
    if (transform !== "capitalize") return transform === "uppercase" ? text.toUpperCase() : text.toLowerCase();
    return text.replace(this.last === "word" ? /(?<=\s)\S/gu : /(?<!\S)\S/gu, (first) => first.toUpperCase());
  }

  private collapsed(text: string, { keeps }: Within): string {
    if (keeps === "all") return text;
    const single = keeps === "none" ? text.replace(SPACES, " ") : text.replace(INDENTS, " ").replaceAll("\n ", "\n");
    return this.last !== "word" && single.startsWith(" ") ? single.slice(1) : single;
  }

  private add(text: string, collapses: boolean, within: Within, parts: Part[]): void {
    if (text === "") return;
    if (this.hasGap && this.last === "word" && !CLINGS_TO_NEXT.test(this.tail) && !CLINGS_TO_LAST.test(text))
      parts.push(" ");
    this.hasGap = false;
    this.tail = text;
    parts.push(this.transformed(text, within));
    this.last = text.endsWith("\n") ? "nothing" : collapses && text.endsWith(" ") ? "space" : "word";
  }

  /** An interpolated value keeps its spaces and newlines. */
  read(text: string, within: Within, parts: Part[]): void {
    for (const piece of this.values.split(text)) {
      if (typeof piece === "string") this.add(this.collapsed(piece, within), within.keeps !== "all", within, parts);
      else for (const item of this.values.itemsOf(piece)) this.place(item, within, parts);
    }
  }

  place(item: Part, within: Within, parts: Part[]): void {
    if (typeof item === "string") this.add(item, false, within, parts);
    else {
      if (item.kind !== "anchor") this.last = isInline(item) || item.kind === "picture" ? "word" : "nothing";
      parts.push(item);
    }
  }

  /** For room that a browser leaves within a line. Without a space for it, "10" and "20" would read as "1020". */
  leaveGap(): void {
    this.hasGap = true;
  }

  /** A line break, unless the line is empty. */
  endLine(): Part[] {
    const isEmpty = this.last === "nothing";
    this.last = "nothing";
    return isEmpty ? [] : ["\n"];
  }
}
