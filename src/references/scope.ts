import type { Counters } from "./counters.js";
import type { MarkupIds } from "./markup-ids.js";

/** Where in the document the walk is. */
export interface Scope {
  /** "repeats" is what is laid out again for each page, and "sheet" is a page of `fixed`. */
  readonly within: "flow" | "repeats" | "sheet" | "footnote" | "marker";
  readonly counters: Counters;
  /** The group of pages that is numbered together, from 0. */
  readonly group: number;
  /** The number of the figure or counted block round it. */
  readonly number?: () => string;
  /** Of each piece of markup round it, from the innermost. */
  readonly ids?: readonly MarkupIds[];
}
