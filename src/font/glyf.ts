// Reads and writes TrueType outlines. The `glyf` table has one record for each glyph, and the `loca` table has their offsets. A
// simple glyph's record lists contours of points. A composite glyph's record lists other glyphs, its components.

import type { PathCommand } from "fontkit";
import { bytesOf, type FontTables, requireTable, viewOf } from "./sfnt.js";

export interface ContourPoint {
  readonly x: number;
  readonly y: number;
  readonly onCurve: boolean;
}

/** The flags of a composite glyph's component. */
export const COMPONENT = {
  wordArguments: 0x1,
  scale: 0x8,
  moreComponents: 0x20,
  twoScales: 0x40,
  matrix: 0x80,
  hasInstructions: 0x100,
};

/** The size in bytes of a component's arguments and transform, which follow its flags and its glyph id. */
export function componentSize(flags: number): number {
  const transform = flags & COMPONENT.scale ? 2 : flags & COMPONENT.twoScales ? 4 : flags & COMPONENT.matrix ? 8 : 0;
  return (flags & COMPONENT.wordArguments ? 4 : 2) + transform;
}

/** Gives a glyph's record by its id. */
export type RecordReader = (id: number) => Uint8Array;

export function recordReader(tables: FontTables): RecordReader {
  const glyphs = bytesOf(requireTable(tables, "glyf"));
  const offsets = requireTable(tables, "loca");
  const isLongFormat = requireTable(tables, "head").getUint16(50) === 1;
  const offsetOf = (id: number) => (isLongFormat ? offsets.getUint32(4 * id) : 2 * offsets.getUint16(2 * id));
  return (id) => {
    const start = offsetOf(id);
    const end = offsetOf(id + 1);
    if (start > end || end > glyphs.length) throw new Error(`the outline of its glyph ${id} is damaged`);
    return glyphs.subarray(start, end);
  };
}

/** Returns the record without its hinting instructions. */
export function removeInstructions(record: Uint8Array): Uint8Array {
  if (record.length === 0) return record;
  const view = viewOf(record);
  const contours = view.getInt16(0);
  if (contours === 0) return record.subarray(0, 0);
  if (contours > 0) {
    const at = 10 + 2 * contours;
    const size = view.getUint16(at);
    if (size === 0) return record;
    if (at + 2 + size > record.length) throw new Error("the instructions of one of its glyphs are damaged");
    const stripped = new Uint8Array(record.length - size);
    stripped.set(record.subarray(0, at));
    stripped.set(record.subarray(at + 2 + size), at + 2);
    return stripped;
  }
  const copy = record.slice();
  let at = 10;
  for (let flags = COMPONENT.moreComponents; flags & COMPONENT.moreComponents; at += 4 + componentSize(flags)) {
    flags = view.getUint16(at);
    viewOf(copy).setUint16(at, flags & ~COMPONENT.hasInstructions);
  }
  return copy.subarray(0, at);
}

/** The bytes of these values as big-endian 16-bit numbers. */
export const uint16Bytes = (...values: number[]): number[] =>
  values.flatMap((value) => [(value >> 8) & 0xff, value & 0xff]);

/** Writes the change in one coordinate, and returns its flags for the x axis. The flags for y are one bit higher. */
function writeDelta(delta: number, out: number[]): number {
  const SHORT = 0x2;
  const SAME_OR_POSITIVE = 0x10;
  if (delta === 0) return SAME_OR_POSITIVE;
  if (Math.abs(delta) > 0xff) {
    out.push(...uint16Bytes(delta));
    return 0;
  }
  out.push(Math.abs(delta));
  return delta > 0 ? SHORT | SAME_OR_POSITIVE : SHORT;
}

/** Encodes a simple glyph. `box` is its bounding box as stored; without it, the box is computed from the points. */
export function encodeSimpleGlyph(
  contours: readonly (readonly ContourPoint[])[],
  instructions: Uint8Array,
  box?: Uint8Array,
): Uint8Array {
  if (contours.length === 0) return new Uint8Array(0);
  const flags: number[] = [];
  const xs: number[] = [];
  const ys: number[] = [];
  const ends: number[] = [];
  const bounds = { left: 0x7fff, bottom: 0x7fff, right: -0x8000, top: -0x8000 };
  let last = { x: 0, y: 0 };
  for (const contour of contours) {
    for (const point of contour) {
      flags.push(Number(point.onCurve) | writeDelta(point.x - last.x, xs) | (writeDelta(point.y - last.y, ys) << 1));
      bounds.left = Math.min(bounds.left, point.x);
      bounds.bottom = Math.min(bounds.bottom, point.y);
      bounds.right = Math.max(bounds.right, point.x);
      bounds.top = Math.max(bounds.top, point.y);
      last = point;
    }
    ends.push(...uint16Bytes(flags.length - 1));
  }
  const header = [...uint16Bytes(contours.length), ...(box ?? uint16Bytes(...Object.values(bounds)))];
  return Uint8Array.from([
    ...header,
    ...ends,
    ...uint16Bytes(instructions.length),
    ...instructions,
    ...flags,
    ...xs,
    ...ys,
  ]);
}

/** The left edge of a glyph's bounding box. */
export function xMinOf(record: Uint8Array): number {
  return record.length === 0 ? 0 : viewOf(record).getInt16(2);
}

/** Builds the `glyf` and `loca` tables. The offsets are in the long format, which the `head` table must state. */
export function packRecords(records: readonly Uint8Array[]): [["glyf", DataView], ["loca", DataView]] {
  const paddedLength = (record: Uint8Array) => record.length + (record.length & 1);
  const glyphs = new Uint8Array(records.reduce((size, record) => size + paddedLength(record), 0) || 2);
  const offsets = viewOf(new Uint8Array(4 * records.length + 4));
  let offset = 0;
  records.forEach((record, index) => {
    glyphs.set(record, offset);
    offset += paddedLength(record);
    offsets.setUint32(4 * index + 4, offset);
  });
  return [
    ["glyf", viewOf(glyphs)],
    ["loca", offsets],
  ];
}

type Coordinates = readonly [x: number, y: number];

/** With this many quadratic curves for each cubic one, the error is well under one font unit. */
const QUADRATICS_PER_CUBIC = 4;

const toPoint = ([x, y]: Coordinates, onCurve: boolean): ContourPoint => ({
  x: Math.round(x),
  y: Math.round(y),
  onCurve,
});

function cubicToPoints(
  from: Coordinates,
  [x1 = 0, y1 = 0, x2 = 0, y2 = 0, x3 = 0, y3 = 0]: readonly number[],
): ContourPoint[] {
  const evaluateCubic = (a: number, b: number, c: number, d: number, t: number) => {
    const s = 1 - t;
    return s * s * s * a + 3 * s * s * t * b + 3 * s * t * t * c + t * t * t * d;
  };
  const pointAt = (t: number): Coordinates => [
    evaluateCubic(from[0], x1, x2, x3, t),
    evaluateCubic(from[1], y1, y2, y3, t),
  ];
  return Array.from({ length: QUADRATICS_PER_CUBIC }, (_, part) => {
    const [start, middle, end] = [
      pointAt(part / QUADRATICS_PER_CUBIC),
      pointAt((part + 0.5) / QUADRATICS_PER_CUBIC),
      pointAt((part + 1) / QUADRATICS_PER_CUBIC),
    ];
    // The control point of the quadratic curve that passes through those three points.
    const control = (axis: 0 | 1) => 2 * middle[axis] - (start[axis] + end[axis]) / 2;
    return [toPoint([control(0), control(1)], false), toPoint(end, true)];
  }).flat();
}

/** Converts a path that fontkit drew to TrueType contours, which have only lines and quadratic curves. */
export function toContours(commands: readonly PathCommand[]): ContourPoint[][] {
  const contours: ContourPoint[][] = [];
  let pen: Coordinates = [0, 0];
  for (const { command, args } of commands) {
    if (command === "closePath") continue;
    if (command === "moveTo") contours.push([]);
    const to: Coordinates = [args.at(-2) ?? 0, args.at(-1) ?? 0];
    const control = command === "quadraticCurveTo" ? [toPoint([args[0] ?? 0, args[1] ?? 0], false)] : [];
    contours
      .at(-1)
      ?.push(...(command === "bezierCurveTo" ? cubicToPoints(pen, args) : [...control, toPoint(to, true)]));
    pen = to;
  }
  return contours.filter((contour) => contour.length > 1);
}
