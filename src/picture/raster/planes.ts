// A picture's decoded pixels, and the ways between them and the compressed rows that a PDF holds.

import { loadFflate } from "../../base/lazy.js";
import type { FilteredRows, Raster } from "../../frame/raster.js";
import { isOpaque, makePlane, type Plane, refilter, sampleAt, strideOf, unfilter } from "./png-pixels.js";
import { deflate } from "./zlib.js";

/** Both planes are unfiltered. */
export interface PixelPlanes {
  readonly color: Plane;
  readonly alpha: Plane | undefined;
  readonly palette?: Uint8Array | undefined;
}

/** A rectangle of whole pixels, as they are stored. */
export interface PixelRect {
  readonly left: number;
  readonly top: number;
  readonly columns: number;
  readonly rows: number;
}

export function compressRows({ bytes, channels, depth }: Plane, data = deflate(bytes)): FilteredRows {
  return { coding: "rows", data, channels, depth };
}

export function unpackRows({ columns, rows }: Pick<Raster, "columns" | "rows">, packed: FilteredRows): Plane {
  const plane = makePlane({ columns, rows, ...packed });
  loadFflate().unzlibSync(packed.data, { out: plane.bytes });
  return unfilter(plane);
}

/** Compresses the planes, and overwrites them as it does so. */
export function packPlanes({
  color,
  alpha,
  palette,
}: PixelPlanes): Pick<Raster, "columns" | "rows" | "palette" | "samples" | "alpha"> {
  return {
    columns: color.columns,
    rows: color.rows,
    palette,
    samples: compressRows(palette || color.depth < 8 ? color : refilter(color)),
    alpha: alpha && !isOpaque(alpha) ? compressRows(refilter(alpha)) : undefined,
  };
}

/** Puts a frame of 8-bit samples on a transparent canvas. */
export function placeOnCanvas(
  frame: PixelPlanes,
  left: number,
  top: number,
  columns: number,
  rows: number,
): PixelPlanes {
  const { color, alpha, palette } = frame;
  if (color.columns === columns && color.rows === rows) return frame;
  const place = (plane: Plane) => {
    const canvas = makePlane({ ...plane, columns, rows });
    const stride = strideOf(plane);
    for (let y = 0; y < plane.rows; y++) {
      const row = plane.bytes.subarray(y * stride + 1, (y + 1) * stride);
      canvas.bytes.set(row, (top + y) * strideOf(canvas) + 1 + left * plane.channels);
    }
    return canvas;
  };
  const frameAlpha = alpha ?? makePlane({ ...color, channels: 1 });
  if (!alpha) frameAlpha.bytes.fill(0xff);
  return { color: place(color), alpha: place(frameAlpha), palette };
}

export function cropPlane(plane: Plane, { left, top, columns, rows }: PixelRect): Plane {
  if (columns === plane.columns && rows === plane.rows) return plane;
  const { channels, depth } = plane;
  const part = makePlane({ columns, rows, channels, depth });
  const stride = strideOf(part);
  for (let y = 0; y < rows; y++) {
    const from = (top + y) * strideOf(plane);
    const start = from + 1 + (left * channels * depth) / 8;
    if (depth >= 8) part.bytes.set(plane.bytes.subarray(start, start + stride - 1), y * stride + 1);
    else
      for (let x = 0; x < columns; x++) {
        const at = y * stride + 1 + ((x * depth) >> 3);
        part.bytes[at] = (part.bytes[at] ?? 0) | (sampleAt(plane, from, left + x) << (8 - depth - ((x * depth) & 7)));
      }
  }
  return part;
}
