// The `fvar` table: the axes of a variable font, such as weight ("wght") and slant ("slnt").

import { type FontTables, tagAt } from "./sfnt.js";

export interface Axis {
  readonly min: number;
  readonly default: number;
  readonly max: number;
}

/** A value for each of some axes, by tag, such as `{ wght: 600 }`. It selects one instance of a variable font. */
export type Variation = Readonly<Record<string, number>>;

/** A variable font's axes, by tag. Any other font has none. */
export function readAxes(tables: FontTables): Map<string, Axis> {
  const axes = new Map<string, Axis>();
  const table = tables.get("fvar");
  for (let index = 0; table && index < table.getUint16(8); index++) {
    const record = table.getUint16(4) + index * table.getUint16(10);
    const value = (at: number) => table.getInt32(record + at) / 0x10000;
    axes.set(tagAt(table, record), { min: value(4), default: value(8), max: value(12) });
  }
  return axes;
}

/** The axis value that makes a variable font italic. Undefined if the font has no axis for that. */
export function italicVariation(axes: ReadonlyMap<string, Axis>): Variation | undefined {
  if (axes.has("ital")) return { ital: 1 };
  const slant = axes.get("slnt")?.min ?? 0;
  // CSS leans an oblique by 14 degrees, and OpenType counts a lean to the right as negative.
  return slant < 0 ? { slnt: Math.max(slant, -14) } : undefined;
}
