// A picture of a difference. Each row is a page: as it was, as it is, and the two laid over each other.
import { pngFile } from "../node/png-file.js";
import { type Raster, Rasteriser, startPdfium } from "../node/raster.js";

const DPI = 96;
const LONGEST_SIDE = 1400;
const GAP = 16;
const BAR = 6;
const DESK = 0xd8;
/** Red and blue, which stay apart for readers who confuse red and green. */
const GONE = [220, 38, 38];
const COME = [29, 98, 235];
const NO_PAGE: Raster = { width: 0, height: 0, pixels: new Uint8Array() };

function sample({ width, height, pixels }: Raster, x: number, y: number, channel: number): number {
  return x < width && y < height ? (pixels[3 * (y * width + x) + channel] ?? 255) : 255;
}

/** What is the same is faint. Ink that went is red and ink that came is blue, and even a slight change shows. */
function overlaid(before: Raster, after: Raster): Raster {
  const [width, height] = [Math.max(before.width, after.width), Math.max(before.height, after.height)];
  const pixels = new Uint8Array(3 * width * height);
  for (let y = 0, at = 0; y < height; y++) {
    for (let x = 0; x < width; x++) {
      let [light, lighter, most] = [0, 0, 0];
      for (let channel = 0; channel < 3; channel++) {
        const now = sample(after, x, y, channel);
        const change = now - sample(before, x, y, channel);
        light += now;
        lighter += change;
        most = Math.max(most, Math.abs(change));
      }
      const faint = 255 - (255 - light / 3) / 4;
      const strength = most === 0 ? 0 : Math.min(1, 0.2 + most / 200);
      for (const tint of lighter > 0 ? GONE : COME) pixels[at++] = faint + (tint - faint) * strength;
    }
  }
  return { width, height, pixels };
}

function paste({ width, height, pixels }: Raster, onto: Raster, left: number, top: number): void {
  for (let y = 0; y < height; y++)
    onto.pixels.set(pixels.subarray(3 * y * width, 3 * (y + 1) * width), 3 * ((top + y) * onto.width + left));
}

function bar(width: number, colour: readonly number[]): Raster {
  return { width, height: BAR, pixels: Buffer.alloc(3 * width * BAR, Uint8Array.from(colour)) };
}

function sheetOf(rows: readonly (readonly [Raster, Raster, Raster])[]): Raster {
  const column = Math.max(...rows.map(([, , both]) => both.width)) + GAP;
  const width = 3 * column + GAP;
  const height = rows.reduce((sum, [, , both]) => sum + BAR + both.height + GAP, GAP);
  const sheet = { width, height, pixels: new Uint8Array(3 * width * height).fill(DESK) };
  let top = GAP;
  for (const row of rows) {
    for (const [index, page] of row.entries()) {
      paste(bar(page.width, [GONE, COME][index] ?? [DESK]), sheet, GAP + index * column, top);
      paste(page, sheet, GAP + index * column, top + BAR);
    }
    top += BAR + row[2].height + GAP;
  }
  return sheet;
}

/** A PNG of these pages. Throws `missing_package` without the rasteriser. */
export async function pictureOf(before: Uint8Array, after: Uint8Array, pages: readonly number[]): Promise<Uint8Array> {
  const pdfium = await startPdfium();
  const files: Rasteriser[] = [];
  try {
    for (const pdf of [before, after]) files.push(new Rasteriser(pdfium, pdf, "pdf"));
    const rows = pages.map((number): [Raster, Raster, Raster] => {
      const inches = files.flatMap((file) => (number > file.pageCount ? [] : Object.values(file.measure(number, 1))));
      const dpi = Math.min(DPI, LONGEST_SIDE / Math.max(...inches));
      const [old = NO_PAGE, now = NO_PAGE] = files.map((file) =>
        number > file.pageCount ? NO_PAGE : file.draw(number, dpi),
      );
      return [old, now, overlaid(old, now)];
    });
    return await pngFile(sheetOf(rows), DPI);
  } finally {
    for (const file of files) file.close();
  }
}
