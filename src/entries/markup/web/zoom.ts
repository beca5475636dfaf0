// The property `zoom` multiplies the lengths of an element and of all that is in it. Percentages keep their meaning.

import type { ComputedValues } from "./properties/all.js";

/** The values that an element inherits, if its own `zoom` is `factor`. */
export function zoomedValues(values: Readonly<ComputedValues>, factor: number): ComputedValues {
  const { fontSize, lineHeight, letterSpacing, wordSpacing, borderSpacing, zoom } = values;
  const scale = (length: number) => Math.round(length * factor);
  const isLength = typeof lineHeight === "object" && "length" in lineHeight;
  return {
    ...values,
    zoom: zoom * factor,
    fontSize: fontSize * factor,
    lineHeight: isLength ? { length: scale(lineHeight.length) } : lineHeight,
    letterSpacing: scale(letterSpacing),
    wordSpacing: scale(wordSpacing),
    borderSpacing: { horizontal: scale(borderSpacing.horizontal), vertical: scale(borderSpacing.vertical) },
  };
}

interface ZoomedStyle {
  readonly zoom: number;
  readonly parent: ZoomedStyle | undefined;
}

const rootOf = (style: ZoomedStyle): ZoomedStyle => (style.parent ? rootOf(style.parent) : style);

/** Addresses and strings come first, so that they are passed over. */
const LENGTH = /url\([^)]*\)|"[^"]*"|'[^']*'|(?<![\w#.])(\d*\.?\d+)(px|pt|pc|in|cm|mm|q|rem)\b/gi;

/** A declared value with its lengths multiplied. Those in ems follow from the font size, and a rem has the root's zoom already. */
export function zoomedText(value: string, zoom: number, parent: ZoomedStyle | undefined): string {
  return value.replace(LENGTH, (whole, amount: string | undefined, unit: string) => {
    if (amount === undefined) return whole;
    const factor = unit.toLowerCase() === "rem" ? zoom / (parent ? rootOf(parent).zoom : zoom) : zoom;
    return (Number(amount) * factor).toFixed(4) + unit;
  });
}
