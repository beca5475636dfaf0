// What the makers of nodes share while one tree is converted.

import type { Content } from "octavo";
import { callBack } from "../../../base/callback.js";
import type { Path } from "../../../base/path.js";
import { pathOf } from "../../../base/path.js";
import type { Source } from "../../../data/source.js";
import { flatten } from "../../../document/content.js";
import type { Node } from "../../../document/nodes.js";
import type { MarkupDiagnostics } from "../diagnostics.js";
import type { MarkupSettings } from "../options.js";
import type { TextColors } from "../style/contrast.js";
import type { ElementStyle } from "../style/element-style.js";
import type { MarkupElement } from "../tree.js";
import type { Names } from "./names.js";
import type { Words } from "./words.js";

/** An id that waits for the next block that shows something. */
export interface Anchor {
  readonly kind: "anchor";
  readonly name: string;
}

/** An anchor with no name, which ends the paragraph before it as even an empty block does. */
export const JOINT: Anchor = { kind: "anchor", name: "" };

/** Inline and block nodes, in the order written. `stacked` makes paragraphs of the inline ones. */
export type Part = string | Node | Anchor;

/** What an element inherits that the engine's own styles do not hold. */
export interface Within {
  readonly size: number;
  readonly keeps: NonNullable<ElementStyle["preservedWhiteSpace"]>;
  readonly transform: string;
  /** An estimate of the width that its content has, in points. */
  readonly room: number;
  readonly wraps: boolean;
  readonly colors: TextColors;
  /** In a heading or a block of code, whose blocks are only lines. */
  readonly isFlat: boolean;
  readonly inCode: boolean;
  readonly inList: boolean;
  readonly inNote: boolean;
}

export interface Conversion extends MarkupSettings {
  readonly source: Source;
  readonly diagnostics: MarkupDiagnostics;
  readonly names: Names;
  readonly words: Words;
  readonly notes: ReadonlyMap<string, MarkupElement>;
  /** The labels of the footnotes that have a mark. */
  readonly noted: Set<string>;
  /** By their sources. */
  readonly pictures: Map<string, Extract<Node, { kind: "picture" }>>;
  enter(element: MarkupElement, outer: Within): Styled;
  partsOf(content: MarkupElement["content"], within: Within): Part[];
}

/** An element with its style. */
export interface Styled {
  readonly element: MarkupElement;
  readonly look: ElementStyle | undefined;
  readonly within: Within;
}

export type Maker = (styled: Styled, conversion: Conversion) => Part[];

export function partsFrom(content: Content, path: Path): Part[] {
  const parts: Part[] = [];
  flatten(content, path, (item) => parts.push(item));
  return parts;
}

/** What a function of the theme gives in an element's place. */
export function replaced(name: string, replace: () => Content): Part[] {
  const path = pathOf("theme", name);
  return partsFrom(callBack(path, replace), path);
}
