/** Layout counts whole thousandths of a point, so that sums are exact and the same on every machine. */
export const POINT = 1000;

/** One CSS pixel. */
export const PIXEL = 0.75 * POINT;

/** Font measures are whole thousandths of an em, as a PDF states them. */
export const EM = 1000;

export const DEFAULT_FONT_SIZE = 11 * POINT;

/** Lengths in millimetres or percent are rounded, so lengths that should fit exactly may be too long by this much. */
export const TOLERANCE = 10;

/** A length that does not depend on a parent: layout units, or a multiple of the font size. */
export type FixedLength = number | { readonly em: number };

/** A length that depends on the size of the parent. */
export interface RelativeLength {
  readonly percent: number;
  /** For a sum such as `calc(100% - 20pt)`: the length in a parent of this size. `percent` is then only an estimate. */
  readonly calculate?: (parent: number) => number;
}

/** A length whose ems have been resolved: layout units, or a percentage of the parent. */
export type ComputedLength = number | RelativeLength;

export type LengthValue = FixedLength | ComputedLength;

export const isPercentage = (length: LengthValue | undefined): length is RelativeLength =>
  typeof length === "object" && "percent" in length;

export function resolveFixed(length: FixedLength, fontSize: number): number {
  return typeof length === "number" ? length : Math.round(length.em * fontSize);
}

export function resolvePercent(length: ComputedLength, parent: number): number {
  if (typeof length === "number") return length;
  return Math.round(length.calculate ? length.calculate(parent) : (length.percent * parent) / 100);
}

/** Resolves ems, and leaves a percentage for when the parent's size is known. */
export function resolveEms(length: LengthValue, fontSize: number): ComputedLength {
  return isPercentage(length) ? length : resolveFixed(length, fontSize);
}

/** The length in layout units. */
export function resolveLength(length: LengthValue, parent: number, fontSize: number): number {
  return typeof length === "number" ? length : resolvePercent(resolveEms(length, fontSize), parent);
}

/** For measuring, when the parent has no size yet: undefined for a percentage. */
export function resolveIfFixed(length: LengthValue | undefined, fontSize: number): number | undefined {
  return length === undefined || isPercentage(length) ? undefined : resolveFixed(length, fontSize);
}

/** Layout units for a font measure at a font size. */
export function atSize(thousandths: number, size: number): number {
  // V8 stores a negative zero as a floating-point number, and would then store every width as one, which is slower.
  return Math.round((thousandths * size) / EM) || 0;
}

export function toPoints(units: number): number {
  return units / POINT;
}

/** A length as a message prints it: "688.5 pt". */
export function inPoints(units: number): string {
  return `${Math.round(units / 10) / 100} pt`;
}
