// Elements that style a stretch of text. One may also lie round whole blocks, as it does in what Google Docs copies.
import { block, type InlineContent, pageBreak, type SpanStyle, span } from "octavo";
import { SIDES } from "../../../css/shorthands.js";
import type { ElementStyle } from "../style/element-style.js";
import { isPositive } from "../style/units.js";
import { DEFAULT_THEME } from "../theme.js";
import { type Conversion, JOINT, type Maker, type Part, replaced, type Styled } from "./conversion.js";
import { targetOf } from "./links.js";
import { quickSpan } from "./quick.js";
import { isAnchor, isPhrase } from "./stack.js";

const UNDERLINED = { ...DEFAULT_THEME.link, underline: { width: "4%" } };

function spanStyleOf(look: ElementStyle | undefined): SpanStyle | undefined {
  if (!look) return undefined;
  const { align, indent, widows, orphans, ...style } = look.text;
  if (look.background) style.highlight = look.background;
  return Object.keys(style).length > 0 ? style : undefined;
}

function reportBox({ element, look }: Styled, { diagnostics }: Conversion): void {
  const isBoxed = SIDES.some(
    (side) => look?.border[side]?.isDrawn || isPositive(look?.padding[side]) || isPositive(look?.margin[side]),
  );
  if (isBoxed)
    diagnostics.add(
      element,
      "warning",
      "unsupported_style",
      `There is no support for borders, padding or margins on a <${element.name}> inside a line.`,
    );
}

/** Each run of inline parts goes through `wrap`, and each block gets the style. */
function styledParts(
  parts: Part[],
  wrap: (run: InlineContent) => Part[],
  style: SpanStyle | undefined,
  target?: string,
): Part[] {
  if (parts.every(isPhrase)) return parts.length > 0 ? wrap(parts) : parts;
  const result: Part[] = [];
  let run: InlineContent[] = [];
  const endRun = () => {
    if (run.length > 0) result.push(...wrap(run));
    run = [];
  };
  for (const part of parts) {
    if (isPhrase(part)) run.push(part);
    else if (isAnchor(part) && part !== JOINT) result.push(part);
    else {
      endRun();
      result.push(isAnchor(part) ? part : block(part, { text: style, link: target }));
    }
  }
  endRun();
  return result;
}

export const phrase: Maker = (styled, conversion) => {
  const style = spanStyleOf(styled.look);
  const parts = conversion.partsOf(styled.element.content, styled.within);
  reportBox(styled, conversion);
  return style ? styledParts(parts, (run) => [span(run, style)], style) : parts;
};

export function themedPhrase(name: "code" | "strong" | "emph" | "strike" | "highlight"): Maker {
  return (styled, conversion) => {
    const { element, look, within } = styled;
    if (name === "code" && within.inCode) return phrase(styled, conversion);
    const keeps = "data-verbatim" in element.attributes ? "all" : within.keeps;
    const given = conversion.theme[name];
    const own = spanStyleOf(look);
    const parts = conversion.partsOf(element.content, name === "code" ? { ...within, inCode: true, keeps } : within);
    reportBox(styled, conversion);
    if (typeof given === "function")
      return styledParts(parts, (run) => replaced(name, () => given(own ? span(run, own) : run, undefined)), own);
    const style = given || own ? { ...DEFAULT_THEME[name], ...given, ...own } : DEFAULT_THEME[name];
    return styledParts(parts, (run) => [quickSpan(run, style)], style);
  };
}

export const anchor: Maker = (styled, conversion) => {
  const { element, look, within } = styled;
  const href = targetOf(element.attributes.href, element, conversion);
  if (href === undefined) return phrase(styled, conversion);
  const given = conversion.theme.link;
  const own = spanStyleOf(look);
  const parts = conversion.partsOf(element.content, within);
  if (typeof given === "function")
    return styledParts(parts, (run) => replaced("link", () => given(own ? span(run, own) : run, { href })), own, href);
  const isPictures = parts.every(
    (part) => part === " " || (typeof part === "object" && (part.kind === "picture" || part.kind === "inlinePicture")),
  );
  const usual = isPictures || href.startsWith("#") ? DEFAULT_THEME.link : UNDERLINED;
  const style = given || own ? { ...usual, ...given, ...own } : usual;
  return styledParts(parts, (run) => [quickSpan(run, style, href)], own, href);
};

export const lineBreak: Maker = ({ look }, { words }) => {
  words.last = "nothing";
  return look?.breakBefore || look?.breakAfter ? [pageBreak()] : ["\n"];
};

export const wordBreak: Maker = () => ["\u200b"];
