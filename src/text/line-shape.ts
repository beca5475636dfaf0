// Where each line of a paragraph may go. The line breaker asks before every line, so text can flow around an exclusion.

/** The part of the paragraph's width that one line has. */
export interface LineSlot {
  /** From the paragraph's left edge. */
  readonly left: number;
  readonly width: number;
  /** The height that is skipped above the line, because there was too little width for it there. */
  readonly clearance: number;
}

export interface LineShape {
  /** The paragraph's full width. */
  readonly width: number;
  /** Whether every line has the full width. Such lines stay valid on a later page. */
  readonly isRectangle: boolean;
  /**
   * The slot for a line of this `height` that starts `top` below the start of the first line. It is the first slot from
   * there down that is wider than `widerThan`, or that has the full width.
   */
  slotAt(top: number, height: number, widerThan: number): LineSlot;
}

/** The shape of nearly every paragraph. It is also the slot of each of its lines, so no line needs an object for that. */
export class Rectangle implements LineShape, LineSlot {
  readonly isRectangle = true;
  readonly left = 0;
  readonly clearance = 0;

  constructor(readonly width: number) {}

  slotAt(): LineSlot {
    return this;
  }
}

/** For measuring text with no line wrapped. */
export const UNLIMITED_WIDTH = new Rectangle(Number.POSITIVE_INFINITY);
