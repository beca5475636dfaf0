// Draws a picture frame. Each bitmap or drawing is written once, as an XObject that fills the unit square.
import { OPAQUE } from "../../base/paint.js";
import { POINT } from "../../base/units.js";
import type { PictureFrame } from "../../frame/frame.js";
import type { Canvas } from "./canvas.js";
import { writeDrawing } from "./drawing.js";
import { nameRaster } from "./raster.js";
import { rectPath } from "./shapes.js";

export function drawPicture(canvas: Canvas, { x, y, width, height, artwork, clip }: PictureFrame): void {
  const { resources } = canvas;
  const name =
    artwork.kind === "raster"
      ? nameRaster(resources, artwork)
      : resources.name("XObject", `drawing ${artwork.key}`, () => writeDrawing(resources, artwork));
  canvas.withSavedState(() => {
    if (clip) rectPath(canvas, clip).ascii("W n\n");
    canvas.setAlpha(OPAQUE);
    canvas.out.decimal(width, POINT).ascii("0 0 ").decimal(height, POINT);
    canvas.point(x, y + height).ascii(`cm/${name} Do\n`);
  });
}
