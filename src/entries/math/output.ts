// Sets up MathJax's SVG output.
//
// Left alone, MathJax loads each range of its font when a formula first needs it, and the order of loading decides some
// glyphs. The same formula could then differ between runs. So we keep two fonts that never change: the core alone, and
// the core with all our ranges. A formula is tried with the first, and typeset again with the second if it needs more.

import type { LiteDocument } from "@mathjax/src/cjs/adaptors/lite/Document.js";
import type { LiteElement } from "@mathjax/src/cjs/adaptors/lite/Element.js";
import type { LiteText } from "@mathjax/src/cjs/adaptors/lite/Text.js";
import type { MathDocument } from "@mathjax/src/cjs/core/MathDocument.js";
import type { SVG } from "@mathjax/src/cjs/output/svg.js";
import { once } from "../../base/lazy.js";
import { loadFontRanges, loadMathJax } from "./mathjax.js";

/** Thrown when the core font is asked for a character of another range. */
export class OutsideCoreFont extends Error {}

/**
 * The width in ems of text that MathJax's font lacks. The document's fonts are not known yet, and are stretched to it.
 */
export function estimateTextWidth(text: string): number {
  return [...text].reduce((sum, character) => sum + (character >= "\u2e80" ? 0.88 : 0.52), 0);
}

interface MathOutput {
  readonly output: SVG<LiteElement, LiteText, LiteDocument>;
  readonly document: MathDocument<LiteElement, LiteText, LiteDocument>;
}

function makeOutput(ranges: readonly string[] | undefined): MathOutput {
  const { HTMLDocument, liteAdaptor, MathJaxNewcmFont, SVG } = loadMathJax();

  class Font extends MathJaxNewcmFont {
    constructor() {
      super();
      for (const name of ranges ?? []) Font.dynamicFiles[name]?.setup(this);
    }

    /** Until a range is loaded, the font's tables hold an entry with its `file` in place of each of its characters. */
    private isUnloaded(entry: object | undefined): boolean {
      const unloaded = Boolean(entry && "file" in entry);
      if (unloaded && !ranges) throw new OutsideCoreFont();
      return unloaded;
    }

    override getChar(variant: string, code: number) {
      return super.getChar(variant, this.isUnloaded(this.variant[variant]?.chars[code]) ? -1 : code);
    }

    override getDelimiter(code: number) {
      return super.getDelimiter(this.isUnloaded(this.delimiters[code]) ? -1 : code);
    }
  }

  class Output extends SVG<LiteElement, LiteText, LiteDocument> {
    override measureTextNodeWithCache(_: LiteElement, text: string) {
      return { w: estimateTextWidth(text), h: 0.85, d: 0.25 };
    }
  }

  const adaptor = liteAdaptor();
  const output = new Output({ fontData: new Font(), fontCache: "none", linebreaks: { inline: false } });
  return {
    output,
    document: new HTMLDocument<LiteElement, LiteText, LiteDocument>(adaptor.createDocument(), adaptor, {
      OutputJax: output,
    }),
  };
}

export const coreOutput = once(() => makeOutput(undefined));
export const fullOutput = once(() => makeOutput(loadFontRanges()));
