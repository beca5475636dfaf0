// TeX to an SVG and its measures.
import { OctavoError } from "octavo";
import { LIMITS } from "../../base/limits.js";
import { excess, fault } from "./fault.js";
import { flatten } from "./flatten.js";
import type { Macros } from "./macros.js";
import { BeyondCore, coreOutput, fullOutput } from "./output.js";
import { parse } from "./parse.js";
import { settleTags } from "./tags.js";

export interface Formula {
  readonly svg: string;
  /** In ems of the text round it. */
  readonly height: number;
  readonly drop: number;
  /** The \tag that is to stand beside it. */
  readonly tag: string | undefined;
  /** Whether it has any \tag, beside it or within. */
  readonly isTagged: boolean;
}

/** Inter's small letters are 1.24 times as tall as this font's, and its capitals 1.06 times. */
const SCALE = 1.16;

/** MathJax asks for the size in pixels, which only lengths in "px" depend on. */
const EM = 16;

function typesetWith(choose: typeof coreOutput, tex: string, display: boolean, macros: Macros): Formula {
  const item = parse(tex, display, macros);
  const { output, document } = choose();
  const tags = settleTags(item.root, display);
  item.setMetrics(EM, EM * output.font.params.x_height, 0, 1);
  const { marks, box } = flatten(output.typeset(item, document), tex);
  const [left, top] = [Math.floor(box.left), Math.floor(box.top)];
  const [width, height] = [Math.ceil(box.right) - left, Math.ceil(box.bottom) - top];
  if (!(Math.max(width, height) <= 1000 * LIMITS.formulaSize)) throw excess(tex, 0, "formulaSize");
  const size = `width="${width / 10}" height="${height / 10}" viewBox="${left} ${top} ${width} ${height}"`;
  return {
    svg: `<svg xmlns="http://www.w3.org/2000/svg" ${size}>${marks}</svg>`,
    height: (SCALE * height) / 1000,
    drop: (SCALE * (top + height)) / 1000,
    ...tags,
  };
}

export function typeset(tex: string, display: boolean, macros: Macros): Formula {
  const attempt = (choose: typeof coreOutput): Formula => {
    try {
      return typesetWith(choose, tex, display, macros);
    } catch (error) {
      if (error instanceof BeyondCore) return attempt(fullOutput);
      if (error instanceof OctavoError) throw error;
      throw fault(tex, 0, "The formula cannot be typeset.", "check its commands' arguments.", error);
    }
  };
  return attempt(coreOutput);
}
