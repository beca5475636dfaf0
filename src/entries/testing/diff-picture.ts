// Draws a picture of the difference between two PDFs. Each row shows one page three times: the old page, the new page,
// and the two laid over each other.
import { pngFile } from "../node/png-file.js";
import { Rasteriser, type RgbImage, startPdfium } from "../node/raster.js";

const DPI = 96;
const MAX_SIDE_PIXELS = 1400;
const GAP = 16;
const BAR_HEIGHT = 6;
const BACKGROUND_GRAY = 0xd8;
/** Red and blue, which stay apart for readers who confuse red and green. */
const REMOVED_COLOR = [220, 38, 38];
const ADDED_COLOR = [29, 98, 235];
const NO_PAGE: RgbImage = { width: 0, height: 0, pixels: new Uint8Array() };

function sample({ width, height, pixels }: RgbImage, x: number, y: number, channel: number): number {
  return x < width && y < height ? (pixels[3 * (y * width + x) + channel] ?? 255) : 255;
}

/** Unchanged pixels are faint. Removed ink is red and added ink is blue, and even a slight change is visible. */
function overlay(before: RgbImage, after: RgbImage): RgbImage {
  const [width, height] = [Math.max(before.width, after.width), Math.max(before.height, after.height)];
  const pixels = new Uint8Array(3 * width * height);
  for (let y = 0, at = 0; y < height; y++) {
    for (let x = 0; x < width; x++) {
      let [brightness, brightnessGain, maxChange] = [0, 0, 0];
      for (let channel = 0; channel < 3; channel++) {
        const now = sample(after, x, y, channel);
        const change = now - sample(before, x, y, channel);
        brightness += now;
        brightnessGain += change;
        maxChange = Math.max(maxChange, Math.abs(change));
      }
      const faint = 255 - (255 - brightness / 3) / 4;
      const strength = maxChange === 0 ? 0 : Math.min(1, 0.2 + maxChange / 200);
      for (const tint of brightnessGain > 0 ? REMOVED_COLOR : ADDED_COLOR)
        pixels[at++] = faint + (tint - faint) * strength;
    }
  }
  return { width, height, pixels };
}

function paste({ width, height, pixels }: RgbImage, onto: RgbImage, left: number, top: number): void {
  for (let y = 0; y < height; y++)
    onto.pixels.set(pixels.subarray(3 * y * width, 3 * (y + 1) * width), 3 * ((top + y) * onto.width + left));
}

function colorBar(width: number, colour: readonly number[]): RgbImage {
  return { width, height: BAR_HEIGHT, pixels: Buffer.alloc(3 * width * BAR_HEIGHT, Uint8Array.from(colour)) };
}

function arrangeInGrid(rows: readonly (readonly [RgbImage, RgbImage, RgbImage])[]): RgbImage {
  const column = Math.max(...rows.map(([, , both]) => both.width)) + GAP;
  const width = 3 * column + GAP;
  const height = rows.reduce((sum, [, , both]) => sum + BAR_HEIGHT + both.height + GAP, GAP);
  const grid = { width, height, pixels: new Uint8Array(3 * width * height).fill(BACKGROUND_GRAY) };
  let top = GAP;
  for (const row of rows) {
    for (const [index, page] of row.entries()) {
      paste(
        colorBar(page.width, [REMOVED_COLOR, ADDED_COLOR][index] ?? [BACKGROUND_GRAY]),
        grid,
        GAP + index * column,
        top,
      );
      paste(page, grid, GAP + index * column, top + BAR_HEIGHT);
    }
    top += BAR_HEIGHT + row[2].height + GAP;
  }
  return grid;
}

/** Draws these pages, counted from 1, as one PNG. Throws `missing_package` if the rasteriser is not installed. */
export async function drawDiffPicture(
  before: Uint8Array,
  after: Uint8Array,
  pages: readonly number[],
): Promise<Uint8Array> {
  const pdfium = await startPdfium();
  const files: Rasteriser[] = [];
  try {
    for (const pdf of [before, after]) files.push(new Rasteriser(pdfium, pdf, "pdf"));
    const rows = pages.map((number): [RgbImage, RgbImage, RgbImage] => {
      const inches = files.flatMap((file) => (number > file.pageCount ? [] : Object.values(file.measure(number, 1))));
      const dpi = Math.min(DPI, MAX_SIDE_PIXELS / Math.max(...inches));
      const [old = NO_PAGE, now = NO_PAGE] = files.map((file) =>
        number > file.pageCount ? NO_PAGE : file.draw(number, dpi),
      );
      return [old, now, overlay(old, now)];
    });
    return await pngFile(arrangeInGrid(rows), DPI);
  } finally {
    for (const file of files) file.close();
  }
}
