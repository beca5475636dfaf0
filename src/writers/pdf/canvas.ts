// A content stream (ISO 32000, 8) and its graphics state. An operator is written only when it changes something.

import type { Point } from "../../base/geometry.js";
import type { Matrix } from "../../base/matrix.js";
import { BLACK, OPAQUE, type Paint } from "../../base/paint.js";
import { ByteBuffer } from "./byte-buffer.js";
import type { Resources } from "./resources.js";

/** Places are written in hundredths of a point, which is finer than any printer and a digit shorter than layout's. */
export const GRID = 100;

function onGrid(units: number): number {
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

  /** Starts a stream. Only a page's first can rely on the fill that a page starts with. */
  start(pageHeight: number, first: boolean): void {
    this.pageHeight = pageHeight;
    this.fill = first ? BLACK : undefined;
  }

  /** The stream so far. It is valid until the next is written. */
  finish(): Uint8Array {
    this.close();
    this.setAlpha(OPAQUE);
    return this.out.take();
  }

  /** A distance from the page's left edge, on the grid. */
  across(x: number): number {
    return onGrid(x + this.dx);
  }

  /** A distance from the page's top, as one from its foot, on the grid. */
  up(y: number): number {
    return onGrid(this.pageHeight - (y + this.dy));
  }

  point(x: number, y: number): ByteBuffer {
    return this.out.pair(this.across(x), this.up(y));
  }

  /** Ends the text object, if one is open. */
  close(): void {
    if (this.inText) this.out.ascii("ET\n");
    this.inText = false;
  }

  /** Opens a text object, and says whether it is a new one. */
  openText(): boolean {
    if (this.inText) return false;
    this.out.ascii("BT\n");
    this.inText = true;
    return true;
  }

  /** Fills the path that `outline` writes. Each shape is filled alone: readers then keep thin rules crisp and even. */
  fillPath(paint: Paint, outline: () => void): void {
    this.close();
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

  /** Draws, and then puts the state back. */
  saved(draw: () => void): void {
    this.close();
    const { fill, alpha } = this;
    this.out.ascii("q\n");
    draw();
    this.close();
    this.out.ascii("Q\n");
    this.fill = fill;
    this.alpha = alpha;
  }

  /** Applies a matrix about a point to all that is drawn until the state is restored. Its y points down, as layout's does. */
  transformAbout([originX, originY]: Point, [a, b, c, d, e, f]: Matrix): void {
    const [x, y] = [this.across(originX), this.up(originY)];
    for (const part of [a, -b, -c, d]) this.out.decimal(Math.round(part * MATRIX_SCALE), MATRIX_SCALE);
    for (const shift of [x - a * x + c * y + onGrid(e), y + b * x - d * y - onGrid(f)])
      this.out.decimal(Math.round(shift), GRID);
    this.out.ascii("cm\n");
  }

  /** Returns what `draw` writes, as the content of a transparency group, and leaves it out of this stream. */
  capture(draw: () => void): Uint8Array {
    this.close();
    const { out, fill, alpha } = this;
    const start = out.length;
    this.fill = undefined;
    this.alpha = OPAQUE;
    draw();
    this.close();
    const content = out.bytes.slice(start, out.length);
    out.length = start;
    this.fill = fill;
    this.alpha = alpha;
    return content;
  }

  /** Draws inside the path that `outline` writes. */
  clipped(outline: () => void, draw: () => void): void {
    this.saved(() => {
      outline();
      this.out.ascii("W n\n");
      draw();
    });
  }
}
