import type { ShapedWord } from "../../frame/glyphs.js";

/** Spacing would tear apart the letters of these scripts: Arabic and its neighbours, and those with a headline. */
const JOINED = /[\u0600-\u0a7f\ufb50-\ufdff\ufe70-\ufefc]/;

/** From this many thousandths of an em, readers take a gap for a space between words. */
const READ_AS_SPACE = 50;

export const takesSpacing = (word: ShapedWord): boolean => !JOINED.test(word.text);

/** The word with `spacing`, in thousandths of an em, between its letters. A mark stays with its letter. */
export function letterSpaced(word: ShapedWord, spacing: number): ShapedWord {
  const { glyphs, text, rtl } = word;
  const advances = glyphs.map((glyph, index) => glyph.advance + (word.kerns?.[index] ?? 0));
  let { width } = word;
  const kerns = glyphs.map((_, index) => {
    // Marks follow their letter from left to right, and precede it from right to left.
    const endsLetter = index < glyphs.length - 1 && advances[rtl ? index : index + 1] !== 0;
    if (endsLetter) width += spacing;
    return (word.kerns?.[index] ?? 0) + (endsLetter ? spacing : 0);
  });
  const isLoose = spacing >= READ_AS_SPACE && glyphs.length > 1;
  return { ...word, kerns, width, clusters: isLoose ? [{ from: 0, to: glyphs.length, text }] : word.clusters };
}
