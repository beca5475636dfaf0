// Characters that come with pasted text, and that stand for others. They are replaced only if the text's own fonts lack them,
// since an icon font may use the same private code points.

/** Text that is copied from a PDF has these. The letters look better in the text's font than a ligature from another. */
export const LIGATURES = new Map([
  ["\ufb00", "ff"],
  ["\ufb01", "fi"],
  ["\ufb02", "fl"],
  ["\ufb03", "ffi"],
  ["\ufb04", "ffl"],
  ["\ufb05", "ſt"],
  ["\ufb06", "st"],
]);

/** Word writes a character of the fonts Symbol and Wingdings as U+F000 plus its code. These are its bullets and symbols. */
export const WORD_SYMBOLS = new Map([
  ["\uf020", "\xa0"],
  ["\uf02d", "−"],
  ["\uf04a", "☺"],
  ["\uf04c", "☹"],
  ["\uf06c", "●"],
  ["\uf06e", "■"],
  ["\uf06f", "□"],
  ["\uf071", "❑"],
  ["\uf075", "◆"],
  ["\uf076", "❖"],
  ["\uf09f", "•"],
  ["\uf0a7", "▪"],
  ["\uf0a8", "□"],
  ["\uf0ae", "→"],
  ["\uf0b7", "•"],
  ["\uf0d8", "➢"],
  ["\uf0de", "⇒"],
  ["\uf0df", "←"],
  ["\uf0e0", "→"],
  ["\uf0e8", "➔"],
  ["\uf0f0", "⇨"],
  ["\uf0fb", "✗"],
  ["\uf0fc", "✓"],
  ["\uf0fd", "☒"],
  ["\uf0fe", "☑"],
]);

const DECOMPOSED =
  /[\u1100-\u1112][\u1161-\u1175][\u11a8-\u11c2]?|[かきくけこさしすせそたちつてとはひふへほうカキクケコサシスセソタチツテトハヒフヘホウ]\u3099|[はひふへほハヒフヘホ]\u309a/g;

/**
 * Joins Hangul letters into syllables, and kana with their voicing marks. File names from macOS have them apart, and the
 * built-in fonts have no rules to join them.
 */
export function composeSyllables(text: string): string {
  return text.replace(DECOMPOSED, (parts) => {
    const [first = 0, second = 0, third = 0x11a7] = Array.from(parts, (part) => part.charCodeAt(0));
    if (second < 0x3099)
      return String.fromCharCode(0xac00 + 588 * (first - 0x1100) + 28 * (second - 0x1161) + third - 0x11a7);
    return String.fromCharCode(first + (/[うウ]/.test(parts) ? 0x4e : second - 0x3098));
  });
}
