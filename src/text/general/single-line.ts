import type { LineFrame } from "../../frame/frame.js";
import type { ParagraphState } from "../context.js";
import { UNLIMITED_WIDTH } from "../line-shape.js";
import type { ComputedStyle } from "../style.js";
import { plainText } from "./collect.js";
import { type FilledLine, makeLine } from "./line.js";
import { widthOf } from "./piece.js";
import { toPieces } from "./segment.js";
import { setLine } from "./set-line.js";

/** Text on one line. Its `width` counts the spaces at its end too. */
export function singleLine(text: string, style: ComputedStyle, job: ParagraphState): FilledLine {
  const styled = plainText(text.replace(/[\t\n\r]/g, " "), style);
  const pieces = toPieces(styled, job);
  const width = widthOf(pieces);
  return {
    ...makeLine(pieces, { start: 0, rtl: styled.bidi?.bases[0] === 1, indent: 0, slot: UNLIMITED_WIDTH }, style, false),
    width,
  };
}

/** The same, set from x = 0 on the baseline y = 0. */
export function setSingleLine(text: string, style: ComputedStyle, job: ParagraphState): LineFrame {
  const line = singleLine(text, style, job);
  const { width } = line;
  return { ...setLine(line, { ...style, align: "left" }, { x: 0, y: -line.baselineOffset, width }), width };
}
