// Reads the descriptor `size` of an `@page` rule.

import { splitWords } from "../../../css/syntax.js";

/** Width and height, in layout units. */
export type PaperSize = readonly [width: number, height: number];

/** A length in millimetres, to a hundredth of a point, as in the sizes of `pageTemplate`. */
const fromMillimetres = (length: number) => 10 * Math.round((length * 7200) / 25.4);
const metric = (width: number, height: number): PaperSize => [fromMillimetres(width), fromMillimetres(height)];

const NAMED_SIZES = new Map<string, PaperSize>(
  Object.entries({
    ...{ a0: metric(841, 1189), a1: metric(594, 841), a2: metric(420, 594), a3: metric(297, 420) },
    ...{ a4: metric(210, 297), a5: metric(148, 210), a6: metric(105, 148), a7: metric(74, 105) },
    ...{ b4: metric(250, 353), b5: metric(176, 250), "jis-b4": metric(257, 364), "jis-b5": metric(182, 257) },
    letter: [612_000, 792_000],
    legal: [612_000, 1_008_000],
    ledger: [792_000, 1_224_000],
  } as const),
);

/** What the caller's paper still decides is left out. "auto" gives neither. */
export interface StatedPageSize {
  readonly paper?: PaperSize;
  readonly orientation?: "portrait" | "landscape" | undefined;
}

/** `value` is in lower case, and `readLength` gives layout units. Returns undefined if the value is invalid. */
export function parsePageSize(
  value: string,
  readLength: (text: string) => number | undefined,
): StatedPageSize | undefined {
  if (value === "auto") return {};
  const words = splitWords(value);
  const orientation = (["portrait", "landscape"] as const).find((each) => words.includes(each));
  const [first, ...others] = words.filter((word) => word !== orientation);
  if (first === undefined) return { orientation };
  const paper = NAMED_SIZES.get(first);
  if (paper) return others.length === 0 ? { paper, orientation: orientation ?? "portrait" } : undefined;
  const [width, height] = [readLength(first), readLength(others[0] ?? first)];
  const isValid = !orientation && others.length < 2 && width && height && width > 0 && height > 0;
  return isValid ? { paper: [width, height] } : undefined;
}
