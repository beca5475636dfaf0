// Works out a gradient's line and its stops for an area of some size (CSS Images 3, section 3).

import { IDENTITY } from "../../base/matrix.js";
import { lightOf, type Paint } from "../../base/paint.js";
import { cosine, distance, sine } from "../../base/trigonometry.js";
import { type LengthValue, resolveLength, toPoints } from "../../base/units.js";
import type { GradientSpec } from "../../document/nodes.js";
import type { Gradient, GradientStop } from "../../frame/drawing.js";
import type { Rect } from "../../frame/frame.js";

/** Between two colours that are both translucent, this many steps follow CSS's curve. */
const STEPS_BETWEEN_OPACITIES = 8;

/** The colour at a share of the way between two. As in CSS, each counts by its opacity, so "transparent" adds no grey. */
function mix(from: Paint, to: Paint, share: number): Paint {
  const alpha = from.alpha + share * (to.alpha - from.alpha);
  const weight = alpha > 0 ? (share * to.alpha) / alpha : Number(to.alpha > 0);
  const channels = [0, 1, 2].map((at) =>
    Math.round(lightOf(from, at) + weight * (lightOf(to, at) - lightOf(from, at))),
  );
  const hex = channels.map((channel) => (0x100 + Math.round(channel * 0.255)).toString(16).slice(1)).join("");
  const name = `#${hex}${alpha === 1000 ? "" : (0x100 + Math.round(alpha * 0.255)).toString(16).slice(1)}`;
  return { channels, alpha: Math.round(alpha), name };
}

/** The place of each stop, as a share of the gradient's length, by the rules of section 3.4.3. */
function offsetsOf({ stops }: GradientSpec, length: number, fontSize: number): number[] {
  const offsets: number[] = [];
  for (const [index, { at }] of stops.entries()) {
    const atEnd = index === 0 ? 0 : index === stops.length - 1 ? 1 : undefined;
    const stated = at === undefined ? atEnd : resolveLength(at, length, fontSize) / length;
    if (stated === undefined) continue;
    const [before, count] = [offsets.at(-1) ?? stated, index + 1 - offsets.length];
    for (let step = 1; step <= count; step++) offsets.push(before + (Math.max(0, stated - before) * step) / count);
  }
  return offsets;
}

/** The stops with their places. A hint becomes a stop that has half of each colour beside it. */
function placedStops(spec: GradientSpec, length: number, fontSize: number): GradientStop[] {
  const offsets = offsetsOf(spec, length, fontSize);
  return spec.stops.flatMap(({ paint, hint }, index) => {
    const [offset = 0, from = offset] = [offsets[index], offsets[index - 1]];
    if (hint === undefined) return { paint, offset };
    const middle = Math.max(from, Math.min(offset, resolveLength(hint, length, fontSize) / length));
    return [
      { paint: mix(spec.stops[index - 1]?.paint ?? paint, paint, 0.5), offset: middle },
      { paint, offset },
    ];
  });
}

/** The stops from 0 to 1, and where those two are as shares of `length`. */
function stopsOf(spec: GradientSpec, length: number, fontSize: number) {
  const stated = placedStops(spec, Math.max(1, length), fontSize);
  const [first, last] = [stated[0]?.offset ?? 0, stated.at(-1)?.offset ?? 1];
  const repeats = spec.repeats === true && last > first;
  const [start, end] = repeats ? [first, last] : [spec.kind === "linear" ? Math.min(0, first) : 0, Math.max(1, last)];
  const placed = stated.map(({ paint, offset }) => ({ paint, offset: Math.max(0, offset - start) / (end - start) }));
  const ends = [...placed.slice(0, 1).map((stop) => ({ ...stop, offset: 0 })), ...placed];
  ends.push(...placed.slice(-1).map((stop) => ({ ...stop, offset: 1 })));
  const stops: GradientStop[] = [];
  for (const [index, to] of ends.entries()) {
    const from = ends[index - 1];
    if (!from || from.offset === to.offset) {
      // Stops at either end keep their colour, which goes on beyond the gradient.
      if (to.offset > 0 && to.offset < 1) stops.push({ offset: to.offset, paint: mix(to.paint, to.paint, 0) });
      continue;
    }
    const isStraight = from.paint.alpha === to.paint.alpha || from.paint.alpha * to.paint.alpha === 0;
    const steps = isStraight ? 1 : STEPS_BETWEEN_OPACITIES;
    for (let step = 0; step <= steps; step++) {
      const offset = step === steps ? to.offset : from.offset + ((to.offset - from.offset) * step) / steps;
      const paint = mix(from.paint, to.paint, step / steps);
      if (stops.at(-1)?.offset !== offset || stops.at(-1)?.paint.name !== paint.name) stops.push({ offset, paint });
    }
  }
  return { kind: "gradient", spread: repeats ? "repeat" : "pad", stops, start, end } as const;
}

/** The radii of a radial gradient that has its centre at `x` and `y`. */
function radiiOf({ kind, size = "farthest-corner" }: GradientSpec, area: Rect, x: number, y: number, fontSize: number) {
  if (typeof size !== "string")
    return [resolveLength(size.x, area.width, fontSize), resolveLength(size.y, area.height, fontSize)];
  const pick = size.startsWith("closest") ? Math.min : Math.max;
  const [across, down] = [pick(Math.abs(x), Math.abs(area.width - x)), pick(Math.abs(y), Math.abs(area.height - y))];
  const isCorner = size.endsWith("corner");
  if (kind === "ellipse") return [across, down].map((each) => (isCorner ? Math.sqrt(2) * each : each));
  const radius = isCorner ? distance(across, down) : pick(across, down);
  return [radius, radius];
}

/** `area` is what the gradient spans, in the space of its drawing. */
export function gradientOf(spec: GradientSpec, area: Rect, fontSize: number): Gradient {
  const { width, height } = area;
  if (spec.kind === "linear") {
    // The gradient runs through the middle, and is just long enough to give two corners its first and last colours.
    let [dx, dy] = [sine(spec.angle), -cosine(spec.angle)];
    const diagonal = distance(width, height);
    if (spec.toCorner) [dx, dy] = [(Math.sign(dx) * height) / diagonal, (Math.sign(dy) * width) / diagonal];
    const length = Math.abs(width * dx) + Math.abs(height * dy);
    const { start, end, ...common } = stopsOf(spec, length, fontSize);
    const pointAt = (along: number) =>
      [
        toPoints(area.x + width / 2 + dx * length * along),
        toPoints(area.y + height / 2 + dy * length * along),
      ] as const;
    return { ...common, from: pointAt(start - 0.5), to: pointAt(end - 0.5), radii: undefined, transform: IDENTITY };
  }
  const place = (at: LengthValue | undefined, side: number) => resolveLength(at ?? { percent: 50 }, side, fontSize);
  const [x, y] = [place(spec.center.x, width), place(spec.center.y, height)];
  const [across = 1, down = 1] = radiiOf(spec, area, x, y, fontSize).map((radius) => Math.max(1, radius));
  const { start, end, ...common } = stopsOf(spec, across, fontSize);
  // A period that starts away from the centre is the same as one that starts whole periods nearer.
  const inner = start - (end - start) * Math.floor(start / (end - start));
  const radii = [toPoints(across * inner), toPoints(across * (inner + end - start))] as const;
  const transform = [1, 0, 0, down / across, toPoints(area.x + x), toPoints(area.y + y)] as const;
  return { ...common, from: [0, 0], to: [0, 0], radii, transform };
}
