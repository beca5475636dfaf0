// Breaks a label's paragraph into lines, each as full as it can be, and places the words on them.

import {
  type LabelBox,
  type LabelParagraph,
  type LabelSpan,
  type LabelWord,
  makeWord,
  measureText,
  wraps,
} from "./boxes.js";

/** Neighbouring words in one style. Its place is the start of its baseline, from the corner of the box that holds it. */
export interface PlacedLabelText {
  readonly kind: "text";
  readonly span: LabelSpan;
  text: string;
  /** Set on a line that has right-to-left text. */
  readonly direction?: "ltr" | "rtl";
  x: number;
  y: number;
  width: number;
}

/** Its place and size are those of its border, and its place is from the corner of the box that holds it. */
export interface PlacedLabelBox {
  readonly kind: "box";
  readonly box: LabelBox;
  x: number;
  y: number;
  readonly width: number;
  readonly height: number;
  /** Its margins above and below, with those of its children that collapse with them. */
  readonly marginTop: number;
  readonly marginBottom: number;
  /** The baselines of its first and last line, from its top. */
  readonly baselines: readonly number[];
  readonly children: readonly PlacedLabelPart[];
}

export type PlacedLabelPart = PlacedLabelText | PlacedLabelBox;

/** Laid-out content, placed from its own top left corner. */
export interface LabelContent {
  readonly parts: readonly PlacedLabelPart[];
  readonly height: number;
  readonly baselines: readonly number[];
}

/** A word or an inline block, with the width that it takes on a line. */
export interface LineItem {
  readonly item: LabelWord | LabelBox;
  readonly width: number;
  readonly hangs: number;
  readonly placed?: PlacedLabelBox;
}

/** Widths are sums of fractions, so a line may be this many pixels too long. */
const TOLERANCE = 0.05;

export const wordItem = (item: LabelWord, narrowing: number): LineItem => ({
  item,
  width: item.width * narrowing,
  hangs: item.hangs * narrowing,
});

/** The width of items without the spaces at their end. */
export function widthOfLine(items: readonly LineItem[]): number {
  const last = items.findLastIndex(({ width, hangs }) => width !== hangs);
  return items.slice(0, last + 1).reduce((sum, { width }) => sum + width, -(items[last]?.hangs ?? 0));
}

const isLineBreak = (each: LineItem | undefined) => each?.item.kind === "word" && each.item.text === "\n";

/** Groups the items that no line may break between. */
function unbreakableGroups(items: readonly LineItem[], strut: LabelSpan): LineItem[][] {
  const groups: LineItem[][] = [[]];
  for (const [index, each] of items.entries()) {
    groups.at(-1)?.push(each);
    const [{ item }, next] = [each, items[index + 1]];
    const isBesideBox = item.kind === "box" || next?.item.kind === "box";
    const mayBreak = (item.kind === "word" && item.breaksAfter) || (isBesideBox && wraps(strut));
    if (next && (isLineBreak(each) || (mayBreak && !isLineBreak(next)))) groups.push([]);
  }
  return groups;
}

/** Splits a word between its letters, if `overflow-wrap` allows it and its script does not join them. */
function splitLetters(each: LineItem, narrowing: number): LineItem[] {
  const { item } = each;
  if (item.kind === "box" || !wraps(item.span) || !/^[ -ԯ]+$/.test(item.text)) return [each];
  const { style } = item.span.scope;
  if (!/break-(word|all)|anywhere/.test(style["overflow-wrap"] + style["word-break"])) return [each];
  const letters = item.text.match(/.[\u0300-\u036f]* */g) ?? [];
  return letters.map((letter) => wordItem(makeWord(letter, item.span, true), narrowing));
}

/** Without `narrowing`, a word that is wider than the line is never split. */
export function breakLines(
  items: readonly LineItem[],
  strut: LabelSpan,
  width: number,
  narrowing?: number,
): LineItem[][] {
  strut.scope.context.budget.spend(items.length);
  const groups = unbreakableGroups(items, strut).flatMap((group) => {
    if (narrowing === undefined || widthOfLine(group) <= width + TOLERANCE) return [group];
    const letters = group.flatMap((each) => splitLetters(each, narrowing));
    return unbreakableGroups(letters, strut);
  });
  const lines: LineItem[][] = [];
  let used = 0;
  for (const group of groups) {
    const [line, needed] = [lines.at(-1), widthOfLine(group)];
    if (!line || isLineBreak(line.at(-1)) || (needed > 0 && used > 0 && used + needed > width + TOLERANCE)) {
      lines.push([]);
      used = 0;
    }
    for (const each of group) {
      lines.at(-1)?.push(each);
      used += each.width;
    }
  }
  return lines;
}

/** The share of a line's free width that is on its left. */
function alignmentOf({ scope: { style } }: LabelSpan): number {
  const align = style["text-align"];
  if (align.endsWith("center")) return 0.5;
  if (/(left|right)$/.test(align)) return Number(align.endsWith("right"));
  return Number((align === "end") !== (style.direction === "rtl"));
}

const outerHeight = ({ marginTop, height, marginBottom }: PlacedLabelBox) => marginTop + height + marginBottom;

/** How far an inline block reaches above the baseline, with its margin. */
function heightAboveBaseline(placed: PlacedLabelBox, strut: LabelSpan): number {
  const { style, scope } = placed.box;
  const [align, baseline] = [style.keyword("vertical-align"), placed.baselines.at(-1)];
  if (align.endsWith("top")) return strut.above;
  if (align.endsWith("bottom")) return outerHeight(placed) - (strut.lineHeight - strut.above);
  if (align === "middle") return outerHeight(placed) / 2 + strut.scope.style["font-size"] / 4;
  return baseline === undefined || scope.style.overflow !== "visible"
    ? outerHeight(placed)
    : placed.marginTop + baseline;
}

/** What stands for a box or for padding while directions are resolved. It has no direction of its own. */
const OBJECT = "\ufffc";

/** Places the parts of a line again, from the left, if it has right-to-left text. */
function inVisualOrder(parts: PlacedLabelPart[], { scope }: LabelSpan, narrowing: number): PlacedLabelPart[] {
  const texts = parts.map((part) => (part.kind === "text" && part.text) || OBJECT);
  const pieces = scope.context.typesetter.reorder(texts, scope.style.direction);
  if (!pieces) return parts;
  let x = 0;
  return pieces.flatMap(({ index, text, level }): PlacedLabelPart[] => {
    const part = parts[index];
    if (!part) return [];
    if (part.kind === "box" || part.text === "") {
      const { left = 0, right = 0 } = part.kind === "box" ? part.box.style.margin : {};
      x += left + part.width + right;
      return [{ ...part, x: x - right - part.width }];
    }
    // Shaping would move the spaces at a text's end to the end of its line, so they are placed by themselves.
    const words = [text.trimEnd(), text.slice(text.trimEnd().length)].filter((each) => each !== "");
    return (level % 2 ? words.reverse() : words).map((each) => {
      const width = measureText(each, part.span) * narrowing;
      x += width;
      return { ...part, text: each, direction: level % 2 ? "rtl" : "ltr", x: x - width, width };
    });
  });
}

/** Places a line's items from x = 0 on the baseline y = 0. Returns them with their reach above and below it. */
function placeLine(line: readonly LineItem[], strut: LabelSpan, narrowing: number) {
  const parts: PlacedLabelPart[] = [];
  const end = widthOfLine(line);
  let [x, above, below] = [0, strut.above, strut.lineHeight - strut.above];
  for (const { item, width, placed } of line) {
    const last = parts.at(-1);
    if (item.kind === "word") {
      const { span, text } = item;
      above = Math.max(above, span.above + span.rise);
      below = Math.max(below, span.lineHeight - span.above - span.rise);
      const shown = Math.min(width, end - x);
      if (text !== "\n" && shown > 0) {
        if (last?.kind === "text" && last.span === span && last.text !== "" && text !== "") {
          last.text += text;
          last.width += shown;
        } else parts.push({ kind: "text", span, text, x, y: -span.rise, width: shown });
      }
    } else if (placed) {
      const height = heightAboveBaseline(placed, strut);
      above = Math.max(above, height);
      below = Math.max(below, outerHeight(placed) - height);
      parts.push({ ...placed, x: x + item.style.margin.left, y: placed.marginTop - height });
    }
    x += width;
  }
  const last = parts.at(-1);
  if (last?.kind === "text") last.text = last.text.trimEnd();
  return { parts: inVisualOrder(parts, strut, narrowing), width: end, above, below };
}

export function placeLines(
  lines: readonly LineItem[][],
  { strut }: LabelParagraph,
  width: number,
  narrowing: number,
): LabelContent {
  const all: PlacedLabelPart[] = [];
  const baselines: number[] = [];
  let height = 0;
  for (const line of lines) {
    const { parts, width: used, above, below } = placeLine(line, strut, narrowing);
    // A line that is too long starts where lines start, however it is aligned.
    const share = used > width + TOLERANCE ? Number(strut.scope.style.direction === "rtl") : alignmentOf(strut);
    for (const part of parts) all.push({ ...part, x: part.x + share * (width - used), y: part.y + height + above });
    baselines[Math.min(1, baselines.length)] = height + above;
    height += above + below;
  }
  return { parts: all, height, baselines };
}
