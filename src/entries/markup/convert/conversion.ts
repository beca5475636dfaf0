// The types and state that all element converters share while one tree is converted.

import type { Content } from "octavo";
import { callBack } from "../../../base/callback.js";
import { type Path, pathOf } from "../../../base/path.js";
import { flatten } from "../../../document/content.js";
import type { MarkupContext } from "../context.js";
import type { TextColors } from "../style/contrast.js";
import type { ElementStyle } from "../style/element-style.js";
import type { MarkupElement } from "../tree.js";
import type { InlineText, TextProcessing } from "./inline-text.js";
import type { ConvertedItem } from "./stack.js";

/** What the converters pass down the tree. The engine's own text styles are inherited later, in layout. */
export interface InheritedState extends TextProcessing {
  /** In points, as far as it can be known before layout. */
  readonly fontSize: number;
  /** An estimate of the width that the element's content has, in points. */
  readonly availableWidth: number;
  /** False under `white-space: nowrap`. */
  readonly wraps: boolean;
  readonly colors: TextColors;
  /** True in a heading or a code block. They hold only text, so a block element in one only starts a new line. */
  readonly blocksAreLines: boolean;
  readonly inCode: boolean;
  readonly inList: boolean;
  readonly inFootnote: boolean;
}

export interface Conversion extends MarkupContext {
  readonly isMarkdown: boolean;
  readonly inlineText: InlineText;
  readonly footnotes: ReadonlyMap<string, MarkupElement>;
  /** The labels of the footnotes whose mark has been converted. */
  readonly markedFootnotes: Set<string>;
  /** Computes the style of an element that a converter handles itself, such as a list item or a table cell. */
  styleOf(element: MarkupElement, outer: InheritedState): StyledMarkup;
  convertContent(content: MarkupElement["content"], inherited: InheritedState): ConvertedItem[];
}

/** An element with its style. */
export interface StyledMarkup {
  readonly element: MarkupElement;
  /** Undefined if no CSS applies to the element, as is usual in Markdown. */
  readonly css: ElementStyle | undefined;
  /** What the element's content inherits. */
  readonly inherited: InheritedState;
}

/** Converts one element with its content. elements.ts lists the converter of each tag. */
export type ElementConverter = (styled: StyledMarkup, conversion: Conversion) => ConvertedItem[];

export function flattenContent(content: Content, path: Path): ConvertedItem[] {
  const items: ConvertedItem[] = [];
  flatten(content, path, (item) => items.push(item));
  return items;
}

/** Calls the function that the theme has under `name`. Its errors get a path that starts with that entry. */
export function callTheme(name: string, callback: () => Content): ConvertedItem[] {
  const path = pathOf("theme", name);
  return flattenContent(callBack(path, callback), path);
}
