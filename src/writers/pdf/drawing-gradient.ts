// Gradients as axial and radial shadings (ISO 32000, 8.7.4.5), over stitched functions (7.10.4).

import { type Bounds, cornersOf } from "../../base/geometry.js";
import { invert } from "../../base/matrix.js";
import { OPAQUE, type Paint } from "../../base/paint.js";
import { distance } from "../../base/trigonometry.js";
import type { Gradient, GradientStop } from "../../frame/drawing.js";
import { realArray } from "./drawing-sheet.js";
import type { PdfFile } from "./file.js";
import type { Entries } from "./objects.js";

/** Readers sample a gradient at a few hundred places, so more periods than this could not be told apart. */
const MOST_PERIODS = 256;

/** The whole periods of a gradient that cover `bounds`. */
export function periodsOf({ from, to, radii, spread, transform }: Gradient, bounds: Bounds): [number, number] {
  if (spread === "pad") return [0, 1];
  const [dx, dy] = [to[0] - from[0], to[1] - from[1]];
  const places = cornersOf(bounds, invert(transform)).map(([x, y]) =>
    radii
      ? distance(x - from[0], y - from[1]) / (radii[1] - radii[0] - distance(dx, dy))
      : ((x - from[0]) * dx + (y - from[1]) * dy) / (dx * dx + dy * dy),
  );
  const first = radii ? 0 : Math.floor(Math.min(...places)) || 0;
  return [first, first + Math.max(1, Math.min(MOST_PERIODS, Math.ceil(Math.max(...places)) - first || 1))];
}

function blend(stops: readonly GradientStop[], channels: (paint: Paint) => readonly number[]): Entries {
  const values = (stop: GradientStop) => realArray(channels(stop.paint).map((channel) => channel / OPAQUE));
  // Bounds must rise, so two stops at one offset make no piece of their own.
  const pieces = stops.flatMap((end, index) => {
    const start = stops[index - 1];
    return start && start.offset < end.offset ? [{ start, end }] : [];
  });
  return {
    FunctionType: 3,
    Domain: [0, 1],
    Functions: pieces.map(({ start, end }) => ({
      FunctionType: 2,
      Domain: [0, 1],
      C0: values(start),
      C1: values(end),
      N: 1,
    })),
    Bounds: realArray(pieces.slice(1).map(({ start }) => start.offset)),
    Encode: pieces.flatMap(() => [0, 1]),
  };
}

/** Stops that leave room at each end for its outermost colour, which is the one that pads. */
function padded(stops: readonly GradientStop[]): GradientStop[] {
  const inner = (offset: number) => Math.max(1e-4, Math.min(1 - 1e-4, offset));
  return stops.map((stop, at) =>
    at === 0 || at === stops.length - 1 ? stop : { ...stop, offset: inner(stop.offset) },
  );
}

/** A shading of a gradient's colours, or of its opacity in grey. */
export function shading(file: PdfFile, gradient: Gradient, [first, last]: [number, number], of: "color" | "alpha") {
  const { from, to, radii, spread, stops } = gradient;
  const between = (start: number, end: number, at: number) => start + (end - start) * at;
  const place = (at: number) => [
    between(from[0], to[0], at),
    between(from[1], to[1], at),
    ...(radii ? [between(...radii, at)] : []),
  ];
  const period = blend(padded(stops), (paint) => (of === "color" ? paint.channels : [paint.alpha]));
  const repeated = () => {
    const shared = file.write(period);
    const counts = Array.from({ length: last - first }, (_, index) => index);
    return {
      FunctionType: 3,
      Domain: [0, 1],
      Functions: counts.map(() => shared),
      Bounds: realArray(counts.slice(1).map((count) => count / counts.length)),
      Encode: counts.flatMap((count) => (spread === "reflect" && (first + count) % 2 !== 0 ? [1, 0] : [0, 1])),
    };
  };
  return {
    ShadingType: radii ? 3 : 2,
    ColorSpace: of === "color" ? "DeviceRGB" : "DeviceGray",
    Coords: realArray([...place(first), ...place(last)]),
    Function: spread === "pad" ? period : repeated(),
    Extend: [true, true],
  };
}
