// fontkit's Indic shaper gives a vowel sign its word-initial form after any letter, where it should do so only at a
// word's start. In Bengali that leaves a gap in the headline of one word in three. This takes the form back.
import type { ShapingPlan } from "fontkit/shapers/DefaultShaper";
import { loadFontkit, once } from "../base/lazy.js";

/** What fontkit's types leave out. */
interface Plan extends ShapingPlan {
  addStage(stage: unknown, global?: boolean): void;
}

interface GlyphInfo {
  readonly codePoints: readonly number[];
  readonly features: Record<string, boolean>;
}

function keepInitialFormsAtStarts(_font: unknown, glyphs: readonly GlyphInfo[]): void {
  glyphs.forEach((glyph, index) => {
    const before = glyphs[index - 1]?.codePoints[0];
    const startsWord = index === 0 || (before !== undefined && before < 0x900);
    if (!startsWord) delete glyph.features.init;
  });
}

const addsInitialForms = (stage: unknown) => JSON.stringify(stage)?.includes('"init"');

/** Our copy of fontkit is private to the bundle, so its registry of shapers is ours to change. */
export const mendIndicShaper = once(() => {
  const { IndicShaper, registerShaper } = loadFontkit();
  registerShaper(
    class extends IndicShaper {
      static override planFeatures(plan: Plan): void {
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
