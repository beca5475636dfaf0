// Shaping by fontkit. The copy inside @pdf-lib/fontkit is not used for this: its results depend on earlier calls.
import type { Font } from "fontkit";
import { loadBidi, loadFontkit } from "../base/lazy.js";
import type { Word } from "../frame/glyphs.js";
import { findClusters, type ShapedGlyph } from "./clusters.js";
import type { Face } from "./face.js";
import { textOfGlyphs } from "./glyph-text.js";
import { mendIndicShaper } from "./indic-shaper.js";
import { budgetLookups } from "./lookup-budget.js";
import type { Features } from "./simple-shaper.js";

/** At a word's start or end: the letter there joins one that is shaped apart from it. It is a noncharacter. */
export const JOINS_ON = "\ufdd0";

const JOINER = "\u200d";
const SPACE = 0x20;

/** fontkit finds every other script from the text, but has the wrong tag for hiragana and none for bare symbols. */
const SCRIPT_TAGS = new Map([
  ["Latin", "latn"],
  ["Greek", "grek"],
  ["Cyrillic", "cyrl"],
  ["Hiragana", "kana"],
]);

/** Scripts whose letters keep within the usual height of a line. */
const EVEN_SCRIPTS = ["Latin", "Greek", "Cyrillic", "Han", "Hiragana", "Katakana", "Hangul", "Bopomofo"];

/** pdf.js takes a glyph that stands for a mark to have no place, and at a word's start then misplaces the space. */
function passOnFirstMarks(text: string, lengths: number[]): void {
  const [first = 0, second] = lengths;
  const [base = "", ...rest] = text.slice(0, first);
  if (!second || !rest.some((character) => loadFontkit().isMark(character.codePointAt(0) ?? 0))) return;
  lengths.splice(0, 2, base.length, first - base.length + second);
}

export class GeneralShaper {
  private readonly font: Font;
  private readonly allow: (length: number) => void;

  /** `script` is Unicode's name for it, and `language` is OpenType's tag. */
  constructor(
    private readonly face: Face,
    private readonly script: string,
    private readonly language: string | undefined,
    private readonly features: Features,
  ) {
    // fontkit's engine keeps the last script that it found, and uses it for a script that the font does not list.
    // An object that inherits from the parsed font shares its tables, but makes an engine of its own.
    this.font = Object.create(face.parsed());
    mendIndicShaper();
    this.allow = budgetLookups(this.font);
  }

  /** Brackets and the like face the other way in right-to-left text. */
  private mirrored(text: string): string {
    return text.replace(/[(-\u00bb\u2039-\uff63]/g, (character) => {
      const mirror = loadBidi().getMirroredCharacter(character);
      return mirror && this.face.glyphId(mirror.charCodeAt(0)) !== 0 ? mirror : character;
    });
  }

  private layOut(text: string, rtl: boolean) {
    // fontkit writes to the features that it is given, and turns old-style kerning off only for `false`.
    const features = Object.fromEntries(Object.entries(this.features).map(([tag, value]) => [tag, value || false]));
    this.allow(text.length);
    const run = this.font.layout(text, features, SCRIPT_TAGS.get(this.script), this.language, rtl ? "rtl" : "ltr");
    const all = run.glyphs.flatMap((glyph, index) => {
      const position = run.positions[index];
      // A joiner or a selector comes back as a space of no width.
      return position && !(position.xAdvance === 0 && glyph.codePoints[0] === SPACE) ? { glyph, position } : [];
    });
    return rtl ? all.reverse() : all;
  }

  shape(source: string, rtl = false): Word {
    const { face } = this;
    const shown = rtl ? this.mirrored(source) : source;
    const text = source.replaceAll(JOINS_ON, "");
    const laid = this.layOut(shown.replaceAll(JOINS_ON, JOINER), rtl);
    const lengths = textOfGlyphs(
      shown.replaceAll(JOINS_ON, ""),
      laid.map(({ glyph }) => glyph.codePoints),
    ).map((part) => part.length);
    if (!rtl) passOnFirstMarks(text, lengths);

    const measuresInk = !EVEN_SCRIPTS.includes(this.script);
    const ink = { above: 0, below: 0 };
    let at = 0;
    const logical = laid.map(({ glyph, position }, index): ShapedGlyph => {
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
