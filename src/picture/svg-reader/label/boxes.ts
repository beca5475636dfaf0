// Turns the HTML in a <foreignObject> into a tree of boxes, whose text is split into measured words.
//
// An inline element such as <b> makes no box. It only styles the words in it, so a block inside an inline element, as
// in Mermaid's <span><p>…</p></span>, becomes a child of the nearest block.

import { IDENTITY } from "../../../base/matrix.js";
import { EM, POINT } from "../../../base/units.js";
import { combinedTransform, isDisplayNone } from "../cascade.js";
import { hasEffects } from "../effects.js";
import type { SvgScope } from "../scope.js";
import { SHAPING_SIZE, shapeSpan, transformCase } from "../text.js";
import type { SvgElement } from "../xml.js";
import { type BoxStyle, readBoxStyle, UnsupportedHtml } from "./box-style.js";
import { isLabelElement } from "./default-style.js";

/** What the words of one element share. Lengths are in pixels. */
export interface LabelSpan {
  readonly element: SvgElement;
  readonly scope: SvgScope;
  /** The product of the opacities of the inline elements round it. */
  readonly opacity: number;
  /** The inline elements round it that have a background, the outermost first. */
  readonly highlights: readonly SvgScope[];
  /** How far above the line's baseline it stands. */
  readonly rise: number;
  readonly ascent: number;
  readonly descent: number;
  /** The part of its line height that is above its baseline. */
  readonly above: number;
  readonly lineHeight: number;
}

/** Text in one style that no line may break in, a line break ("\n"), or an inline element's padding (""). */
export interface LabelWord {
  readonly kind: "word";
  readonly span: LabelSpan;
  readonly text: string;
  readonly width: number;
  /** The part of `width` that is spaces at its end, which may hang over the end of a line. */
  readonly hangs: number;
  readonly breaksAfter: boolean;
}

export interface LabelParagraph {
  readonly kind: "paragraph";
  /** The style of its block, which sets the least height of each line. */
  readonly strut: LabelSpan;
  readonly items: readonly (LabelWord | LabelBox)[];
}

export interface LabelBox {
  readonly kind: "box";
  readonly element: SvgElement;
  readonly scope: SvgScope;
  readonly style: BoxStyle;
  readonly children: readonly (LabelBox | LabelParagraph)[];
  /** The bullet or the number of a list's item. */
  readonly marker: LabelWord | undefined;
}

/** Text whose white space is collapsed, or padding, before it is split into words. */
type TextPiece = Pick<LabelWord, "kind" | "span" | "text" | "width">;

const BLOCK = /^(block|flow-root|list-item|flex|table|table-cell)$/;
const INLINE_BLOCK = /^inline-(block|flex)$/;
/** Reading and placing an element takes as long as reading this many characters. */
const ELEMENT_COST = 400;
/** In ems. It is the usual `line-height: normal` of Arial and Times. */
const MIN_NORMAL_LINE_HEIGHT = 1.15;
/** As a fraction of the parent's font size. */
const RISES = new Map(Object.entries({ sub: -1 / 4, super: 2 / 5 }));

export const wraps = ({ scope }: LabelSpan) => !/^(nowrap|pre)$/.test(scope.style["white-space"]);

export function measureText(text: string, { scope }: LabelSpan): number {
  const size = scope.style["font-size"];
  if (text === "" || size === 0) return 0;
  return (shapeSpan({ text, scope }).width * size) / (SHAPING_SIZE * POINT);
}

function makeSpan(element: SvgElement, scope: SvgScope, outer?: LabelSpan, rise = 0): LabelSpan {
  const { "font-size": size, "line-height": stated, "background-color": background, opacity } = scope.style;
  const metrics = shapeSpan({ text: "\xa0", scope }).runs[0]?.font.metrics ?? { ascent: EM, descent: 0 };
  // Browsers round these to whole pixels.
  const [ascent, descent] = [Math.round((metrics.ascent * size) / EM), Math.round((metrics.descent * size) / EM)];
  const normal = Math.max(ascent + descent, Math.round(MIN_NORMAL_LINE_HEIGHT * size));
  const lineHeight = stated === "normal" ? normal : typeof stated === "number" ? stated * size : stated.amount;
  const isHighlighted = background === "currentcolor" || background.alpha > 0;
  const highlights = outer && isHighlighted ? [...outer.highlights, scope] : (outer?.highlights ?? []);
  return {
    element,
    scope,
    opacity: outer ? outer.opacity * opacity : 1,
    highlights,
    rise: (outer?.rise ?? 0) + rise,
    ascent,
    descent,
    above: ascent + Math.floor((lineHeight - ascent - descent) / 2),
    lineHeight,
  };
}

export function makeWord(text: string, span: LabelSpan, breaksAfter: boolean): LabelWord {
  if (text === "\n") return { kind: "word", span, text, width: 0, hangs: 0, breaksAfter: true };
  span.scope.context.budget.spend(40 * text.length * (1 + span.highlights.length));
  let end = text.length;
  while (text[end - 1] === " " && span.scope.style["white-space"] !== "break-spaces") end--;
  const hangs = measureText(text.slice(end), span);
  return { kind: "word", span, text, width: measureText(text.slice(0, end), span) + hangs, hangs, breaksAfter };
}

/** Splits text wherever a line may break. That depends on the text on both sides, which may be in other pieces. */
function splitIntoWords(pieces: readonly (TextPiece | LabelBox)[], { context }: SvgScope): LabelParagraph["items"] {
  const all = pieces.map((piece) => (piece.kind === "box" ? "\n" : piece.text)).join("");
  const breaks = new Set(context.typesetter.findBreaks(all));
  const items: (LabelWord | LabelBox)[] = [];
  let start = 0;
  for (const piece of pieces) {
    if (piece.kind === "box") {
      items.push(piece);
      start++;
      continue;
    }
    const { text, span } = piece;
    if (text === "") items.push({ ...piece, hangs: 0, breaksAfter: false });
    const mayWrap = wraps(span);
    for (let [from, end] = [0, 1]; end <= text.length; end++) {
      const breaksAfter = mayWrap && breaks.has(start + end);
      if (!breaksAfter && end < text.length) continue;
      items.push(makeWord(text.slice(from, end), span, breaksAfter));
      from = end;
    }
    start += text.length;
  }
  return items;
}

/** The marker of a list's item. `number` counts the items of its list. */
function markerOf(item: SvgElement, style: BoxStyle, list: BoxStyle, number: number): string | undefined {
  const isNumbered = item.parent?.name === "ol";
  const type = style.keyword("list-style-type") || list.keyword("list-style-type") || (isNumbered ? "decimal" : "disc");
  const { type: typeAttribute, reversed, start = "1" } = item.parent?.attributes ?? {};
  if (type.includes("none")) return undefined;
  if (/disc|circle|square/.test(type)) return "•  ";
  if (type !== "decimal" || (typeAttribute ?? reversed ?? item.attributes.value) !== undefined || !/^\d+$/.test(start))
    throw new UnsupportedHtml(item, "a list that is not numbered 1, 2, 3");
  return `${number + Number(start) - 1}. `;
}

/** Collects the children of one block. */
class BlockBuilder {
  private readonly children: (LabelBox | LabelParagraph)[] = [];
  private pieces: (TextPiece | LabelBox)[] = [];
  private isAfterSpace = true;
  private listItems = 0;

  constructor(
    private readonly strut: LabelSpan,
    private readonly style: BoxStyle,
  ) {}

  private addText(original: string, span: LabelSpan): void {
    const { style, context } = span.scope;
    const whiteSpace = style["white-space"];
    const keepsSpaces = /^(pre|pre-wrap|break-spaces)$/.test(whiteSpace);
    context.budget.spend(original.length);
    const lines = keepsSpaces || whiteSpace === "pre-line" ? original.split("\n") : [original];
    for (const [index, line] of lines.entries()) {
      if (index > 0) this.addLineBreak(span);
      const text = keepsSpaces
        ? line.replaceAll("\t", "    ")
        : line.replace(/[ \t\n]+/g, " ").replace(/^ /, this.isAfterSpace ? "" : " ");
      if (text === "") continue;
      this.pieces.push({ kind: "word", span, text: transformCase(text, span.scope), width: 0 });
      this.isAfterSpace = !keepsSpaces && text.endsWith(" ");
    }
  }

  private addLineBreak(span: LabelSpan): void {
    span.scope.context.budget.countElement();
    this.pieces.push({ kind: "word", span, text: "\n", width: 0 });
    this.isAfterSpace = true;
  }

  private addInline(element: SvgElement, scope: SvgScope, style: BoxStyle, outer: LabelSpan): void {
    if (hasEffects(scope)) throw new UnsupportedHtml(element, `an effect on a <${element.name}>`);
    const rise = (RISES.get(style.keyword("vertical-align")) ?? 0) * outer.scope.style["font-size"];
    const span = makeSpan(element, scope, outer, rise);
    const addSpace = (width: number, spaceSpan: LabelSpan) => {
      if (width !== 0) this.pieces.push({ kind: "word", span: spaceSpan, text: "", width });
    };
    if (element.name === "br") this.addLineBreak(span);
    addSpace(style.margin.left, outer);
    addSpace(style.inset.left, span);
    this.addContent(element, span);
    addSpace(style.inset.right, span);
    addSpace(style.margin.right, outer);
  }

  private addElement(element: SvgElement, outer: LabelSpan): void {
    const { cascade, budget } = outer.scope.context;
    budget.countElement();
    budget.spend(ELEMENT_COST);
    budget.checkDepth(element, outer.scope.depth);
    const own = cascade.styleOf(element, outer.scope.style);
    if (isDisplayNone(element, own)) return;
    const tag = `<${element.name.replace(":", "").slice(0, 40)}>`;
    if (!isLabelElement(element)) throw new UnsupportedHtml(element, `the element ${tag}`);
    if (cascade.hasGeneratedContent(element)) throw new UnsupportedHtml(element, "::before or ::after");
    if (combinedTransform(own) !== IDENTITY) throw new UnsupportedHtml(element, `a transform on a ${tag}`);
    const style = readBoxStyle(element, own);
    // A level of HTML takes several nested calls.
    const scope = { ...outer.scope, style: own, depth: outer.scope.depth + 2 };
    const isFlexItem = outer === this.strut && outer.scope.style.display.endsWith("flex");
    if (/^(inline|contents)$/.test(own.display) && !(isFlexItem && element.name !== "br")) {
      this.addInline(element, scope, style, outer);
      return;
    }
    if (![BLOCK, INLINE_BLOCK, /^inline$/].some((names) => names.test(own.display)))
      throw new UnsupportedHtml(element, `the style "display: ${own.display}"`);
    const faded = outer.opacity < 1 ? { ...scope, style: { ...own, opacity: own.opacity * outer.opacity } } : scope;
    const marker = own.display === "list-item" ? markerOf(element, style, this.style, ++this.listItems) : undefined;
    const box = buildBox(element, faded, style, marker);
    if (INLINE_BLOCK.test(own.display) && !isFlexItem) {
      this.pieces.push(box);
      this.isAfterSpace = false;
    } else {
      this.endParagraph();
      const last = this.children.at(-1);
      if (own.display === "table-cell" && last?.kind === "box" && last.scope.style.display === "table-cell")
        throw new UnsupportedHtml(element, "a table");
      this.children.push(box);
    }
  }

  private endParagraph(): void {
    const { pieces, strut } = this;
    if (pieces.some((piece) => piece.kind === "box" || piece.text !== ""))
      this.children.push({ kind: "paragraph", strut, items: splitIntoWords(pieces, strut.scope) });
    this.pieces = [];
    this.isAfterSpace = true;
  }

  private addContent({ content }: SvgElement, span: LabelSpan): void {
    for (const part of content) {
      if (typeof part === "string") this.addText(part, span);
      else this.addElement(part, span);
    }
  }

  build(): LabelBox["children"] {
    this.addContent(this.strut.element, this.strut);
    this.endParagraph();
    return this.children;
  }
}

/** Throws `UnsupportedHtml` for anything in the element that shows in a browser, and that we cannot draw. */
export function buildBox(element: SvgElement, scope: SvgScope, style: BoxStyle, marker?: string): LabelBox {
  const strut = makeSpan(element, scope);
  const children = new BlockBuilder(strut, style).build();
  return { kind: "box", element, scope, style, children, marker: marker ? makeWord(marker, strut, false) : undefined };
}
