import {
  block,
  type Color,
  type InlineNode,
  inline,
  type Node,
  numberOf,
  OctavoError,
  row,
  span,
  svg,
  text,
} from "octavo";
import { BoundedCache } from "../../base/cache.js";
import { boolean, type Check, fields, invalid, isRecord, mismatch, name, string } from "../../base/check.js";
import { LIMITS } from "../../base/limits.js";
import { childPath } from "../../base/path.js";
import { color } from "../../document/color.js";
import { anchorId } from "../../document/link-target.js";
import { texError, texLimitError, USE_BLOCK } from "./errors.js";
import type { Macros } from "./macros.js";
import { typeset } from "./typeset.js";

export interface MathOptions {
  /**
   * Sets the formula on a line of its own, centred, in TeX's display style. By default it is part of a line of text.
   */
  readonly block?: boolean;
  /**
   * Puts a number such as "(1)" beside a block formula. Numbers count through the document, and a `\tag` replaces one.
   */
  readonly numbered?: boolean;
  /** Names a block formula, so that `numberOf`, `pageOf` and `link("#id")` can refer to it. */
  readonly id?: string;
  /** Commands of your own, such as `{ norm: "\\lVert #1 \\rVert" }`. */
  readonly macros?: Readonly<Record<string, string>>;
  /** By default, the colour of the surrounding text. */
  readonly color?: Color;
  /** What a screen reader says: by default, the TeX. */
  readonly alt?: string;
}

const checkMacros: Check<Macros> = (value, path) => {
  if (!isRecord(value)) throw mismatch(path, "an object of names and their TeX", value);
  const entries = Object.entries(value).map(([key, input]) => {
    const macroPath = childPath(path, key);
    if (!/^\\?[a-z]+$/i.test(key)) throw invalid(macroPath, "A macro's name has only letters.", "rename it.");
    const body = string(input, macroPath);
    const argumentNumbers = Array.from(body.matchAll(/\\.|##|#([1-9])/g), ([, digit]) => Number(digit ?? 0));
    return [key.replace("\\", ""), [body, argumentNumbers.reduce((max, number) => Math.max(max, number), 0)]];
  });
  return Object.fromEntries(entries);
};

const mathOptions = fields("math()", {
  block: boolean,
  numbered: boolean,
  id: anchorId,
  macros: checkMacros,
  color,
  alt: name,
} satisfies Record<keyof MathOptions, unknown>);

const ems = (amount: number) => `${amount.toFixed(4)}em`;

function draw(tex: string, display: boolean, macros: Macros, alt: string) {
  const { svg: source, height, drop, tag, isTagged } = typeset(tex, display, macros);
  const picture = svg(source, { alt, shrink: true });
  const node = inline(picture, { height: ems(height), drop: ems(drop), role: "formula" });
  return { node, tag, isTagged, svgLength: source.length };
}

/** An entry weighs as much as its SVG has characters, so the capacity is about 500 formulas of one line. */
const cache = new BoundedCache<string, ReturnType<typeof draw>>(4_000_000);

function drawCached(tex: string, display: boolean, macros: Macros, alt: string) {
  const key = JSON.stringify([tex, display, macros, alt]);
  const cached = cache.get(key);
  if (cached) return cached;
  const drawn = draw(tex, display, macros, alt);
  return cache.set(key, drawn, key.length + drawn.svgLength);
}

/** Control characters. In a plain JavaScript string, "\frac" and "\beta" start with one, by mistake. */
const UNPRINTABLE = /[^\t\n\r -\ud7ff\ue000-\ufffd\u{10000}-\u{10ffff}]/u;
const ESCAPE_HINT = "in a JavaScript string, double each backslash or use String.raw.";

/**
 * A "%" that is probably meant as a percentage: one after a number, unless it ends a line or starts a comment in words.
 */
const PERCENTAGE = /(?<=\d(?:\\[,;!])?)%(?![ \t]*\r?\n)|(?<=\d )%(?=[^\n]{0,200}$)(?! [A-Za-z]{3})/;

const BLOCK_STYLE = { keepTogether: true, spaceBefore: "0.8em", spaceAfter: "0.8em" };

/** A TeX formula, drawn as vectors in the size and colour of the surrounding text. */
export function math(tex: string, options?: MathOptions & { readonly block?: false }): InlineNode;
export function math(tex: string, options?: MathOptions): Node;
export function math(tex: string, options?: MathOptions): Node {
  const checked = mathOptions(options, "");
  const { block: display = false, numbered = false, id, macros = {} } = checked;
  if (string(tex, "tex").length > LIMITS.formulaLength) throw texLimitError(tex, LIMITS.formulaLength, "formulaLength");
  if (tex.trim() === "") throw texError(tex, 0, "The formula is empty.", "write some TeX, or leave the formula out.");
  const unprintable = tex.search(UNPRINTABLE);
  if (unprintable >= 0)
    throw texError(tex, unprintable, "The formula has a character that cannot be printed.", ESCAPE_HINT);
  const percent = tex.search(PERCENTAGE);
  if (percent >= 0)
    throw texError(
      tex,
      percent,
      'In TeX, "%" starts a comment, so the rest of the line would be left out.',
      'write "\\%" for a percentage, or put the comment on a line of its own.',
    );
  if (!display && (numbered || id !== undefined))
    throw new OctavoError("invalid_input", "Only a block has a number or an id.", {
      path: numbered ? "numbered" : "id",
      hint: USE_BLOCK,
    });

  const alt = checked.alt ?? tex.trim().replace(/\r\n?/g, "\n");
  const { node, tag, isTagged } = drawCached(tex, display, macros, alt);
  const formula = checked.color ? span(node, { color: options?.color }) : node;
  if (!display) return formula;

  const line = text(formula, { align: "center", indent: 0 });
  const isCounted = numbered && !isTagged;
  const label = isCounted ? ["(", numberOf(), ")"] : tag;
  if (label === undefined) return block(line, { ...BLOCK_STYLE, id });
  const lineWithLabel = row([[], line, text(label, { align: "end", indent: 0 })], {
    columns: [{ share: 1 }, { auto: true }, { share: 1 }],
    gap: 6,
    valign: "middle",
  });
  return block(lineWithLabel, { ...BLOCK_STYLE, id, counter: isCounted ? "equation" : undefined });
}
