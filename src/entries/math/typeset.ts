// Typesets TeX into the text of an SVG, and measures it.
import { OctavoError } from "octavo";
import { LIMITS } from "../../base/limits.js";
import { texError, texLimitError } from "./errors.js";
import { flattenSvg } from "./flatten-svg.js";
import type { Macros } from "./macros.js";
import { coreOutput, fullOutput, OutsideCoreFont } from "./output.js";
import { parseTex } from "./parse.js";
import { extractTags } from "./tags.js";

export interface TypesetFormula {
  readonly svg: string;
  /** In ems of the surrounding text, as is `drop`. */
  readonly height: number;
  /** How far the formula reaches below the baseline. */
  readonly drop: number;
  /** The text of a \tag that is not in the SVG, and is to be set beside it. */
  readonly tag: string | undefined;
  /** Whether the formula has any \tag, in the SVG or beside it. */
  readonly isTagged: boolean;
}

/**
 * Matches formulas to the default font, Inter. Its small letters are 1.24 times as tall as MathJax's, its capitals
 * 1.06.
 */
const SCALE = 1.16;

/** MathJax asks for the size in pixels, which only lengths in "px" depend on. */
const EM_IN_PIXELS = 16;

function typesetWith(getOutput: typeof coreOutput, tex: string, display: boolean, macros: Macros): TypesetFormula {
  const item = parseTex(tex, display, macros);
  const { output, document } = getOutput();
  const tags = extractTags(item.root, display);
  item.setMetrics(EM_IN_PIXELS, EM_IN_PIXELS * output.font.params.x_height, 0, 1);
  const { shapes, bounds } = flattenSvg(output.typeset(item, document), tex);
  const [left, top] = [Math.floor(bounds.left), Math.floor(bounds.top)];
  const [width, height] = [Math.ceil(bounds.right) - left, Math.ceil(bounds.bottom) - top];
  if (!(Math.max(width, height) <= 1000 * LIMITS.formulaSize)) throw texLimitError(tex, 0, "formulaSize");
  const size = `width="${width / 10}" height="${height / 10}" viewBox="${left} ${top} ${width} ${height}"`;
  return {
    svg: `<svg xmlns="http://www.w3.org/2000/svg" ${size}>${shapes}</svg>`,
    height: (SCALE * height) / 1000,
    drop: (SCALE * (top + height)) / 1000,
    ...tags,
  };
}

export function typeset(tex: string, display: boolean, macros: Macros): TypesetFormula {
  const attempt = (getOutput: typeof coreOutput): TypesetFormula => {
    try {
      return typesetWith(getOutput, tex, display, macros);
    } catch (error) {
      if (error instanceof OutsideCoreFont) return attempt(fullOutput);
      if (error instanceof OctavoError) throw error;
      throw texError(tex, 0, "The formula cannot be typeset.", "check its commands' arguments.", error);
    }
  };
  return attempt(coreOutput);
}
