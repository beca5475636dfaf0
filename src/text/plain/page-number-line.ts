// The fast path for the line that is on nearly every page: "Page 3 of 12". A long document keeps one such line for each
// page until the page count is known, so the line holds only its text.

import { checkTextLength } from "../../base/limits.js";
import type { Path } from "../../base/path.js";
import type { FieldNode, InlineItem } from "../../document/nodes.js";
import type { PendingLineFrame } from "../../frame/frame.js";
import { newParagraphState, type TextContext } from "../context.js";
import type { LinePosition } from "../general/line.js";
import { baselineOffsetOf } from "../general/line.js";
import { failPendingLine, makeSingleLine, setLine } from "../general/line-frame.js";
import { FIELD_DIGITS } from "../general/segmenter.js";
import type { FieldValues, PendingValues } from "../general/styled-text.js";
import type { LineShape, LineSlot } from "../line-shape.js";
import { type ComputedStyle, lineHeightOf } from "../style.js";
import { onePlainLine, setPlainLine } from "./lines.js";

/** The text before and after one field whose number is not known yet. The number touches no other word. */
export interface TextWithField {
  readonly before: string;
  readonly field: FieldNode;
  readonly after: string;
}

export interface PlainPendingLine extends TextWithField {
  readonly start: number;
  readonly height: number;
  readonly slot: LineSlot;
}

/**
 * A paragraph's text with its known fields filled in. Undefined if it has spans or pictures, more than one unknown
 * field, or an unknown field that touches a word.
 */
export function plainContent(
  items: readonly InlineItem[],
  fieldValue: FieldValues,
  path: Path,
): string | TextWithField | undefined {
  let text = "";
  let before = "";
  let field: FieldNode | undefined;
  for (let index = 0; index < items.length; index++) {
    const item = items[index];
    if (typeof item === "string") {
      checkTextLength(text.length + item.length, path);
      text += item;
    } else if (item?.kind !== "field") return undefined;
    else {
      const value = fieldValue(item, path);
      if (value?.length === 1 && typeof value[0] === "string") text += value[0];
      else if (value || field) return undefined;
      else {
        field = item;
        before = text;
        text = "";
      }
    }
  }
  if (!field) return text;
  const isSeparateWord = (before === "" || before.endsWith(" ")) && (text === "" || text.startsWith(" "));
  return isSeparateWord ? { before, field, after: text } : undefined;
}

/** Undefined unless the text is plain, and fits on one line even with the widest number. */
export function plainPendingLine({ before, field, after }: TextWithField, style: ComputedStyle, shape: LineShape) {
  const slot = shape.slotAt(0, lineHeightOf(style), 0);
  const availableWidth = slot.width;
  const line = onePlainLine(`${before}0${after}`, style, availableWidth);
  // `widestDigit` never returns a digit that is over an em wide, so this reserves more than the general path does.
  const fits = line && line.width + FIELD_DIGITS * style.size <= availableWidth && style.fonts.widestDigit();
  return fits ? { before, field, after, start: 0, height: line.height, slot } : undefined;
}

export function setPlainPendingLine(
  { before, field, after }: TextWithField,
  style: ComputedStyle,
  position: LinePosition,
  values: PendingValues,
  context: TextContext,
  path: Path,
): PendingLineFrame {
  const resolve = (placeholder?: number) => {
    const value = values(field) ?? placeholder;
    if (value === undefined) return undefined;
    const text = before + value + after;
    const plain = onePlainLine(text, style, position.width);
    if (plain) return setPlainLine(plain, style, position.x, position.y, position.width);
    const state = newParagraphState(context, path);
    const line = makeSingleLine(text, style, state);
    if (line.width > position.width) failPendingLine(state, line.width, position.width);
    return setLine(line, style, position);
  };
  return { kind: "pending", y: position.y, baseline: position.y + baselineOffsetOf(style), links: undefined, resolve };
}
