/** Layout counts whole thousandths of a point, so that sums are exact and the same on every machine. */
export const POINT = 1000;

/** Font measures are whole thousandths of an em, as a PDF states them. */
export const EM = 1000;

/** A length in layout units, or a share of the parent that layout resolves. */
export type Extent = number | { readonly percent: number };

export function resolveExtent(extent: Extent, parent: number): number {
  return typeof extent === "number" ? extent : Math.round((extent.percent * parent) / 100);
}

/** A length that may also follow the size of the inherited text, as the spacing of headings and lists does. */
export type Spacing = Extent | { readonly em: number };

export function resolveSpacing(spacing: Spacing, parent: number, size: number): number {
  return typeof spacing === "object" && "em" in spacing
    ? Math.round(spacing.em * size)
    : resolveExtent(spacing, parent);
}

/** Layout units for a font measure at a font size. */
export function atSize(thousandths: number, size: number): number {
  // A negative zero is no small integer to an engine, and would make it box every width.
  return Math.round((thousandths * size) / EM) || 0;
}

export function toPoints(units: number): number {
  return units / POINT;
}

/** A length as a message prints it: "688.5 pt". */
export function inPoints(units: number): string {
  return `${Math.round(units / 10) / 100} pt`;
}

/** Lengths in millimetres or shares are rounded, and so may add up to this much too much. */
export const SLACK = 10;
