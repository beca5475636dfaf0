// Turns the text of elements into strings for nodes. It collapses white space and applies `text-transform`, as CSS
// does. Both depend on the text before, which may be in another element, so one `InlineText` follows the whole
// conversion. Spaces at the end of a line are left in, for the caller or layout to drop.

import { isInline } from "../../../document/content.js";
import type { ElementStyle } from "../style/element-style.js";
import type { InterpolatedValues } from "../values.js";
import type { ConvertedItem } from "./stack.js";

/** The inherited CSS properties that change a text's characters. */
export interface TextProcessing {
  readonly preservedWhiteSpace: NonNullable<ElementStyle["preservedWhiteSpace"]>;
  readonly textTransform: string;
  readonly dropsSoftHyphens?: boolean;
}

const WHITE_SPACE_RUN = /[\t\n\f\r][ \t\n\f\r]*| [ \t\n\f\r]+/g;
const SPACES_IN_LINE = /[ \t\f\r]+/g;
/** A word starts after white space or punctuation, but not after an apostrophe or an underscore. */
const WORD_START = /(?<=[\s!-&(-/:-@[-^{-~«“„‘–—¿¡])\S/gu;

/** `requestSpace` adds no space after an opening bracket or a currency sign, or before punctuation. */
const NO_SPACE_AFTER = /[\s([{“‘«+−$€£¥#-]$/;
const NO_SPACE_BEFORE = /^[\s)\]}”’».,;:!?%]/;

export class InlineText {
  /** What the current line ends in so far. */
  lineEnd: "nothing" | "space" | "word" = "nothing";

  private previousText = "";
  private wantsSpace = false;

  constructor(private readonly values: InterpolatedValues) {}

  private applyTransform(text: string, previous: string, { textTransform }: TextProcessing): string {
    if (textTransform === "none") return text;
    if (textTransform !== "capitalize") return textTransform === "uppercase" ? text.toUpperCase() : text.toLowerCase();
    const before = this.lineEnd === "word" ? previous.slice(-1) || "a" : " ";
    return (before + text).replace(WORD_START, (first) => first.toUpperCase()).slice(1);
  }

  private collapseWhiteSpace(text: string, { preservedWhiteSpace }: TextProcessing): string {
    if (preservedWhiteSpace === "all") return text;
    const collapsed =
      preservedWhiteSpace === "none"
        ? text.replace(WHITE_SPACE_RUN, " ")
        : text.replace(SPACES_IN_LINE, " ").replace(/ ?\n ?/g, "\n");
    return this.lineEnd !== "word" && collapsed.startsWith(" ") ? collapsed.slice(1) : collapsed;
  }

  private append(text: string, collapses: boolean, processing: TextProcessing, items: ConvertedItem[]): void {
    if (text === "") return;
    if (
      this.wantsSpace &&
      this.lineEnd === "word" &&
      !NO_SPACE_AFTER.test(this.previousText) &&
      !NO_SPACE_BEFORE.test(text)
    )
      items.push(" ");
    this.wantsSpace = false;
    const shown = processing.dropsSoftHyphens ? text.replaceAll("\u00ad", "") : text;
    items.push(this.applyTransform(shown, this.previousText, processing));
    this.previousText = text;
    this.lineEnd = text.endsWith("\n") ? "nothing" : collapses && text.endsWith(" ") ? "space" : "word";
  }

  /** Adds text from the source, with the values that its markers stand for. A value keeps its spaces and newlines. */
  addText(text: string, processing: TextProcessing, items: ConvertedItem[]): void {
    for (const piece of this.values.split(text)) {
      if (typeof piece === "string")
        this.append(
          this.collapseWhiteSpace(piece, processing),
          processing.preservedWhiteSpace !== "all",
          processing,
          items,
        );
      else for (const item of this.values.itemsOf(piece)) this.addItem(item, processing, items);
    }
  }

  /** Adds a node, or a string whose white space is not collapsed. */
  addItem(item: ConvertedItem, processing: TextProcessing, items: ConvertedItem[]): void {
    if (typeof item === "string") this.append(item, false, processing, items);
    else {
      if (item.kind !== "id") this.lineEnd = isInline(item) || item.kind === "picture" ? "word" : "nothing";
      items.push(item);
    }
  }

  /**
   * Asks for a space where a browser would leave a gap, such as a margin. Otherwise "10" and "20" would read as "1020".
   */
  requestSpace(): void {
    this.wantsSpace = true;
  }

  /** Notes that a new line starts here, as it does at the edge of a block. */
  startLine(): void {
    this.lineEnd = "nothing";
  }

  /** Returns a line break, unless the line is empty. */
  endLine(): ConvertedItem[] {
    const isEmpty = this.lineEnd === "nothing";
    this.lineEnd = "nothing";
    return isEmpty ? [] : ["\n"];
  }
}
