// The units of CSS lengths, for HTML and SVG alike. `rem` is not here, since each of them has its own root font size.

const UNITS_PER_INCH = Object.entries({ px: 96, pt: 72, pc: 6, in: 1, cm: 2.54, mm: 25.4, q: 101.6 });

/** A number without a unit is in pixels, as it is in an attribute of HTML or SVG. */
function absoluteUnits(targetUnitsPerInch: number): ReadonlyMap<string, number> {
  const sizes = new Map(UNITS_PER_INCH.map(([unit, perInch]) => [unit, targetUnitsPerInch / perInch]));
  return sizes.set("", targetUnitsPerInch / 96);
}

export const PIXELS_PER_UNIT = absoluteUnits(96);
export const POINTS_PER_UNIT = absoluteUnits(72);

/**
 * Styles are read before a font is chosen, so `ex` and `ch` are estimates. `ch` is the width of a zero, which is about
 * 0.6 em in both built-in fonts.
 */
export const EMS_PER_UNIT: ReadonlyMap<string, number> = new Map(Object.entries({ em: 1, ex: 0.5, ch: 0.6 }));

/** A browser's default font size, in pixels. */
export const INITIAL_FONT_PIXELS = 16;
