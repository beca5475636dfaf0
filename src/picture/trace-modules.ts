// Turns the modules of a two-dimensional code, which are its small squares, into one vector outline.

import type { Outline } from "../base/geometry.js";
import { OutlineBuilder } from "./outline.js";

/**
 * Traces the border of each dark region. No edge lies between two dark modules, so no PDF reader shows a seam there.
 */
export function traceModules(modules: readonly (readonly boolean[])[]): Outline {
  const isDark = (x: number, y: number) => modules[y]?.[x] === true;
  // Whether the edge that leaves a corner in this direction has a dark module on its right, and a light one on its
  // left.
  const isBorder = (x: number, y: number, dx: number, dy: number) =>
    isDark(x + (dx - dy - 1) / 2, y + (dy + dx - 1) / 2) && !isDark(x + (dx + dy - 1) / 2, y + (dy - dx - 1) / 2);
  const width = modules[0]?.length ?? 0;
  const visited = new Uint8Array(width * modules.length);
  const builder = new OutlineBuilder();
  for (let first = 0; first < visited.length; first++) {
    let [x, y, dx, dy] = [first % width, Math.floor(first / width), 1, 0];
    if (visited[first] || !isBorder(x, y, dx, dy)) continue;
    builder.move(x, y);
    do {
      if (dx === 1) visited[y * width + x] = 1;
      x += dx;
      y += dy;
      const turn = isBorder(x, y, -dy, dx) ? 1 : isBorder(x, y, dx, dy) ? 0 : -1;
      if (turn === 0) continue;
      builder.line(x, y);
      [dx, dy] = [-turn * dy, turn * dx];
    } while (dx !== 1 || y * width + x !== first);
    builder.close();
  }
  return builder.finish();
}
