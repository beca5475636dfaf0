// MathJax's SVG output. It would load the font's ranges as they are met, and their order decides some glyphs. So there
// are two fonts that never change: the core, and for a formula that needs more, the core with all our ranges.
import type { LiteDocument } from "@mathjax/src/cjs/adaptors/lite/Document.js";
import type { LiteElement } from "@mathjax/src/cjs/adaptors/lite/Element.js";
import type { LiteText } from "@mathjax/src/cjs/adaptors/lite/Text.js";
import type { MathDocument } from "@mathjax/src/cjs/core/MathDocument.js";
import type { SVG } from "@mathjax/src/cjs/output/svg.js";
import { once } from "../../base/lazy.js";
import { loadMathJax, loadRanges } from "./library.js";

/** The core font met a character of another range. */
export class BeyondCore extends Error {}

/** In ems. The document's fonts are not known yet, so their text is fitted to this. */
export function widthOf(text: string): number {
  return [...text].reduce((sum, character) => sum + (character >= "\u2e80" ? 0.88 : 0.52), 0);
}

interface Typesetter {
  readonly output: SVG<LiteElement, LiteText, LiteDocument>;
  readonly document: MathDocument<LiteElement, LiteText, LiteDocument>;
}

function makeOutput(ranges: readonly string[] | undefined): Typesetter {
  const { HTMLDocument, liteAdaptor, MathJaxNewcmFont, SVG } = loadMathJax();

  class Font extends MathJaxNewcmFont {
    constructor() {
      super();
      for (const name of ranges ?? []) Font.dynamicFiles[name]?.setup(this);
    }

    /** A range stands in the tables in place of each of its characters until it is loaded. */
    private isAbsent(entry: object | undefined): boolean {
      const absent = Boolean(entry && "file" in entry);
      if (absent && !ranges) throw new BeyondCore();
      return absent;
    }

    override getChar(variant: string, code: number) {
      return super.getChar(variant, this.isAbsent(this.variant[variant]?.chars[code]) ? -1 : code);
    }

    override getDelimiter(code: number) {
      return super.getDelimiter(this.isAbsent(this.delimiters[code]) ? -1 : code);
    }
  }

  class Output extends SVG<LiteElement, LiteText, LiteDocument> {
    override measureTextNodeWithCache(_: LiteElement, text: string) {
      return { w: widthOf(text), h: 0.85, d: 0.25 };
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
export const fullOutput = once(() => makeOutput(loadRanges()));
