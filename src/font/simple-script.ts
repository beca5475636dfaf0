/** The scripts whose letters need no joining, reordering or marks, by their OpenType tags. */
export const SIMPLE_SCRIPTS = ["latn", "grek", "cyrl"] as const;

/** Digits, punctuation and symbols, which take the script of the letters beside them. */
export const NEUTRAL = -1;
export const NOT_SIMPLE = -2;

const LATIN = 0;
const GREEK = 1;
const CYRILLIC = 2;

/** Ranges of code points: first, last and script. Marks, invisible characters and the fraction slash are left out. */
const RANGES = [
  [0x20, 0x40, NEUTRAL],
  [0x41, 0x5a, LATIN],
  [0x5b, 0x60, NEUTRAL],
  [0x61, 0x7a, LATIN],
  [0x7b, 0x7e, NEUTRAL],
  [0xa0, 0xa9, NEUTRAL],
  [0xaa, 0xaa, LATIN],
  [0xab, 0xac, NEUTRAL],
  [0xae, 0xb9, NEUTRAL],
  [0xba, 0xba, LATIN],
  [0xbb, 0xbf, NEUTRAL],
  [0xc0, 0xd6, LATIN],
  [0xd7, 0xd7, NEUTRAL],
  [0xd8, 0xf6, LATIN],
  [0xf7, 0xf7, NEUTRAL],
  [0xf8, 0x2af, LATIN],
  [0x388, 0x38a, GREEK],
  [0x38c, 0x38c, GREEK],
  [0x38e, 0x3a1, GREEK],
  [0x3a3, 0x3e1, GREEK],
  [0x400, 0x482, CYRILLIC],
  [0x48a, 0x52f, CYRILLIC],
  [0x1e00, 0x1eff, LATIN],
  [0x2010, 0x2027, NEUTRAL],
  [0x202f, 0x2043, NEUTRAL],
  [0x20a0, 0x20bf, NEUTRAL],
  [0x2116, 0x2116, NEUTRAL],
  [0x2122, 0x2122, NEUTRAL],
  [0x2190, 0x22ff, NEUTRAL],
  [0x25a0, 0x25ff, NEUTRAL],
] as const;

const scripts = new Int8Array(0x2600).fill(NOT_SIMPLE);
for (const [first, last, script] of RANGES) scripts.fill(script, first, last + 1);

/**
 * The index in SIMPLE_SCRIPTS of the text's script. NEUTRAL if the text has no letters. NOT_SIMPLE if it mixes scripts,
 * or has a character outside RANGES.
 */
export function simpleScriptOf(text: string): number {
  let found = NEUTRAL;
  for (let index = 0; index < text.length; index++) {
    const script = scripts[text.charCodeAt(index)] ?? NOT_SIMPLE;
    if (script === NEUTRAL || script === found) continue;
    if (script === NOT_SIMPLE || found !== NEUTRAL) return NOT_SIMPLE;
    found = script;
  }
  return found;
}
