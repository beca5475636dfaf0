// The shadows of text. They are paths or images, so a reader that copies the text gets it only once.
//
// Each glyph casts a shadow of its own, which a file stores once for all the places where that glyph stands.

import { IDENTITY, type Matrix } from "../../base/matrix.js";
import { EM, POINT, toPoints } from "../../base/units.js";
import type { Drawing, Graphic } from "../../frame/drawing.js";
import type { PictureFrame } from "../../frame/frame.js";
import { type FrameFont, type GlyphRun, type GlyphShadow, plainWord, SYNTHETIC } from "../../frame/glyphs.js";
import { placeGlyphs } from "../../frame/place-glyphs.js";
import { drawingKey, makePathGraphic } from "../graphics.js";
import { rasterOfAlpha } from "../shadow/alpha-raster.js";
import { BLUR_REACH, blur } from "../shadow/blur.js";
import { outlineOfText } from "../shadow/polygons.js";
import { paintedBounds, rasterizeAlpha } from "../shadow/rasterize.js";

const PIXELS_PER_DEVIATION = 3;
const MAX_PIXELS_ACROSS = 200;

const drawingsByFont = new WeakMap<FrameFont, Map<string, Drawing | undefined>>();

/** One glyph has a bounded size, and so needs no budget. */
const spend = () => {};

/** The drawing has the glyph's origin for its own. Undefined for a blank glyph. */
function drawShadow(run: GlyphRun, id: number, { blur: radius, paint }: GlyphShadow): Drawing | undefined {
  const word = plainWord("", [{ id, text: "", advance: 0 }], undefined, 0);
  const outline = outlineOfText({ runs: [{ ...run, x: 0, baseline: 0, words: [{ word, gap: 0 }] }] }, spend);
  if (outline.verbs === "") return undefined;
  const transform: Matrix = [1, 0, run.font.synthetic?.isSlanted ? -SYNTHETIC.slant / EM : 0, 1, 0, 0];
  let graphic: Graphic = { ...makePathGraphic(outline, paint), transform };
  const deviation = toPoints(radius) / 2;
  const reach = Math.max(...paintedBounds([graphic], IDENTITY, spend).map(Math.abs)) + BLUR_REACH * deviation;
  if (deviation > 0) {
    const count = Math.min(MAX_PIXELS_ACROSS, Math.ceil((2 * reach * PIXELS_PER_DEVIATION) / deviation));
    const scale = count / (2 * reach);
    const plane = rasterizeAlpha([graphic], count, count, [scale, 0, 0, scale, count / 2, count / 2], spend);
    const raster = rasterOfAlpha(blur(plane, deviation * scale), paint);
    graphic = { kind: "image", raster, transform: [2 * reach, 0, 0, 2 * reach, -reach, -reach] };
  }
  const key = drawingKey(outline, transform, radius, paint.name);
  return { kind: "drawing", key, width: 1, height: 1, bleed: reach, graphics: [graphic] };
}

/** The pictures to draw under a run, from the back. */
export function textShadowPictures(run: GlyphRun): PictureFrame[] {
  const { font, size, meaning } = run;
  const drawings = drawingsByFont.get(font) ?? new Map<string, Drawing | undefined>();
  drawingsByFont.set(font, drawings);
  const glyphs = run.paint.alpha > 0 ? placeGlyphs(run) : [];
  return [...(meaning.shadows ?? [])].reverse().flatMap((shadow) =>
    glyphs.flatMap(([id, left, top]): PictureFrame[] => {
      const key = `${id} ${size} ${shadow.blur} ${shadow.paint.name}`;
      if (!drawings.has(key)) drawings.set(key, drawShadow(run, id, shadow));
      const artwork = drawings.get(key);
      const x = run.x + shadow.x + Math.round((left * size) / EM);
      const y = run.baseline + shadow.y + Math.round((top * size) / EM);
      return artwork ? [{ kind: "picture", x, y, width: POINT, height: POINT, artwork, clip: undefined, alt: "" }] : [];
    }),
  );
}
