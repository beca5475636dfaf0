// Characters that are not simply looked up in a font.

import { JOINS_ON } from "../font/general-shaper.js";

/** Format characters that have no width and do not affect shaping: direction marks, zero-width spaces, a BOM. */
export function isInvisible(code: number): boolean {
  if (code < 0x2000) return code === 0xad || code === 0x61c || code === 0x180e;
  if (code <= 0x206f) {
    return (
      code === 0x200b || code === 0x200e || code === 0x200f || (code >= 0x202a && code <= 0x202e) || code >= 0x2060
    );
  }
  return code === 0xfeff || (code >= 0xe0000 && code <= 0xe001f);
}

/** Characters that affect shaping, but need no glyph: joiners, variation selectors and tags. */
export function isShapingHint(code: number): boolean {
  if (code === 0x200c || code === 0x200d || code === 0x34f || (code >= 0xfe00 && code <= 0xfe0f)) return true;
  return code === JOINS_ON.charCodeAt(0) || (code >= 0x180b && code <= 0x180d) || (code >= 0xe0020 && code <= 0xe01ef);
}

/** Half of a surrogate pair. No font draws one, whatever its character map says. */
export function isSurrogate(code: number): boolean {
  return code >= 0xd800 && code <= 0xdfff;
}

export function isNewline(code: number): boolean {
  return (code >= 0x0a && code <= 0x0d) || code === 0x2028 || code === 0x2029;
}

/** The width of each special space, for a font that lacks it: thousandths of an em, or a character with that width. */
export const SPACE_WIDTHS = new Map<number, number | string>([
  [0xa0, " "],
  [0x2000, 500],
  [0x2001, 1000],
  [0x2002, 500],
  [0x2003, 1000],
  [0x2004, 333],
  [0x2005, 250],
  [0x2006, 167],
  [0x2007, "0"],
  [0x2008, "."],
  [0x2009, 200],
  [0x200a, 100],
  [0x202f, 200],
  [0x205f, 222],
  [0x3000, 1000],
]);

export function codePointName(code: number): string {
  return `U+${code.toString(16).toUpperCase().padStart(4, "0")}`;
}
