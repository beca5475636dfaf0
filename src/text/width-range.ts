/** The widths that content can take. CSS calls them the min-content and the max-content width. */
export interface WidthRange {
  /** With every line broken as early as it may be. */
  readonly min: number;
  /** With no line wrapped. */
  readonly max: number;
  /**
   * The smallest font size among the content's paragraphs that contain a number. It is computed only for a table that
   * may have to shrink.
   */
  readonly smallestNumber?: number | undefined;
}

export const NO_WIDTH: WidthRange = { min: 0, max: 0 };

/** Combines two values of `smallestNumber`. */
export function smallerOf(a: number | undefined, b: number | undefined): number | undefined {
  return a === undefined || (b !== undefined && b < a) ? b : a;
}
