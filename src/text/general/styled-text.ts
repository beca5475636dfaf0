// Step 1 of the general path: flattens a paragraph's nested inline nodes into one string and a list of styled spans.
// For example, ["a ", strong("b")] becomes "a b", with one span that ends at 2 and a bold one that ends at 3. Break
// opportunities and bidi levels are found in that string, so they do not depend on where a style changes.

import { withoutDebris } from "../../base/debris.js";
import { checkTextLength } from "../../base/limits.js";
import type { Path } from "../../base/path.js";
import type { FieldNode, InlineItem, InlinePictureNode } from "../../document/nodes.js";
import type { InlinePicture } from "../../frame/frame.js";
import { type BidiLevels, resolveLevels } from "../bidi.js";
import type { ParagraphState } from "../context.js";
import type { ComputedStyle } from "../style.js";

/** An inline picture whose size is known, but not yet its position. */
export interface SizedPicture {
  readonly width: number;
  /** The width that it can shrink to in a narrow column. */
  readonly minWidth: number;
  /** How far it extends above and below the baseline. */
  readonly above: number;
  readonly below: number;
  place(x: number, baseline: number): Omit<InlinePicture, "word">;
}

/** A range of the paragraph's text that has one style. */
export interface StyledSpan {
  /** The span starts where the previous one ends. */
  readonly end: number;
  readonly style: ComputedStyle;
  /** Set if the span is a number that is not known yet. Its text is then one placeholder digit. */
  readonly field: FieldNode | undefined;
  /** Set if the span is a picture. Its text is then one placeholder character. */
  readonly picture: SizedPicture | undefined;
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
export type PendingValues = (field: FieldNode) => number | undefined;

/** Supplies the values of a paragraph's fields and the sizes of its pictures. */
export interface InlineResolver {
  readonly fieldValue: FieldValues;
  sizePicture(node: InlinePictureNode, style: ComputedStyle): SizedPicture;
}

export function singleStyleText(typed: string, base: ComputedStyle): StyledText {
  const text = withoutDebris(typed);
  return makeStyledText(text, [{ end: text.length, style: base, field: undefined, picture: undefined }], base);
}

export function flattenInlines(
  content: string | readonly InlineItem[],
  base: ComputedStyle,
  { fieldValue, sizePicture }: InlineResolver,
  state: ParagraphState,
): StyledText {
  if (typeof content === "string") return singleStyleText(content, base);
  let text = "";
  const spans: StyledSpan[] = [];
  const add = (added: string, style: ComputedStyle, field?: FieldNode, picture?: SizedPicture) => {
    checkTextLength(text.length + added.length, state.path);
    text += added;
    const last = spans.at(-1);
    if (last?.style === style && !(last.field ?? field ?? last.picture ?? picture)) spans.pop();
    spans.push({ end: text.length, style, field, picture });
  };
  const walk = (items: readonly InlineItem[], style: ComputedStyle): void => {
    for (const item of items) {
      state.context.tick();
      if (typeof item === "string") add(withoutDebris(item), style);
      else if (item.kind === "span") {
        const { direction } = item.style;
        if (direction) add(ISOLATES[direction], style);
        walk(item.children, state.context.styles.derive(style, item.style, state.path, item.link));
        if (direction) add(END_ISOLATE, style);
      } else if (item.kind === "field") {
        const value = fieldValue(item, state.path);
        if (value) walk(value, style);
        else add("0", style, item);
      } else if (item.kind === "inlinePicture") add(PICTURE_PLACEHOLDER, style, undefined, sizePicture(item, style));
      else throw new Error("A footnote becomes its mark before any text is set.");
    }
  };
  walk(content, base);
  return makeStyledText(text, spans, base);
}
