// How a template lets each page be set up on its own, as CSS's `@page` does. A page's size, margins and furniture may then
// depend on what is on it. `octavo/markup` has the one implementation, and src/layout/pages/styled-pages.ts calls it.

import type { Stroke } from "../base/paint.js";
import type { Path } from "../base/path.js";
import type { BoxFrame, Frame, PageAnchor, Rect } from "../frame/frame.js";
import type { FlowNode } from "./nodes.js";
import type { PageTemplate } from "./template.js";

/** As much of the body as fits on a page. */
export interface FilledBody {
  readonly frames: readonly Frame[];
  /** Whether the body ends on this page. */
  readonly isLast: boolean;
  /** The page's height. On a roll it is less than the template's. */
  readonly height: number;
}

/** Lays out what repeats on each page. Nothing of it breaks. */
export interface FurnitureLayout {
  /** The least and the greatest width that the node can take. */
  measure(node: FlowNode, path: Path): { readonly min: number; readonly max: number };
  layout(node: FlowNode, path: Path, area: Rect): readonly Frame[];
}

/** What layout offers while a page is set up. */
export interface PageTools {
  /** The page's position in the file, from 0. */
  readonly index: number;
  /** Its position among the pages that are numbered together, from 1. */
  readonly position: number;
  /** Whether the page before it ended at a forced break. */
  readonly followsForcedBreak: boolean;
  /** The page count, if `hasLateNumbers` has had the pages laid out ahead. */
  pageCount(): number | undefined;
  /** Tries the body on a template. The last try is the one that counts. `number` is what `pageNumber()` shows. */
  fill(template: PageTemplate, number: number): FilledBody;
  /** `textOf` gives the text of each "ofPage" field, by its key. */
  furniture(number: number, textOf: (key: number) => string): FurnitureLayout;
}

export interface StyledPage {
  readonly template: PageTemplate;
  readonly number: number;
  /** Whether the body skips this page. */
  readonly isBlank: boolean;
  /** The regions that lie under the template's own, and over them. */
  readonly under: readonly BoxFrame[];
  readonly over: readonly BoxFrame[];
  /** Gives the anchors on the page other bookmarks, or none. */
  withBookmark(anchor: PageAnchor): PageAnchor;
}

/** What stands between the body and its footnotes, from the top down. */
export interface FootnoteSeparator {
  readonly spaceAbove: number;
  readonly line: Stroke | undefined;
  readonly spaceBelow: number;
}

export interface PageStyler {
  /** The id that each name in the furniture's links stands for. */
  readonly ids: ReadonlyMap<string, string>;
  /** Whether the text has page numbers that only later pages can tell, and which are to take exactly their own width. */
  readonly hasLateNumbers: boolean;
  readonly footnoteSeparator: FootnoteSeparator | undefined;
  /** Starts a pass over the document, and returns the function that sets up each page in turn. */
  start(): (tools: PageTools) => StyledPage;
}

declare module "./template.js" {
  interface PageTemplate {
    /** @internal */
    readonly styler?: PageStyler;
  }
}
