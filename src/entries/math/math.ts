import { block, type Color, type InlineNode, inline, type Node, numberOf, row, span, svg, text } from "octavo";
import { boolean, type Check, fields, invalid, isRecord, mismatch, name, string } from "../../base/check.js";
import { LIMITS } from "../../base/limits.js";
import { childPath } from "../../base/path.js";
import { color } from "../../document/color.js";
import { anchorId } from "../../document/link-target.js";
import { Cache } from "./cache.js";
import { excess, fault } from "./fault.js";
import type { Macros } from "./macros.js";
import { typeset } from "./typeset.js";

export interface MathOptions {
  /** Sets it on a line of its own, centred, in TeX's display style. */
  readonly block?: boolean;
  /** Puts "(1)" beside a block, counted through the document. A `\tag` stands in place of the number. */
  readonly numbered?: boolean;
  /** The name that `numberOf`, `pageOf` and `link("#id")` find a block by. */
  readonly id?: string;
  /** Commands of your own, such as `{ norm: "\\lVert #1 \\rVert" }`. */
  readonly macros?: Readonly<Record<string, string>>;
  /** By default, that of the text round it. */
  readonly color?: Color;
  /** What a screen reader says: by default, the TeX. */
  readonly alt?: string;
}

const macros: Check<Macros> = (value, path) => {
  if (!isRecord(value)) throw mismatch(path, "an object of names and their TeX", value);
  const entries = Object.entries(value).map(([key, given]) => {
    const at = childPath(path, key);
    if (!/^\\?[a-z]+$/i.test(key)) throw invalid(at, "A macro's name has only letters.", "rename it.");
    const body = string(given, at);
    const uses = Array.from(body.matchAll(/\\.|##|#([1-9])/g), ([, digit]) => Number(digit ?? 0));
    return [key.replace("\\", ""), [body, uses.reduce((most, use) => Math.max(most, use), 0)]];
  });
  return Object.fromEntries(entries);
};

const mathOptions = fields("math()", {
  block: boolean,
  numbered: boolean,
  id: anchorId,
  macros,
  color,
  alt: name,
} satisfies Record<keyof MathOptions, unknown>);

const ems = (amount: number) => `${amount.toFixed(4)}em`;

function draw(tex: string, display: boolean, defined: Macros, alt: string) {
  const { svg: source, height, drop, tag, isTagged } = typeset(tex, display, defined);
  const picture = svg(source, { alt, shrink: true });
  const node = inline(picture, { height: ems(height), drop: ems(drop), role: "formula" });
  return { node, tag, isTagged, length: source.length };
}

/** By the characters of their SVGs: some 500 formulas of a line each. */
const cache = new Cache<ReturnType<typeof draw>>(4_000_000, ({ length }) => length);

/** Such as "\f" and "\b", which are what "\frac" and "\beta" start with in a plain string. */
const UNPRINTABLE = /[^\t\n\r -\ud7ff\ue000-\ufffd\u{10000}-\u{10ffff}]/u;
const ESCAPE_HINT = "in a JavaScript string, double each backslash or use String.raw.";

/** A "%" after a number, unless it only ends a line, or starts a comment in a formula of several lines. */
const PERCENTAGE = /(?<=\d(?:\\[,;!])?)%(?![ \t]*\r?\n)|(?<=\d )%(?=[^\n]{0,200}$)(?! [A-Za-z]{3})/;

const AROUND = { keepTogether: true, spaceBefore: "0.8em", spaceAfter: "0.8em" };

/** A TeX formula, drawn as vectors in the size and colour of the text round it. */
export function math(tex: string, options?: MathOptions & { readonly block?: false }): InlineNode;
export function math(tex: string, options?: MathOptions): Node;
export function math(tex: string, options?: MathOptions): Node {
  const given = mathOptions(options, "");
  const { block: display = false, numbered = false, id, macros: defined = {} } = given;
  if (string(tex, "tex").length > LIMITS.formulaLength) throw excess(tex, LIMITS.formulaLength, "formulaLength");
  if (tex.trim() === "") throw fault(tex, 0, "The formula is empty.", "write some TeX, or leave the formula out.");
  const stray = tex.search(UNPRINTABLE);
  if (stray >= 0) throw fault(tex, stray, "The formula has a character that cannot be printed.", ESCAPE_HINT);
  const percent = tex.search(PERCENTAGE);
  if (percent >= 0)
    throw fault(
      tex,
      percent,
      'In TeX, "%" starts a comment, so the rest of the line would be left out.',
      'write "\\%" for a percentage, or put the comment on a line of its own.',
    );
  if (!display && (numbered || id !== undefined))
    throw invalid(numbered ? "numbered" : "id", "Only a block has a number or an id.", "add { block: true }.");

  const alt = given.alt ?? tex.trim().replace(/\r\n?/g, "\n");
  const key = JSON.stringify([tex, display, defined, alt]);
  const { node, tag, isTagged } = cache.get(key, () => draw(tex, display, defined, alt));
  const formula = given.color ? span(node, { color: options?.color }) : node;
  if (!display) return formula;

  const line = text(formula, { align: "center", indent: 0 });
  const counts = numbered && !isTagged;
  const label = counts ? ["(", numberOf(), ")"] : tag;
  if (label === undefined) return block(line, { ...AROUND, id });
  const beside = row([[], line, text(label, { align: "end", indent: 0 })], {
    columns: [{ share: 1 }, { auto: true }, { share: 1 }],
    gap: 6,
    valign: "middle",
  });
  return block(beside, { ...AROUND, id, counter: counts ? "equation" : undefined });
}
