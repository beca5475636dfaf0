// Step 1 of the general path: flattens a paragraph's nested inline nodes into one string and a list of styled spans.
// For example, ["a ", strong("b")] becomes "a b", with one span that ends at 2 and a bold one that ends at 3. Break
// opportunities and bidi levels are found in that string, so they do not depend on where a style changes.

import { withoutDebris } from "../../base/debris.js";
import { checkTextLength } from "../../base/limits.js";
import type { Path } from "../../base/path.js";
import type { FieldNode, InlineBoxNode, InlineItem, InlinePictureNode } from "../../document/nodes.js";
import type { SpanBox } from "../../document/span-box.js";
import type { BoxFrame, InlinePicture } from "../../frame/frame.js";
import { type BidiLevels, resolveLevels } from "../bidi.js";
import type { OutOfLineBox, ParagraphState, TextContext } from "../context.js";
import type { TextRange } from "../numbers.js";
import { alignedStyle, type ComputedStyle } from "../style.js";

/** The room that something other than text takes in a line. */
interface InlineSize {
  readonly width: number;
  /** The width that it can shrink to in a narrow column. */
  readonly minWidth: number;
  /** How far it extends above and below the baseline. */
  readonly above: number;
  readonly below: number;
}

/** An inline picture whose size is known, but not yet its position. */
export interface SizedPicture extends InlineSize {
  readonly kind: "picture";
  place(x: number, baseline: number): Omit<InlinePicture, "word">;
}

/** The same for an inline box. It has no `place` if it was only measured, or did not fit. */
export interface SizedBox extends InlineSize {
  readonly kind: "box";
  /** `endsInSpace` says that its line was broken after it, at white space. `context` is that of the line's page. */
  readonly place: ((x: number, baseline: number, endsInSpace: boolean, context: TextContext) => BoxFrame) | undefined;
}

/** The padding and border at one end of a span. Its width depends on the direction, so the segmenter sets it. */
export interface SpanEdge extends InlineSize {
  readonly kind: "edge";
  readonly side: "start" | "end";
  readonly box: SpanBox;
  /** The span's text. */
  readonly range: TextRange;
}

export type InlineObject = SizedPicture | SizedBox | SpanEdge;

/** A range of the paragraph's text that has one style. */
export interface StyledSpan {
  /** The span starts where the previous one ends. */
  readonly end: number;
  readonly style: ComputedStyle;
  /** Set if the span is a number that is not known yet. Its text is then one placeholder digit. */
  readonly field: FieldNode | undefined;
  /** Set if the span is a picture or a box, whose text is one placeholder character, or an edge, which has no text. */
  readonly object: InlineObject | undefined;
  /** Whether it ends a span that does not wrap, in text that does. A line may then break after its last word. */
  wrapsAtEnd?: boolean;
}

export interface StyledText {
  readonly text: string;
  readonly spans: readonly StyledSpan[];
  /** The style of the paragraph itself. */
  readonly base: ComputedStyle;
  /** Undefined if all of it reads from left to right. */
  readonly bidi: BidiLevels | undefined;
}

/** Unicode's directional isolates. They keep a span with its own direction from reordering the text around it. */
const ISOLATES = { ltr: "\u2066", rtl: "\u2067", auto: "\u2068" };
const END_ISOLATE = "\u2069";
/**
 * Like a picture, this character has no direction, and stays on one line with letters and punctuation that touch it.
 */
const PICTURE_PLACEHOLDER = "*";
/** The object replacement character. A line may break on both sides of it, but not before a full stop or the like. */
const BOX_PLACEHOLDER = "\ufffc";

/** With no `lang` to say so, a paragraph with kana is Japanese and one with Hangul is Korean. Its Han characters follow. */
function withHanFormsOfText(text: string, spans: readonly StyledSpan[]): readonly StyledSpan[] {
  const letter = /[\u3041-\u3096\u30a1-\u30fa\uac00-\ud7a3]/.exec(text)?.[0];
  if (letter === undefined) return spans;
  return spans.map((span) => {
    const fonts = span.style.fonts.withHanFormsOf(letter < "\uac00" ? "JAN " : "KOR ");
    return fonts === span.style.fonts ? span : { ...span, style: { ...span.style, fonts } };
  });
}

function makeStyledText(text: string, spans: readonly StyledSpan[], base: ComputedStyle): StyledText {
  return { text, spans: withHanFormsOfText(text, spans), base, bidi: resolveLevels(text, base.direction) };
}

/** Gives a field's content, or undefined if that is a number that is not known yet. */
export type FieldValues = (field: FieldNode, path: Path) => readonly InlineItem[] | undefined;

/** Gives the number of a field that was not known at first, or undefined if it is still not known. */
export type PendingValues = (field: FieldNode) => string | undefined;

/** Supplies the values of a paragraph's fields and the sizes of its pictures and boxes. */
export interface InlineResolver {
  readonly fieldValue: FieldValues;
  /** `start` is its index in the text. */
  sizeObject(node: InlinePictureNode | InlineBoxNode, style: ComputedStyle, start: number): InlineObject | undefined;
}

export function singleStyleText(typed: string, base: ComputedStyle): StyledText {
  const text = withoutDebris(typed);
  return makeStyledText(text, [{ end: text.length, style: base, field: undefined, object: undefined }], base);
}

function isOutOfLine({ node }: InlineBoxNode): boolean {
  const { float = "top", position = "relative" } = node.box.layout ?? {};
  return position !== "relative" || (float !== "top" && float !== "bottom");
}

export function flattenInlines(
  content: string | readonly InlineItem[],
  base: ComputedStyle,
  { fieldValue, sizeObject }: InlineResolver,
  state: ParagraphState,
): StyledText {
  if (typeof content === "string") return singleStyleText(content, base);
  let text = "";
  const spans: StyledSpan[] = [];
  let lastWithText: StyledSpan | undefined;
  let container: OutOfLineBox["container"];
  const add = (added: string, style: ComputedStyle, field?: FieldNode, object?: InlineObject) => {
    checkTextLength(text.length + added.length, state.path);
    text += added;
    const last = spans.at(-1);
    if (last?.style === style && !(last.wrapsAtEnd ?? last.field ?? field ?? last.object ?? object)) spans.pop();
    spans.push({ end: text.length, style, field, object });
    if (added !== "") lastWithText = spans.at(-1);
  };
  const walkInBox = (items: readonly InlineItem[], style: ComputedStyle, box: SpanBox): void => {
    const count = spans.length;
    const range = { start: text.length, end: text.length };
    const edge = { kind: "edge", box, range, width: 0, minWidth: 0, above: 0, below: 0 } as const;
    add("", style, undefined, { ...edge, side: "start" });
    walk(items, style);
    range.end = text.length;
    // A span with no text shows nothing, except in a browser.
    if (range.end === range.start && !style.followsCss) spans.length = count;
    else add("", style, undefined, { ...edge, side: "end" });
  };
  const walk = (items: readonly InlineItem[], style: ComputedStyle): void => {
    for (const item of items) {
      state.context.tick();
      if (typeof item === "string") add(withoutDebris(item), style);
      else if (item.kind === "span") {
        const { direction } = item.style;
        if (direction) add(ISOLATES[direction], style);
        const inner = state.context.styles.derive(style, item.style, state.path, item.link, true);
        const outer = container;
        const range = item.style.offset && { start: text.length, end: text.length, style: inner };
        container = range ?? outer;
        if (inner.spanBox && item.style.spanBox) walkInBox(item.children, inner, inner.spanBox);
        else walk(item.children, inner);
        if (range) range.end = text.length;
        container = outer;
        if (style.wraps && !inner.wraps && lastWithText) lastWithText.wrapsAtEnd = true;
        if (direction) add(END_ISOLATE, style);
      } else if (item.kind === "field") {
        const values = (state.fieldValues ??= new Map());
        const value = values.has(item) ? values.get(item) : fieldValue(item, state.path);
        values.set(item, value);
        if (value) walk(value, style);
        else add("0", style, item);
      } else if (item.kind === "footnote") throw new Error("A footnote becomes its mark before any text is set.");
      else if (item.kind === "inlineBox" && style.followsCss && isOutOfLine(item))
        (state.outOfLine ??= []).push({ item, style, at: text.length, container });
      else {
        const placeholder = item.kind === "inlineBox" ? BOX_PLACEHOLDER : PICTURE_PLACEHOLDER;
        const object = sizeObject(item, style, text.length);
        const align = item.verticalAlign ?? (style.followsCss || style.parentSpan ? "baseline" : undefined);
        add(placeholder, object && align ? alignedStyle(style, align, object, style) : style, undefined, object);
      }
    }
  };
  walk(content, base);
  return makeStyledText(text, spans, base);
}
