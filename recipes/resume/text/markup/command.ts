// What the readers of LaTeX, Typst and HTML have in common. Each looks at one place in a value, and says which command
// starts there, if any. Markdown's parser does the rest, so the four languages can nest in any order.

import { toRgb } from "octavo";
import { isColor } from "../../../shared/brand.js";
import { hexOf } from "../../design/schema.js";
import type { RichText, RichTextStyle } from "../rich-text.js";

export interface MarkupCommand {
  /** The offset after the command and its arguments. */
  readonly end: number;
  /** What the command prints, if it has no body. */
  readonly runs?: RichText;
  /** The offsets of the text that the command styles, which may hold more markup. */
  readonly body?: readonly [start: number, end: number];
  readonly style?: RichTextStyle;
}

export type CommandReader = (source: MarkupSource, at: number) => MarkupCommand | undefined;

const BRACKET_OR_TAG = /\\.|[{}[\]()]|<(\/?)([a-z][a-z\d]{0,9})(?=[\s>])/gi;
const OPENING_BRACKETS = new Map(Object.entries({ "}": "{", "]": "[", ")": "(" }));

/** A value's text. Its brackets and tags are paired in one pass, so that unclosed ones cannot make reading slow. */
export class MarkupSource {
  private closings: Map<number, number> | undefined;

  constructor(readonly text: string) {}

  /** `pattern` must be sticky. */
  match(pattern: RegExp, at: number): RegExpExecArray | null {
    pattern.lastIndex = at;
    return pattern.exec(this.text);
  }

  /** The offset of what closes the bracket or the tag at `at`. Undefined if `opening` is not there, or is not closed. */
  closingOf(opening: "{" | "[" | "(" | "<", at: number): number | undefined {
    if (this.text[at] !== opening) return undefined;
    this.closings ??= this.pairAll();
    return this.closings.get(at);
  }

  private pairAll(): Map<number, number> {
    const closings = new Map<number, number>();
    const openOffsets = new Map<string, number[]>();
    for (const { 0: token, 1: slash, 2: tag, index } of this.text.matchAll(BRACKET_OR_TAG)) {
      const kind = tag?.toLowerCase() ?? OPENING_BRACKETS.get(token) ?? token;
      const offsets = openOffsets.get(kind) ?? [];
      openOffsets.set(kind, offsets);
      if (slash || OPENING_BRACKETS.has(token)) closings.set(offsets.pop() ?? -1, index);
      else offsets.push(index);
    }
    return closings;
  }
}

/** A style with the colour, or with the name of `command` if the colour is not one that CSS knows. */
export const colorStyle = (color: string, command: string): RichTextStyle =>
  isColor(color) ? { color: hexOf(toRgb(color)) } : { ignoredCommand: command };
