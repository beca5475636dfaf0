// Gradients as axial and radial shadings (ISO 32000, 8.7.4.5), over stitched functions (7.10.4).

import { type Bounds, cornersOf } from "../../base/geometry.js";
import { invert } from "../../base/matrix.js";
import { OPAQUE, type Paint } from "../../base/paint.js";
import { distance } from "../../base/trigonometry.js";
import type { Gradient, GradientStop } from "../../frame/drawing.js";
import type { PdfFile } from "./file.js";
import { type PdfDictionary, realArray } from "./objects.js";

/** Readers sample a gradient at a few hundred places, so more periods than this could not be told apart. */
const MAX_PERIODS = 256;

/** The range of whole repetitions of a gradient that covers `bounds`. The gradient itself runs from 0 to 1. */
export function periodsCovering({ from, to, radii, spread, transform }: Gradient, bounds: Bounds): [number, number] {
  if (spread === "pad") return [0, 1];
  const [dx, dy] = [to[0] - from[0], to[1] - from[1]];
  const offsets = cornersOf(bounds, invert(transform)).map(([x, y]) =>
    radii
      ? distance(x - from[0], y - from[1]) / (radii[1] - radii[0] - distance(dx, dy))
      : ((x - from[0]) * dx + (y - from[1]) * dy) / (dx * dx + dy * dy),
  );
  const first = radii ? 0 : Math.floor(Math.min(...offsets)) || 0;
  return [first, first + Math.max(1, Math.min(MAX_PERIODS, Math.ceil(Math.max(...offsets)) - first || 1))];
}

function colorFunction(stops: readonly GradientStop[], channels: (paint: Paint) => readonly number[]): PdfDictionary {
  const values = (stop: GradientStop) => realArray(channels(stop.paint).map((channel) => channel / OPAQUE));
  // The entry Bounds must increase strictly, so two stops at one offset get no function between them.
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

/**
 * Moves inner stops slightly away from 0 and 1, so that the first and last colours are the ones that extend beyond the
 * ends.
 */
function withDistinctEndStops(stops: readonly GradientStop[]): GradientStop[] {
  const inner = (offset: number) => Math.max(1e-4, Math.min(1 - 1e-4, offset));
  return stops.map((stop, at) =>
    at === 0 || at === stops.length - 1 ? stop : { ...stop, offset: inner(stop.offset) },
  );
}

/** The shading for a gradient's colours, or for its opacity as shades of grey. */
export function shadingDictionary(
  file: PdfFile,
  gradient: Gradient,
  [first, last]: [number, number],
  component: "color" | "alpha",
) {
  const { from, to, radii, spread, stops } = gradient;
  const interpolate = (start: number, end: number, at: number) => start + (end - start) * at;
  const coordinatesAt = (at: number) => [
    interpolate(from[0], to[0], at),
    interpolate(from[1], to[1], at),
    ...(radii ? [interpolate(...radii, at)] : []),
  ];
  const period = colorFunction(withDistinctEndStops(stops), (paint) =>
    component === "color" ? paint.channels : [paint.alpha],
  );
  const repeatedFunction = () => {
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
    ColorSpace: component === "color" ? "DeviceRGB" : "DeviceGray",
    Coords: realArray([...coordinatesAt(first), ...coordinatesAt(last)]),
    Function: spread === "pad" ? period : repeatedFunction(),
    Extend: [true, true],
  };
}
