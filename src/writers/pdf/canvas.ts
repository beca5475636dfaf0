// A content stream (ISO 32000, 8) and its graphics state. An operator is written only when it changes something.

import type { Point } from "../../base/geometry.js";
import type { Matrix } from "../../base/matrix.js";
import { BLACK, OPAQUE, type Paint } from "../../base/paint.js";
import { ByteBuffer } from "./byte-buffer.js";
import type { Resources } from "./resources.js";

/**
 * Coordinates are written on a grid of hundredths of a point. That is finer than any printer, and a digit shorter than
 * layout units.
 */
export const STEPS_PER_POINT = 100;

function toGrid(units: number): number {
  return Math.round(units / 10);
}

/** A matrix is written with five decimal places. */
const MATRIX_SCALE = 100_000;

export class Canvas {
  readonly out = new ByteBuffer();
  /** The sum of the translations round what is being drawn. They are added to each point, which is shorter than a `cm`. */
  dx = 0;
  dy = 0;
  private pageHeight = 0;
  private fill: Paint | undefined;
  private alpha = OPAQUE;
  private inText = false;

  constructor(readonly resources: Resources) {}

  /** Starts a stream. The fill colour is known only at the start of a page, where it is black. */
  start(pageHeight: number, isFirstOfPage: boolean): void {
    this.pageHeight = pageHeight;
    this.fill = isFirstOfPage ? BLACK : undefined;
  }

  /** Ends the stream and returns its bytes, which are valid until the next stream is written. */
  finish(): Uint8Array {
    this.endText();
    this.setAlpha(OPAQUE);
    return this.out.take();
  }

  /** Converts an x from layout units to the grid. */
  gridX(x: number): number {
    return toGrid(x + this.dx);
  }

  /** Converts a y from layout units to the grid. Layout measures down from the top, and PDF up from the bottom. */
  gridY(y: number): number {
    return toGrid(this.pageHeight - (y + this.dy));
  }

  point(x: number, y: number): ByteBuffer {
    return this.out.pair(this.gridX(x), this.gridY(y));
  }

  /** Ends the text object, if one is open. */
  endText(): void {
    if (this.inText) this.out.ascii("ET\n");
    this.inText = false;
  }

  /** Begins a text object unless one is open. Returns true if it began one. */
  openText(): boolean {
    if (this.inText) return false;
    this.out.ascii("BT\n");
    this.inText = true;
    return true;
  }

  /** Fills the path that `outline` writes. Each shape is filled alone: readers then keep thin rules crisp and even. */
  fillPath(paint: Paint, outline: () => void): void {
    this.endText();
    this.setFill(paint);
    outline();
    this.out.ascii("f\n");
  }

  setAlpha(alpha: number): void {
    if (alpha !== this.alpha) this.out.ascii(`/${this.resources.alpha(alpha)} gs\n`);
    this.alpha = alpha;
  }

  setFill(paint: Paint): void {
    if (paint === this.fill || paint.name === this.fill?.name) return;
    for (const channel of paint.channels) this.out.decimal(channel, OPAQUE);
    this.out.ascii(paint.channels.length === 4 ? "k\n" : "rg\n");
    this.setAlpha(paint.alpha);
    this.fill = paint;
  }

  /** Saves the graphics state, calls `draw`, and restores the state. */
  withSavedState(draw: () => void): void {
    this.endText();
    const { fill, alpha } = this;
    this.out.ascii("q\n");
    draw();
    this.endText();
    this.out.ascii("Q\n");
    this.fill = fill;
    this.alpha = alpha;
  }

  /** Applies a matrix about a point to all that is drawn until the state is restored. Its y points down, as layout's does. */
  transformAbout([originX, originY]: Point, [a, b, c, d, e, f]: Matrix): void {
    const [x, y] = [this.gridX(originX), this.gridY(originY)];
    for (const part of [a, -b, -c, d]) this.out.decimal(Math.round(part * MATRIX_SCALE), MATRIX_SCALE);
    for (const shift of [x - a * x + c * y + toGrid(e), y + b * x - d * y - toGrid(f)])
      this.out.decimal(Math.round(shift), STEPS_PER_POINT);
    this.out.ascii("cm\n");
  }

  /** Returns what `draw` writes, as the content of a transparency group, and leaves it out of this stream. */
  capture(draw: () => void): Uint8Array {
    this.endText();
    const { out, fill, alpha } = this;
    const start = out.length;
    this.fill = undefined;
    this.alpha = OPAQUE;
    draw();
    this.endText();
    const content = out.bytes.slice(start, out.length);
    out.length = start;
    this.fill = fill;
    this.alpha = alpha;
    return content;
  }

  /** Draws inside the path that `outline` writes. */
  withClip(outline: () => void, draw: () => void): void {
    this.withSavedState(() => {
      outline();
      this.out.ascii("W n\n");
      draw();
    });
  }
}
