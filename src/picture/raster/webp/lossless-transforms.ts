// Undoes the four transforms of lossless WebP (RFC 9649, section 3.5). All but the last work in place.

/** One pixel of settings for each square block of the picture. A block's side is `1 << shift`. */
export interface BlockImage {
  readonly shift: number;
  readonly across: number;
  readonly pixels: Int32Array;
}

const BLACK = 0xff000000 | 0;
const RED_AND_BLUE = 0x00ff00ff;

/** Adds each of the four channels by itself, without a carry. */
const add = (a: number, b: number) =>
  (((a & ~RED_AND_BLUE) + (b & ~RED_AND_BLUE)) & ~RED_AND_BLUE) |
  (((a & RED_AND_BLUE) + (b & RED_AND_BLUE)) & RED_AND_BLUE);

const average = (a: number, b: number) => ((((a ^ b) & 0xfefefefe) >>> 1) + (a & b)) | 0;

function difference(a: number, b: number): number {
  let sum = 0;
  for (let shift = 0; shift < 32; shift += 8) sum += Math.abs(((a >> shift) & 255) - ((b >> shift) & 255));
  return sum;
}

/** `base + (to - from) / divisor` in each channel. */
function extrapolate(base: number, to: number, from: number, divisor: number): number {
  let pixel = 0;
  for (let shift = 0; shift < 32; shift += 8) {
    const change = ((((to >> shift) & 255) - ((from >> shift) & 255)) / divisor) | 0;
    pixel |= Math.max(0, Math.min(255, ((base >> shift) & 255) + change)) << shift;
  }
  return pixel;
}

// biome-ignore format: one line for each mode.
function predictPixel(mode: number, left: number, corner: number, above: number, aboveRight: number): number {
  switch (mode) {
    case 1: return left;
    case 2: return above;
    case 3: return aboveRight;
    case 4: return corner;
    case 5: return average(average(left, aboveRight), above);
    case 6: return average(left, corner);
    case 7: return average(left, above);
    case 8: return average(corner, above);
    case 9: return average(above, aboveRight);
    case 10: return average(average(left, corner), average(above, aboveRight));
    case 11: return difference(above, corner) < difference(left, corner) ? left : above;
    case 12: return extrapolate(left, above, corner, 1);
    case 13: return extrapolate(average(left, above), average(left, above), corner, 2);
    default: return BLACK;
  }
}

export function undoPrediction(pixels: Int32Array, columns: number, blocks: BlockImage): Int32Array {
  for (let x = 0; x < columns; x++) pixels[x] = add(pixels[x] ?? 0, x > 0 ? (pixels[x - 1] ?? 0) : BLACK);
  for (let row = columns, y = 1; row < pixels.length; row += columns, y++) {
    const blockRow = (y >> blocks.shift) * blocks.across;
    pixels[row] = add(pixels[row] ?? 0, pixels[row - columns] ?? 0);
    for (let x = 1, at = row + 1; x < columns; x++, at++) {
      const mode = ((blocks.pixels[blockRow + (x >> blocks.shift)] ?? 0) >> 8) & 15;
      const up = at - columns;
      const predicted = predictPixel(
        mode,
        pixels[at - 1] ?? 0,
        pixels[up - 1] ?? 0,
        pixels[up] ?? 0,
        pixels[up + 1] ?? 0,
      );
      pixels[at] = add(pixels[at] ?? 0, predicted);
    }
  }
  return pixels;
}

/** Multiplies the lowest bytes of two numbers as signed values. The factor counts in 32nds. */
const share = (factor: number, color: number) => (((factor << 24) >> 24) * ((color << 24) >> 24)) >> 5;

export function undoColorMixing(pixels: Int32Array, columns: number, blocks: BlockImage): Int32Array {
  for (let at = 0, y = 0; at < pixels.length; y++) {
    const blockRow = (y >> blocks.shift) * blocks.across;
    for (let x = 0; x < columns; x++, at++) {
      const factors = blocks.pixels[blockRow + (x >> blocks.shift)] ?? 0;
      const pixel = pixels[at] ?? 0;
      const red = ((pixel >> 16) + share(factors, pixel >> 8)) & 255;
      const blue = ((pixel & 255) + share(factors >> 8, pixel >> 8) + share(factors >> 16, red)) & 255;
      pixels[at] = (pixel & ~RED_AND_BLUE) | (red << 16) | blue;
    }
  }
  return pixels;
}

export function addGreen(pixels: Int32Array): Int32Array {
  for (let at = 0; at < pixels.length; at++) {
    const pixel = pixels[at] ?? 0;
    pixels[at] = add(pixel, ((pixel >> 8) & 255) * 0x10001);
  }
  return pixels;
}

/** The green channel holds indices of `depth` bits. Each entry of `deltas` is a colour's difference from the one before. */
export function lookUpColors(
  packed: Int32Array,
  columns: number,
  rows: number,
  deltas: Int32Array,
  depth: number,
): Int32Array {
  const palette = new Int32Array(256);
  for (const [index, delta] of deltas.entries()) palette[index] = add(delta, palette[index - 1] ?? 0);
  const pixels = depth === 8 ? packed : new Int32Array(columns * rows);
  for (let at = 0, row = 0; at < pixels.length; row += packed.length / rows)
    for (let bit = 0; bit < columns * depth; bit += depth)
      pixels[at++] = palette[((packed[row + (bit >> 3)] ?? 0) >> (8 + (bit & 7))) & ((1 << depth) - 1)] ?? 0;
  return pixels;
}
