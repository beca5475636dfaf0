// Shapes text of any script with fontkit. It is the fallback for the words that simple-shaper.ts declines.
// @pdf-lib/fontkit can shape too, but is not used for that, because its results depend on earlier calls.

import type { Font } from "fontkit";
import { loadBidi, loadFontkit } from "../base/lazy.js";
import type { ShapedWord } from "../frame/glyphs.js";
import { findClusters, type ShapedGlyph, textOfGlyphs } from "./clusters.js";
import type { Face } from "./face.js";
import { keepRulesWithinSyllables, limitLookups, patchIndicShaper } from "./fontkit-patches.js";
import type { Features } from "./simple-shaper.js";

/**
 * A marker at a word's start or end. It says that the letter there joins a letter that is shaped separately, as when an
 * Arabic word changes colour halfway. It is a Unicode noncharacter, so real text does not contain it.
 */
export const JOINS_ON = "\ufdd0";

const ZERO_WIDTH_JOINER = "\u200d";
const SPACE = 0x20;

/** fontkit finds every other script from the text, but has the wrong tag for hiragana and none for bare symbols. */
const SCRIPT_TAGS = new Map([
  ["Latin", "latn"],
  ["Greek", "grek"],
  ["Cyrillic", "cyrl"],
  ["Hiragana", "kana"],
]);

const INDIC_SCRIPTS = /^(?:Bengali|Devanagari|Gujarati|Gurmukhi|Kannada|Malayalam|Oriya|Tamil|Telugu)$/;

/** Scripts whose letters stay within the normal line height, so that their ink need not be measured. */
const COMPACT_SCRIPTS = ["Latin", "Greek", "Cyrillic", "Han", "Hiragana", "Katakana", "Hangul", "Bopomofo"];

/**
 * Moves the marks in the first glyph's text to the second glyph's. `lengths` has the length of each glyph's text.
 * pdf.js gives no position to a glyph whose text has a mark, so at a word's start it would misplace the space.
 */
function moveLeadingMarksToSecondGlyph(text: string, lengths: number[]): void {
  const [first = 0, second] = lengths;
  const [base = "", ...rest] = text.slice(0, first);
  if (!second || !rest.some((character) => loadFontkit().isMark(character.codePointAt(0) ?? 0))) return;
  lengths.splice(0, 2, base.length, first - base.length + second);
}

export class GeneralShaper {
  private readonly font: Font;
  private readonly resetBudget: (length: number) => void;

  /** `script` is a Unicode script name, such as "Arabic". `language` is an OpenType language system tag. */
  constructor(
    private readonly face: Face,
    private readonly script: string,
    private readonly language: string | undefined,
    private readonly features: Features,
  ) {
    // fontkit's engine keeps the last script that it found, and uses it for a script that the font does not list.
    // An object that inherits from the parsed font shares its tables, but makes an engine of its own.
    this.font = Object.create(face.parsed());
    patchIndicShaper();
    if (INDIC_SCRIPTS.test(script)) keepRulesWithinSyllables(this.font);
    this.resetBudget = limitLookups(this.font);
  }

  /** Brackets and similar characters face the other way in right-to-left text. */
  private mirrorBrackets(text: string): string {
    return text.replace(/[(-\u00bb\u2039-\uff63]/g, (character) => {
      const mirror = loadBidi().getMirroredCharacter(character);
      return mirror && this.face.glyphId(mirror.charCodeAt(0)) !== 0 ? mirror : character;
    });
  }

  private layOut(text: string, rtl: boolean) {
    // fontkit writes to the features that it is given, and turns old-style kerning off only for `false`.
    const features = Object.fromEntries(Object.entries(this.features).map(([tag, value]) => [tag, value || false]));
    this.resetBudget(text.length);
    const run = this.font.layout(text, features, SCRIPT_TAGS.get(this.script), this.language, rtl ? "rtl" : "ltr");
    const items = run.glyphs.flatMap((glyph, index) => {
      const position = run.positions[index];
      // A joiner or a selector comes back as a space of no width.
      return position && !(position.xAdvance === 0 && glyph.codePoints[0] === SPACE) ? { glyph, position } : [];
    });
    return rtl ? items.reverse() : items;
  }

  shape(source: string, rtl = false): ShapedWord {
    const { face } = this;
    const mirrored = rtl ? this.mirrorBrackets(source) : source;
    const text = source.replaceAll(JOINS_ON, "");
    const positioned = this.layOut(mirrored.replaceAll(JOINS_ON, ZERO_WIDTH_JOINER), rtl);
    const lengths = textOfGlyphs(
      mirrored.replaceAll(JOINS_ON, ""),
      positioned.map(({ glyph }) => glyph.codePoints),
    ).map((part) => part.length);
    if (!rtl) moveLeadingMarksToSecondGlyph(text, lengths);

    const measuresInk = !COMPACT_SCRIPTS.includes(this.script);
    const ink = { above: 0, below: 0 };
    let at = 0;
    const logical = positioned.map(({ glyph, position }, index): ShapedGlyph => {
      const y = face.scale(position.yOffset);
      // The bounds of a glyph with no outline are infinite.
      if (measuresInk && Number.isFinite(glyph.cbox.maxY)) {
        ink.above = Math.max(ink.above, y + face.scale(glyph.cbox.maxY));
        ink.below = Math.max(ink.below, -y - face.scale(glyph.cbox.minY));
      }
      const typed = text.slice(at, (at += lengths[index] ?? 0));
      return {
        glyph: face.glyph(glyph.id, typed),
        advance: face.scale(position.xAdvance),
        x: face.scale(position.xOffset),
        y,
      };
    });

    const visual = rtl ? logical.toReversed() : logical;
    const kerns = visual.map(({ glyph, advance }) => advance - glyph.advance);
    const offsets = visual.flatMap(({ x, y }) => [x, y]);
    return {
      text,
      glyphs: visual.map(({ glyph }) => glyph),
      kerns: kerns.some(Boolean) ? kerns : undefined,
      offsets: offsets.some(Boolean) ? offsets : undefined,
      width: visual.reduce((sum, { advance }) => sum + advance, 0),
      clusters: findClusters(logical, rtl),
      rtl,
      ink: measuresInk ? ink : undefined,
    };
  }
}
