// Small capitals for a font that has none: capitals at a smaller size, which copy out as the letters that were typed.
import type { ShapedWord } from "../../frame/glyphs.js";

/** Letters whose capitals are the same in every version of Unicode. */
const STABLE = /[a-z\u00df-\u017e\u01a1\u01b0\u0219\u021b\u03ac-\u03ce\u0430-\u045f\u0491\u1ea1-\u1ef9]/g;

/** The same text, unit for unit, in capitals. */
export function toCapitals(text: string): string {
  return text.replace(STABLE, (letter) => {
    const capital = letter === "ß" ? "ẞ" : letter.toUpperCase();
    return capital.length === 1 ? capital : letter;
  });
}

/** A text's stretches, each of which becomes smaller or stays as it is. An accent goes with its letter. */
export function splitByCase(text: string): { text: string; small: boolean }[] {
  const capitals = toCapitals(text);
  const stretches: { text: string; small: boolean }[] = [];
  for (let at = 0; at < text.length; at++) {
    const last = stretches.at(-1);
    const unit = text.charAt(at);
    const small = unit !== capitals[at];
    if (last && (last.small === small || (unit >= "\u0300" && unit <= "\u036f"))) last.text += unit;
    else stretches.push({ text: unit, small });
  }
  return stretches;
}

/** A word of capitals that stands for `typed`, which is as long. */
export function standingFor(word: ShapedWord, typed: string): ShapedWord {
  const starts = [0];
  for (const glyph of word.glyphs) starts.push((starts.at(-1) ?? 0) + glyph.text.length);
  const textOf = (from: number, to: number) => typed.slice(starts[from], starts[to]);
  return {
    ...word,
    text: typed,
    glyphs: word.glyphs.map((glyph, index) => ({ ...glyph, text: textOf(index, index + 1) })),
    clusters: word.clusters?.map(({ from, to }) => ({ from, to, text: textOf(from, to) })),
  };
}
