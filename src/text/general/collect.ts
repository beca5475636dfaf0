// The first phase of a paragraph: its nested inline nodes become one string with styled spans.

import { checkTextLength } from "../../base/limits.js";
import type { Path } from "../../base/path.js";
import type { FieldNode, InlineItem, InlinePictureNode } from "../../document/nodes.js";
import type { InlinePicture } from "../../frame/frame.js";
import { type Levels, resolveLevels } from "../bidi.js";
import type { ParagraphState } from "../context.js";
import type { ComputedStyle } from "../style.js";

/** A picture that has its size, and waits for its place in a line. */
export interface SizedPicture {
  readonly width: number;
  /** The width that it could shrink to, in a narrow column. */
  readonly least: number;
  readonly above: number;
  readonly below: number;
  place(x: number, baseline: number): Omit<InlinePicture, "word">;
}

export interface Span {
  /** It starts where the one before ends. */
  readonly end: number;
  readonly style: ComputedStyle;
  /** A number that is not known yet. The span is then one digit that holds its place. */
  readonly field: FieldNode | undefined;
  /** The span is then one character that holds its place. */
  readonly picture: SizedPicture | undefined;
}

export interface StyledText {
  readonly text: string;
  readonly spans: readonly Span[];
  /** The paragraph's own style. */
  readonly base: ComputedStyle;
  /** Undefined if all of it reads from left to right. */
  readonly bidi: Levels | undefined;
}

/** The characters that set text of a direction apart, and the one that ends it. */
const ISOLATES = { ltr: "\u2066", rtl: "\u2067", auto: "\u2068" };
const END_ISOLATE = "\u2069";
/** Like a picture, it has no direction, and stays with the letters and punctuation that touch it. */
const PICTURE = "*";

function styled(text: string, spans: readonly Span[], base: ComputedStyle): StyledText {
  return { text, spans, base, bidi: resolveLevels(text, base.direction) };
}

/** What a field stands for, or undefined if that is a number that is not known yet. */
export type FieldValues = (field: FieldNode, path: Path) => readonly InlineItem[] | undefined;

/** Such a number, or undefined while it is still not known. */
export type PendingValues = (field: FieldNode) => number | undefined;

/** What gives a paragraph's inline nodes their values. */
export interface InlineResolver {
  readonly fieldValue: FieldValues;
  sizePicture(node: InlinePictureNode, style: ComputedStyle): SizedPicture;
}

export function plainText(text: string, base: ComputedStyle): StyledText {
  return styled(text, [{ end: text.length, style: base, field: undefined, picture: undefined }], base);
}

export function collect(
  content: string | readonly InlineItem[],
  base: ComputedStyle,
  { fieldValue: known, sizePicture: sized }: InlineResolver,
  job: ParagraphState,
): StyledText {
  if (typeof content === "string") return plainText(content, base);
  let text = "";
  const spans: Span[] = [];
  const add = (more: string, style: ComputedStyle, field?: FieldNode, picture?: SizedPicture) => {
    checkTextLength(text.length + more.length, job.path);
    text += more;
    const last = spans.at(-1);
    if (last?.style === style && !(last.field ?? field ?? last.picture ?? picture)) spans.pop();
    spans.push({ end: text.length, style, field, picture });
  };
  const walk = (items: readonly InlineItem[], style: ComputedStyle): void => {
    for (const item of items) {
      job.context.tick();
      if (typeof item === "string") add(item, style);
      else if (item.kind === "span") {
        const { direction } = item.style;
        if (direction) add(ISOLATES[direction], style);
        walk(item.children, job.context.styles.derive(style, item.style, job.path, item.link));
        if (direction) add(END_ISOLATE, style);
      } else if (item.kind === "field") {
        const value = known(item, job.path);
        if (value) walk(value, style);
        else add("0", style, item);
      } else if (item.kind === "inlinePicture") add(PICTURE, style, undefined, sized(item, style));
      else throw new Error("A footnote becomes its mark before any text is set.");
    }
  };
  walk(content, base);
  return styled(text, spans, base);
}
