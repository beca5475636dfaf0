// Lines up the numbers of a column on their decimal signs. It loads on first use.
//
// A cell is first laid out as usual, against the right edge. The decimal sign is then found among the glyphs of its line,
// and the line moves left. So styles, footnote marks and right-to-left text need no special case. Whatever follows the
// whole part of a number, such as ".50", ")" or " €", counts as its fraction.

import type { Path } from "../../../base/path.js";
import { atSize, POINT } from "../../../base/units.js";
import { boxFrame, type Frame, type LineFrame } from "../../../frame/frame.js";
import { toShapedWord } from "../../../frame/glyphs.js";
import { translate } from "../../../frame/group.js";
import type { ComputedStyle } from "../../../text/style.js";
import { isolated } from "../../core/constraints.js";
import type { LayoutContext } from "../../core/context.js";
import type { GridCell } from "./grid.js";

/** From CLDR: the languages that write a decimal comma, and the regions that differ from their language. */
const COMMA_LANGUAGES = ` af agq ast az bas be bg blo br bs bua ca cs cv da de dsb dua dyo el eo es et eu ewo ff fi fo fr fur\
 fy gl hr hsb ht hu hy ia id ie is it jgo jv ka kab kea kgp kk kkj kl ksf ksh ku ky lb lij lld lmo ln lo lt lu lv mgh mk mua\
 nb nds nl nmg nn nnh no nr oc os pl pms prg ps pt rm rn ro ru rw sah sc scn se seh sg shi sk sl smn sq sr ss su sv szl tg\
 tk tok tr ts tt tzm uk uz ve vec vi vmw wae wo yav yrl zgh `;
const OTHER_SIGN =
  /^(?:ar-(?:dz|lb|ly|ma|mr|tn)|(?:az|kk|ku)-arab|(?:de|it)-ch|de-li|en-(?:at|be|cz|de|dk|ee|es|fi|fr|ge|hu|id|it|lt|lv|nl|no|pl|pt|ro|se|si|sk|ua|za)|es-(?:419|br|bz|cu|do|gt|hn|mx|ni|pa|pe|pr|sv|us)|ff-adlm|ms-(?:arab-bn|bn|id)|qu-bo|sw-cd)\b/;

function decimalSignOf(lang = ""): string {
  const tag = lang.toLowerCase();
  return COMMA_LANGUAGES.includes(` ${tag.split("-")[0]} `) === OTHER_SIGN.test(tag) ? "." : ",";
}

/** Western, Arabic, Persian, Devanagari, Bengali, Thai, Burmese and full-width digits. */
const DIGIT = "[0-9\u0660-\u0669\u06f0-\u06f9\u0966-\u096f\u09e6-\u09ef\u0e50-\u0e59\u1040-\u1049\uff10-\uff19]";
/** Digits with their separators. A point after a letter, as in "Rs.500", does not start a number. */
const NUMBER = new RegExp(`(?:(?<![A-Za-z])[.,])?${DIGIT}+(?:[.,'’\u066b\u066c]${DIGIT}+|\\s${DIGIT}{3}(?!${DIGIT}))*`);
const ANY_DIGIT = new RegExp(DIGIT);
/** More characters than this before or after the digits make a text, and not an amount with its sign and unit. */
const MAX_AFFIX_LENGTH = 12;

/** Where the whole part of a number ends. Only a number like "1,234" can be read in two ways, and `lang` then decides. */
function endOfWholePart(number: string, lang: string | undefined): number {
  const last = number.search(/[.,\u066b][^.,\u066b]*$/);
  const sign = number.charAt(last);
  if (last < 0 || number.indexOf(sign) < last) return number.length;
  const mayBeThousands = /^[^0.,][^.,]{0,2}[.,].{3}$/.test(number);
  return mayBeThousands && sign !== decimalSignOf(lang) ? number.length : last;
}

/** The x at which the whole part of the line's number ends. Undefined if the line is not a number. */
function decimalPosition({ runs, baseline }: LineFrame): number | undefined {
  let text = "";
  /** The right edge of each character of `text`, and the language of the first digit. */
  const edges: number[] = [];
  let lang: string | undefined;
  // Raised digits, such as a footnote's mark, are no part of the number.
  for (const run of runs.filter((each) => each.baseline === baseline)) {
    let x = 0;
    const add = (characters: string, advance: number) => {
      x += advance;
      text += characters;
      while (edges.length < text.length) edges.push(run.x + atSize(x, run.size));
    };
    if (!ANY_DIGIT.test(text)) lang = run.meaning.lang;
    for (const { word, gap } of run.words) {
      const { glyphs, kerns } = toShapedWord(word);
      for (const [index, glyph] of glyphs.entries()) add(glyph.text, glyph.advance + (kerns?.[index] ?? 0));
      add("", gap);
    }
  }
  const { 0: number, index = 0 } = NUMBER.exec(text) ?? { 0: undefined };
  if (!number || Math.max(index, text.length - index - number.length) > MAX_AFFIX_LENGTH) return undefined;
  return edges[index + endOfWholePart(number, lang) - 1] ?? runs[0]?.x;
}

/** The paragraph and its line, if the frames are one line of plain text that is a number. */
function numberIn([box, more]: readonly Frame[]) {
  if (more || box?.kind !== "box" || box.role !== "text" || box.decoration) return undefined;
  const [line, nextLine] = box.children;
  const position = line?.kind === "line" && !nextLine ? decimalPosition(line) : undefined;
  if (line?.kind !== "line" || position === undefined) return undefined;
  return { box, position, whole: position - line.x, fraction: line.x + line.width - position };
}

/** Wider and taller than any number. */
const AMPLE = 10_000 * POINT;

/** The widths of the two parts of a cell's number. Undefined if the cell holds something else. */
export function measureNumber(
  cell: GridCell,
  style: ComputedStyle,
  path: Path,
  context: LayoutContext,
): { readonly whole: number; readonly fraction: number } | undefined {
  const content = typeof cell === "string" ? cell : cell.children.length === 1 && cell.children[0]?.node;
  if (!content || (typeof content !== "string" && content.kind !== "text")) return undefined;
  const constraints = isolated({ path, style, x: 0, y: 0, width: AMPLE, regionHeight: AMPLE });
  const result = context.layout(content, constraints, undefined, context);
  return result.fits ? numberIn(result.frames) : undefined;
}

/** Positions are rounded, so the same number may measure this much more in another place. */
const ROUNDING = 2;

/**
 * Moves a cell's number so that its decimal sign lies `fraction` from the right edge of its paragraph. Undefined if the
 * column has too little room for that.
 */
export function alignNumber(frames: readonly Frame[], fraction: number): readonly Frame[] | undefined {
  const number = numberIn(frames);
  if (!number) return frames;
  const { box } = number;
  if (number.fraction > fraction + ROUNDING || number.whole + fraction > box.width + ROUNDING) return undefined;
  const shift = box.x + box.width - fraction - number.position;
  return [boxFrame(box.role, box.path, box, translate(box.children, shift, 0), box)];
}
