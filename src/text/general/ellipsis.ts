// Ends a line in "…", for the options `textOverflow` and `lineClamp`. What the ellipsis stands for is left out.

import type { ParagraphState } from "../context.js";
import { graphemes } from "../graphemes.js";
import type { ComputedStyle } from "../style.js";
import { advanceOf, type TextSegment, widthOf } from "./segment.js";
import { appendWord, splitSegment } from "./shape-word.js";

/** The longest start of a word that fits. With `keepsOne`, that is at least one grapheme. */
function headOf(segment: TextSegment, room: number, keepsOne: boolean, state: ParagraphState): readonly TextSegment[] {
  if (segment.kind !== "word") return [];
  if (segment.object || segment.field) return keepsOne ? [segment] : [];
  let fitting: readonly TextSegment[] = [];
  let end = 0;
  for (const { length } of graphemes(segment.word.text)) {
    const { head } = splitSegment(segment, end + length, state);
    if (widthOf(head) > room && !(keepsOne && end === 0)) break;
    fitting = head;
    end += length;
  }
  return fitting;
}

/** As many of a line's segments as fit in `width` with an ellipsis after them. The ellipsis has the paragraph's style. */
export function withEllipsis(
  segments: readonly TextSegment[],
  width: number,
  rtl: boolean,
  base: ComputedStyle,
  state: ParagraphState,
): TextSegment[] {
  state.isTruncated = true;
  const ellipsis: TextSegment[] = [];
  appendWord(ellipsis, "…", { style: base, start: segments.at(-1)?.start ?? 0, level: Number(rtl) }, state);
  const kept: TextSegment[] = [];
  let room = width - widthOf(ellipsis);
  for (const segment of segments) {
    if (segment.width > room) return [...kept, ...headOf(segment, room, kept.length === 0, state), ...ellipsis];
    kept.push(segment);
    room -= advanceOf(segment);
  }
  return [...kept, ...ellipsis];
}
