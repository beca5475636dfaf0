// Reads the opacity of a bitmap at a point.

import type { Raster } from "../../frame/raster.js";
import { unpackRows } from "./planes.js";
import { sampleAt, strideOf } from "./png-pixels.js";

/** The function takes a point in the unit square, which the upright image fills, and returns from 0 to 1. */
export function alphaReader({ alpha, columns, rows, orientation }: Raster): (x: number, y: number) => number {
  if (!alpha) return () => 1;
  const plane = unpackRows({ columns, rows }, alpha);
  const [flipsColumns, flipsRows] = [[2, 3, 7, 8].includes(orientation), [3, 4, 6, 7].includes(orientation)];
  const indexAt = (share: number, count: number) => Math.max(0, Math.min(count - 1, Math.floor(share * count)));
  return (x, y) => {
    const [u, v] = orientation < 5 ? [x, y] : [y, x];
    const row = indexAt(flipsRows ? 1 - v : v, rows);
    return (
      sampleAt(plane, row * strideOf(plane), indexAt(flipsColumns ? 1 - u : u, columns)) / ((1 << alpha.depth) - 1)
    );
  };
}
