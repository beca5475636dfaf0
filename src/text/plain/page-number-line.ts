// The short way for the line that is on nearly every page: "Page 3 of 12". A long document keeps one of these for each
// page until its end, so it holds only its text.

import { checkTextLength } from "../../base/limits.js";
import type { Path } from "../../base/path.js";
import type { FieldNode, InlineItem } from "../../document/nodes.js";
import type { PendingLineFrame } from "../../frame/frame.js";
import type { TextContext } from "../context.js";
import { newParagraphState } from "../context.js";
import type { FieldValues, PendingValues } from "../general/collect.js";
import { baselineOffsetOf } from "../general/line.js";
import { FIELD_DIGITS } from "../general/segment.js";
import { type LinePosition, setLine, throwTooWide } from "../general/set-line.js";
import { singleLine } from "../general/single-line.js";
import type { LineShape, LineSlot } from "../line-shape.js";
import type { ComputedStyle } from "../style.js";
import { lineHeightOf } from "../style.js";
import { onePlainLine, setPlainLine } from "./lines.js";

/** Text round one number that is not known yet, and that stands apart from it. */
export interface WithField {
  readonly before: string;
  readonly field: FieldNode;
  readonly after: string;
}

export interface PlainPendingLine extends WithField {
  readonly start: number;
  readonly height: number;
  readonly slot: LineSlot;
}

/** What a paragraph says, if it has no spans and at most one such number. */
export function plainContent(
  items: readonly InlineItem[],
  known: FieldValues,
  path: Path,
): string | WithField | undefined {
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
      const value = known(item, path);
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
  const isApart = (before === "" || before.endsWith(" ")) && (text === "" || text.startsWith(" "));
  return isApart ? { before, field, after: text } : undefined;
}

/** Undefined unless it is plain, and fits on one line with the widest number. */
export function plainPendingLine({ before, field, after }: WithField, style: ComputedStyle, shape: LineShape) {
  const slot = shape.slotAt(0, lineHeightOf(style), 0);
  const room = slot.width;
  const line = onePlainLine(`${before}0${after}`, style, room);
  // No digit that the table of pair widths calls the widest is over an em, so this is more than the general way asks for.
  const fits = line && line.width + FIELD_DIGITS * style.size <= room && style.fonts.widestDigit();
  return fits ? { before, field, after, start: 0, height: line.height, slot } : undefined;
}

export function setPlainPendingLine(
  { before, field, after }: WithField,
  style: ComputedStyle,
  slot: LinePosition,
  values: PendingValues,
  context: TextContext,
  path: Path,
): PendingLineFrame {
  const settle = (standIn?: number) => {
    const value = values(field) ?? standIn;
    if (value === undefined) return undefined;
    const text = before + value + after;
    const plain = onePlainLine(text, style, slot.width);
    if (plain) return setPlainLine(plain, style, slot.x, slot.y, slot.width);
    const job = newParagraphState(context, path);
    const line = singleLine(text, style, job);
    if (line.width > slot.width) throwTooWide(job, line.width, slot.width);
    return setLine(line, style, slot);
  };
  return { kind: "pending", y: slot.y, baseline: slot.y + baselineOffsetOf(style), links: undefined, resolve: settle };
}
