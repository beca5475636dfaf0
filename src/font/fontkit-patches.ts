// Parses a font with fontkit, and works around four of fontkit's faults.

import type { Font } from "fontkit";
import type { ShapingPlan } from "fontkit/shapers/DefaultShaper";
import { loadFontkit, once } from "../base/lazy.js";
import { UnusableFontError } from "./sfnt.js";

/**
 * Stops fontkit from retrying a damaged table. It skips a table that it cannot decode, but would try again for every
 * glyph, and each try can be slow.
 */
export function preventDecodeRetries(font: Font): Font {
  const decode = Reflect.get(font, "_decodeTable");
  return Object.assign(font, {
    _decodeTable(entry: unknown) {
      try {
        return Reflect.apply(decode, font, [entry]);
      } catch {
        return undefined;
      }
    },
  });
}

export function parseFont(file: Uint8Array): Font {
  const font = loadFontkit().create(file);
  if ("fonts" in font) throw new UnusableFontError("it is a collection inside a collection");
  return preventDecodeRetries(font);
}

/** How many subtables may be tried for each character. A real font has at most a few thousand. */
const MAX_TRIES_PER_CHARACTER = 50_000;

/**
 * Limits the work of the font's layout engine, since a damaged GSUB table can send fontkit into an endless loop.
 * Returns a function that resets the budget: call it before each text, with the text's length.
 */
export function limitLookups(font: Font): (length: number) => void {
  let triesLeft = 0;
  const { GSUBProcessor, GPOSProcessor } = Reflect.get(font, "_layoutEngine").engine ?? {};
  for (const processor of [GSUBProcessor, GPOSProcessor].filter(Boolean)) {
    const apply = processor.applyLookup.bind(processor);
    processor.applyLookup = (type: number, table: unknown) => {
      if (--triesLeft < 0) throw new UnusableFontError("its rules for shaping never end");
      return apply(type, table);
    };
  }
  return (length) => {
    triesLeft = MAX_TRIES_PER_CHARACTER * (length + 1);
  };
}

/** Adds the method that fontkit's types leave out. */
interface StagedShapingPlan extends ShapingPlan {
  addStage(stage: unknown, global?: boolean): void;
}

interface GlyphInfo {
  readonly codePoints: readonly number[];
  readonly features: Record<string, boolean>;
  readonly shaperInfo: { readonly syllable: number } | null;
}

const PER_SYLLABLE_FEATURES = new Set(
  "locl ccmp nukt akhn rphf rkrf pref blwf abvf half pstf vatu cjct init pres abvs blws psts haln".split(" "),
);

/**
 * In the Indic scripts, the rules of most features must match within one syllable, but fontkit lets them reach into the
 * next. In Bengali that would move a reph onto the syllable before its own.
 */
export function keepRulesWithinSyllables(font: Font): void {
  const processor = Reflect.get(font, "_layoutEngine").engine?.GSUBProcessor;
  if (!processor) return;
  type Test = (expected: unknown, glyph: GlyphInfo) => boolean;
  const match = processor.match.bind(processor);
  processor.match = (offset: number, sequence: unknown, test: Test, matched: unknown) => {
    const syllable = processor.glyphIterator.cur?.shaperInfo?.syllable;
    if (syllable === undefined || !PER_SYLLABLE_FEATURES.has(processor.currentFeature))
      return match(offset, sequence, test, matched);
    const testInSyllable: Test = (expected, glyph) =>
      (glyph.shaperInfo?.syllable ?? syllable) === syllable && test(expected, glyph);
    return match(offset, sequence, testInSyllable, matched);
  };
}

function keepInitialFormsAtStarts(_font: unknown, glyphs: readonly GlyphInfo[]): void {
  glyphs.forEach((glyph, index) => {
    const before = glyphs[index - 1]?.codePoints[0];
    const startsWord = index === 0 || (before !== undefined && before < 0x900);
    if (!startsWord) delete glyph.features.init;
  });
}

const addsInitialForms = (stage: unknown) => JSON.stringify(stage)?.includes('"init"');

/**
 * fontkit's Indic shaper gives a vowel sign its word-initial form after any letter, but should do so only at a word's
 * start. In Bengali that leaves a gap in the headline of one word in three. This registers a corrected shaper. Our copy
 * of fontkit is private to the bundle, so the change affects no other code.
 */
export const patchIndicShaper = once(() => {
  const { IndicShaper, registerShaper } = loadFontkit();
  registerShaper(
    class extends IndicShaper {
      static override planFeatures(plan: StagedShapingPlan): void {
        const addStage = plan.addStage.bind(plan);
        plan.addStage = (stage, global) => {
          if (addsInitialForms(stage)) addStage(keepInitialFormsAtStarts);
          addStage(stage, global);
        };
        IndicShaper.planFeatures(plan);
      }
    },
  );
});
